package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.abubu.CellFunction;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.abubu.testing.GpuTest;
import org.abubu.view.Colormap;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Test;
import org.lwjgl.opengl.GL33C;

/** Awkward data, sizes and uses. */
class FigureLayoutTest extends GpuTest {
    private static final String LONG =
            "Transmembrane potential of the mid-myocardial cell after the second stimulus was applied (mV)";

    private Plot2D plot(Grid grid, CellFunction values) {
        return Plot2D.create(
                        gpu,
                        Float32Texture.create(gpu, grid, 1).field(Channel.R).fill(values))
                .labels("x (cm)", "y (cm)", "V (mV)");
    }

    private Figure line(double x0, double x1, double y0, double y1) {
        return Figure.create(gpu)
                .add(Curve.of(new double[] {x0, x1}, new double[] {y0, y1}), "")
                .xLabel("t (ms)")
                .yLabel("V (mV)");
    }

    private List<Figure> awkward() {
        Grid square = Grid.of(16, 16);
        Figure crowded = Figure.create(gpu);
        for (int i = 0; i < 41; i++) {
            crowded.add(Curve.of(new double[] {0, 1}, new double[] {0, i}), "variable " + i);
        }
        return List.of(
                Figure.surface(plot(Grid.of(100, 4), (x, y) -> 1e6 + x)).title(LONG),
                Figure.of(plot(square, (x, y) -> 1e-9 * x)),
                Figure.of(plot(square, (x, y) -> -84.5)),
                Figure.of(plot(square, (x, y) -> Double.NaN)),
                Figure.of(plot(Grid.of(1000, 3), (x, y) -> x)).title("flat"),
                Figure.of(plot(Grid.of(3, 1000), (x, y) -> y)).title("tall"),
                Figure.of(plot(Grid.of(1), (x, y) -> 3)),
                Figure.of(plot(square, (x, y) -> x))
                        .title(LONG + LONG)
                        .xLabel(LONG)
                        .yLabel(LONG)
                        .valueLabel(LONG),
                Figure.of(plot(square, (x, y) -> x)).title("W".repeat(5000)).xLabel("a\tb\0c\r\n∇²u ^{ _{}"),
                line(1e6, 1e6 + 0.3, 1234.5, 1234.5 + 1e-9),
                line(-1e308, 1e308, 1e-200, 3e-200),
                line(-99999, -12345, 0, 0),
                Figure.create(gpu),
                crowded);
    }

    @Test
    void noTextIsClippedOrOverlapsOtherText() {
        List<Figure> figures = awkward();
        for (Figure figure : figures) {
            // A surface's numbers lie in the corners of its data area.
            boolean flat = figures.indexOf(figure) > 0;
            int[] fitted = figure.sizeWithin(700, 700);
            for (int[] size : new int[][] {{320, 240}, {1200, 300}, {300, 700}, fitted}) {
                Rendering seen = new Rendering(figure, size[0], size[1]);
                assertThat(seen.written).isNotEmpty();
                seen.assertTidy();
                assertThat(seen.written).noneMatch(line -> flat && Rendering.overlap(line.box(), seen.area));
            }
            figure.close();
        }
    }

    @Test
    void noTextIsClippedOrOverlapsInAGridOfMixedPanels() {
        Figure grid = Figure.grid(4, awkward());
        new Rendering(grid, 2400, 2000).assertTidy();
    }

    @Test
    void lettersStandInLineWhateverThePanelsShapes() {
        Plot2D tall = plot(Grid.of(8, 16), (x, y) -> x);
        Plot2D flat = plot(Grid.of(16, 4), (x, y) -> x);
        Rendering seen = new Rendering(Figure.grid(2, List.of(tall, line(0, 1, 0, 1), flat, tall)), 1000, 700);
        seen.assertTidy();
        assertThat(seen.box("A").left()).isEqualTo(seen.box("C").left());
        assertThat(seen.box("B").left()).isEqualTo(seen.box("D").left());
        assertThat(seen.box("A").top()).isEqualTo(seen.box("B").top());
        assertThat(seen.box("C").top()).isEqualTo(seen.box("D").top());
    }

    @Test
    void tickLabelsDoNotCoverASurfaceFromAnyAngle() {
        Colormap red = Colormap.of("red", 0xff0000, 0xff0000);
        Figure figure =
                Figure.surface(plot(Grid.of(8, 8), (x, y) -> (x + y) % 2).colormap(red));
        for (int azimuth : new int[] {0, 1, 45, 89, 90, 180, 181, 270, -90, 360}) {
            for (int elevation : new int[] {5, 30, 85}) {
                Rendering seen = new Rendering(figure.camera(azimuth, elevation), 500, 400);
                seen.assertTidy();
                assertThat(seen.written).as("from %d, %d", azimuth, elevation).noneMatch(line -> {
                    int behind = seen.pixel(line.box().x(0.5), line.box().top());
                    return behind >> 16 != (behind & 0xff);
                });
            }
        }
    }

    @Test
    void theHeightAxisMovesAwayFromABaseAxisThatIsSeenEndOn() {
        Figure figure = Figure.surface(plot(Grid.of(8, 8), (x, y) -> x))
                .valueLabel("h")
                .xLabel("x")
                .yLabel("y");
        for (int azimuth : new int[] {0, 3, -3, 90, 93, 87, 180, 270}) {
            Rendering seen = new Rendering(figure.camera(azimuth, 30), 600, 500);
            double middle = seen.area.x(0.5);
            double base = seen.box((azimuth + 45) / 90 % 2 == 0 ? "y" : "x").x(0.5) - middle;
            assertThat(base * (seen.box("h").x(0.5) - middle))
                    .as("from " + azimuth)
                    .isNegative();
        }
    }

    @Test
    void anAccentStandsOverItsLetter() {
        for (String letter : List.of("u", "V", "θ")) {
            Rendering bare = new Rendering(Figure.create(gpu).title(letter).fontSize(40), 500, 400);
            Rendering dotted =
                    new Rendering(Figure.create(gpu).title(letter + "\u0307").fontSize(40), 500, 400);
            IntSummaryStatistics columns = new IntSummaryStatistics();
            for (int i = 0; i < 500 * 400; i++) {
                if (dotted.pixel(i % 500, i / 500) != bare.pixel(i % 500, i / 500)) {
                    assertThat(bare.pixel(i % 500, i / 500))
                            .as("clear of " + letter)
                            .isEqualTo(Rendering.WHITE);
                    columns.accept(i % 500);
                }
            }
            assertThat(columns.getAverage())
                    .as(letter)
                    .isCloseTo(bare.box(letter).x(0.5), within(2.0));
        }
    }

    private String titled(String title) {
        try (Figure figure = Figure.create(gpu).title(title).fontSize(30);
                Picture picture = figure.render(300, 300)) {
            return Arrays.toString(picture.read());
        }
    }

    @Test
    void mathematicalSignsHaveGlyphsAndAMissingOneIsReportedOnce() {
        List<String> warnings = new ArrayList<>();
        Logger log = Logger.getLogger("org.abubu");
        log.setFilter(warning -> !warnings.add(warning.getMessage()));
        try {
            List<String> drawn = "□∇∥⊥∈⟨⟩∼≡⋅ℝ"
                    .chars()
                    .mapToObj(sign -> titled(Character.toString(sign)))
                    .toList();
            assertThat(Set.copyOf(drawn).size()).isEqualTo(drawn.size());
            assertThat(titled("x\u0307").equals(titled("ẋ"))).isTrue();
            assertThat(warnings).isEmpty();

            assertThat(titled("心").equals(drawn.get(0))).isTrue();
            titled("心心");
            assertThat(warnings).singleElement().asString().contains("'心' (U+5FC3)");
        } finally {
            log.setFilter(null);
        }
    }

    @Test
    void aPictureTooSmallForTextShowsTheData() {
        Figure figure = Figure.of(plot(Grid.of(4, 4), (x, y) -> x).colormap(Colormap.GREY));
        Figure grid =
                Figure.grid(2, List.of(figure, Figure.surface(plot(Grid.of(4, 4), (x, y) -> x)), line(0, 1, 0, 1)));
        for (int side : new int[] {1, 2, 7, 40}) {
            assertThat(new Rendering(grid, side, side).written).isEmpty();
            assertThat(new Rendering(figure, side, side).written).isEmpty();
            assertThat(grid.sizeWithin(side, side)[1]).isBetween(1, side);
        }
        assertThat(new Rendering(figure, 40, 40).at(0.1, 0.5)).isZero();
    }

    @Test
    void theFittedSizeLeavesNoPaperUnused() {
        Figure figure = Figure.of(plot(Grid.of(200, 50), (x, y) -> x));
        int[] size = figure.sizeWithin(1000, 1000);
        Rendering seen = new Rendering(figure, size[0], size[1]);
        assertThat(size[0]).isEqualTo(1000);
        assertThat(seen.area.top()).isLessThan(30);
        assertThat(size[1] - seen.box("x (cm)").bottom()).isLessThan(20);
    }

    @Test
    void redrawingNeitherLeaksNorJittersNorDisturbsSolvers() {
        Plot2D field = plot(Grid.of(32, 32), (x, y) -> x);
        Figure grid = Figure.grid(2, List.of(field, Figure.surface(field)));
        Picture frame = Picture.create(gpu, 700, 300);
        int[] before;
        try (Picture plain = field.render(32, 32)) {
            before = plain.read();
        }
        List<String> areas = new ArrayList<>();
        long objects = 0;
        for (int i = 0; i < 80; i++) {
            grid.renderTo(frame);
            areas.add(Arrays.toString(grid.dataArea()));
            objects = i == 4 ? glObjects() : objects;
            field.range(i % 2 == 0 ? -10_000 : 0, 1);
        }
        assertThat(glObjects()).isEqualTo(objects);
        assertThat(areas.subList(2, 80)).containsOnly(areas.get(2));
        assertThat(field.autoRange().render(32, 32).read()).isEqualTo(before);
    }

    @Test
    void closingAFigureFreesAllThatItMade() {
        long before = glObjects();
        try (Gpu scope = gpu.scope();
                Figure figure = Figure.create(scope).title("a")) {
            figure.render(200, 200);
            assertThat(glObjects()).isGreaterThan(before);
        }
        assertThat(glObjects()).isEqualTo(before);
    }

    private long glObjects() {
        Core.makeCurrent(gpu);
        int textures = GL33C.glGenTextures();
        int framebuffers = GL33C.glGenFramebuffers();
        GL33C.glDeleteTextures(textures);
        GL33C.glDeleteFramebuffers(framebuffers);
        return IntStream.range(1, textures + 5000).filter(GL33C::glIsTexture).count()
                + IntStream.range(1, framebuffers + 5000)
                        .filter(GL33C::glIsFramebuffer)
                        .count();
    }

    @Test
    void textSurvivesManySizesAndVeryLargeOnes() {
        Figure figure = line(0, 1, 0, 1).title("αβγδεζηθικλμ ABCDEFGHIJKLMNOPQRSTUVWXYZ");
        Picture frame = Picture.create(gpu, 2400, 1800);
        for (int size = 300; size > 20; size -= 20) {
            figure.fontSize(size).renderTo(frame);
        }
        new Rendering(figure.fontSize(200), 2400, 2000).assertTidy();
        new Rendering(figure.fontSize(14), 600, 400).assertTidy();
    }

    @Test
    void misuseOfAFigureIsRefusedWithItsCause() {
        Figure figure = line(0, 1, 0, 1);
        assertThatThrownBy(figure::dataArea).hasMessageContaining("until it is rendered");
        assertThatThrownBy(() -> figure.xRange(1, 1)).hasMessageContaining("two different finite ends");
        assertThatThrownBy(() -> figure.camera(0, 30)).hasMessageContaining("only a surface");
        assertThatThrownBy(() -> Figure.grid(1, List.of(figure)).xLabel("x")).hasMessageContaining("has no axes");
        assertThatThrownBy(() -> Figure.grid(0, List.of(figure))).hasMessageContaining("at least 1 column");
        assertThatThrownBy(() -> Figure.surface(plot(Grid.of(9), (x, y) -> x))).hasMessageContaining("2x2");
        try (Gpu other = Gpu.headless()) {
            assertThatThrownBy(() -> figure.renderTo(Picture.create(other, 99, 99)))
                    .hasMessageContaining("another Gpu");
            Figure mixed = Figure.grid(2, List.of(figure, Figure.of(Picture.create(other, 9, 9))));
            assertThatThrownBy(() -> mixed.render(600, 300)).hasMessageContaining("another Gpu");
        }
        Figure uneven = Figure.create(gpu).add(Curve.of(new double[2], new double[3]), "");
        assertThatThrownBy(() -> uneven.render(99, 99)).hasMessageContaining("2 x values but 3 y values");
        new Rendering(figure, 400, 300).assertTidy();
        figure.close();
        figure.close();
        assertThatThrownBy(() -> figure.render(99, 99)).hasMessageContaining("this Figure is closed");
    }
}
