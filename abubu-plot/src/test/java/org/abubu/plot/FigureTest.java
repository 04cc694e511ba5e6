package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.CellFunction;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.figure.RenderContext.Written;
import org.abubu.testing.GpuTest;
import org.abubu.view.Axes;
import org.abubu.view.ChannelPlot;
import org.abubu.view.Colormap;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;
import org.abubu.view.Scale;
import org.junit.jupiter.api.Test;

/** Each kind of figure shows the right thing at the place that its tick labels name. */
class FigureTest extends GpuTest {
    private static final int RED = 0xff0000;
    private static final int BLUE = 0x0000ff;

    // The ends of viridis, from matplotlib's table.
    private static final int LOWEST = 0x440154;
    private static final int HIGHEST = 0xfde725;

    private Plot2D plot(Grid grid, CellFunction values) {
        return Plot2D.create(
                gpu, Float32Texture.create(gpu, grid, 1).field(Channel.R).fill(values));
    }

    /** 8 cm by 4 cm, with a hot square of 0.4 cm round (6, 1). */
    private Plot2D spot() {
        return plot(Grid.of(80, 40).withSpacing(0.1), (x, y) -> x >= 58 && x < 62 && y >= 8 && y < 12 ? 20 : -80)
                .labels("x (cm)", "y (cm)", "V (mV)");
    }

    private static Curve curve(double[] x, double... y) {
        return Curve.of(x, y);
    }

    @Test
    void aValueHasItsColourWhereTheTicksSay() {
        Rendering seen = new Rendering(Figure.of(spot()).title("τ_{d} = 0.42"), 900, 520);
        assertThat(seen.below())
                .extracting(Written::text)
                .containsExactly("0", "1", "2", "3", "4", "5", "6", "7", "8", "x (cm)");
        assertThat(seen.texts()).contains("y (cm)", "V (mV)", "τ_{d} = 0.42");
        assertThat(seen.pixel(seen.xOf("6"), seen.yOf("1.0"))).isEqualTo(HIGHEST);
        assertThat(seen.pixel(seen.xOf("6"), seen.yOf("3.0"))).isEqualTo(LOWEST);
        assertThat(seen.pixel(seen.xOf("2"), seen.yOf("1.0"))).isEqualTo(LOWEST);
        assertThat(seen.area.width()).isCloseTo(2 * seen.area.height(), within(1));
        assertThat(seen.count(seen.area, HIGHEST) + seen.count(seen.area, LOWEST))
                .as("no pixel is blurred")
                .isEqualTo((long) seen.area.width() * seen.area.height());
        seen.assertTidy();
    }

    @Test
    void theColourBarMatchesItsTicks() {
        Rendering seen = new Rendering(Figure.of(spot().colormap(Colormap.GREY)).fontSize(20), 900, 520);
        double bar = seen.area.right() + 1.4 * 20;
        for (int value = -60; value <= 0; value += 20) {
            double y = Rendering.find(seen.right(), Integer.toString(value).replace('-', '−'))
                    .y(0.5);
            assertThat((double) (seen.pixel(bar, y) & 0xff)).isCloseTo(255 * (value + 80) / 100.0, within(2.0));
        }
    }

    @Test
    void rangesShowAPartOfAFieldAndMayRunBackwards() {
        Rendering part = new Rendering(Figure.of(spot()).xRange(7, 5).yRange(0.5, 2.5), 600, 500);
        double cm = part.box("6.0").x(0.5) - part.box("7.0").x(0.5);
        assertThat(part.box("1.0").y(0.5) - part.box("2.0").y(0.5)).isCloseTo(cm, within(2.0));
        assertThat(Math.sqrt(part.count(new Box(0, 50, (int) part.box("5.0").x(0.5), 450), HIGHEST)))
                .isCloseTo(0.4 * cm, within(2.0));
        assertThat(part.pixel(part.box("6.0").x(0.5), part.box("1.0").y(0.5))).isEqualTo(HIGHEST);

        Rendering flipped = new Rendering(Figure.of(spot()).xRange(8, 0), 600, 400);
        assertThat(flipped.xOf("6")).isLessThan(flipped.xOf("2"));
        assertThat(flipped.pixel(flipped.xOf("6"), flipped.area.y(0.25))).isEqualTo(HIGHEST);
    }

    @Test
    void aGridsOriginMovesTheAxes() {
        Plot2D moved = plot(Grid.of(10, 10).withOrigin(-5, 100, 0), (x, y) -> x < 5 || y < 4 ? 0 : 1);
        Rendering seen = new Rendering(Figure.of(moved).mark(-2, 108, ""), 600, 500);
        assertThat(seen.pixel(seen.xOf("2"), seen.yOf("106"))).isEqualTo(HIGHEST);
        assertThat(seen.pixel(seen.xOf("−2"), seen.yOf("106"))).isEqualTo(LOWEST);
        assertThat(seen.pixel(seen.xOf("−2"), seen.yOf("108"))).isEqualTo(Rendering.WHITE);
    }

    @Test
    void maskedAndNonFiniteCellsHaveColoursOfTheirOwn() {
        Plot2D holes = plot(Grid.of(4, 4).withMask((x, y) -> x > 0), (x, y) -> y == 3 ? Double.NaN : x);
        Rendering flat = new Rendering(Figure.of(holes), 400, 300);
        assertThat(List.of(flat.at(0.1, 0.4), flat.at(0.6, 0.9), flat.at(0.4, 0.1), flat.at(0.9, 0.1)))
                .containsExactly(0xd9d9d9, 0xff00ff, LOWEST, HIGHEST);
        Rendering raised = new Rendering(Figure.surface(holes), 400, 300);
        assertThat(raised.count(raised.area, 0xff00ff)).isGreaterThan(100);
    }

    @Test
    void aCableIsDrawnAsAProfile() {
        Plot2D cable =
                plot(Grid.of(100).withSpacing(0.1), (x, y) -> x < 50 ? 2 : 6).labels("x (cm)", "", "u");
        Rendering seen = new Rendering(Figure.of(cable.range(0, 5)), 900, 600);
        assertThat(seen.hasNear(seen.xOf("2"), seen.yOf("2"), 0x0072b2)).isTrue();
        assertThat(seen.hasNear(seen.xOf("8"), seen.yOf("6"), 0x0072b2))
                .as("values beyond the colour range still show")
                .isTrue();
        assertThat(seen.left()).extracting(Written::text).contains("0", "u");
        assertThat(seen.right()).isEmpty();
    }

    @Test
    void curvesKeepTheirStylesGapsAndLegend() {
        Figure figure = Figure.create(gpu)
                .xRange(0, 4)
                .yRange(0, 4)
                .add(
                        curve(new double[] {-1e200, 1.5, 2, 2.5, 1e200}, 1, 1, Double.NaN, 1, 1),
                        Style.line().withColor(RED).withLabel("solid"))
                .add(curve(new double[] {0, 4}, 2, 2), Style.dashed().withColor(BLUE))
                .add(curve(new double[] {1, 3}, 3, 3), Style.markers().withColor(RED))
                .add(curve(new double[] {2}, 3), Style.openMarkers().withColor(BLUE));
        Rendering seen = new Rendering(figure, 1000, 800);
        assertThat(seen.hasNear(seen.xOf("1.0"), seen.yOf("1.0"), RED)).isTrue();
        assertThat(seen.hasNear(seen.xOf("2.0"), seen.yOf("1.0"), RED)).isFalse();
        assertThat(seen.hasNear(seen.xOf("3.0"), seen.yOf("1.0"), RED)).isTrue();
        Box row = new Box(seen.area.left(), (int) seen.area.y(0.5), seen.area.width(), 1);
        assertThat(seen.count(row, BLUE) / (double) row.width()).isBetween(0.5, 0.8);
        assertThat(seen.count(row, Rendering.WHITE) / (double) row.width()).isBetween(0.1, 0.4);
        assertThat(List.of(seen.at(0.25, 0.75), seen.at(0.375, 0.75), seen.at(0.5, 0.75)))
                .containsExactly(RED, Rendering.WHITE, Rendering.WHITE);
        assertThat(seen.count(new Box((int) seen.area.x(0.5) - 9, (int) seen.area.y(0.75) - 9, 18, 18), BLUE))
                .isPositive();
        Box label = seen.box("solid");
        assertThat(label.bottom()).isLessThan(seen.area.top());
        assertThat(seen.hasNear(label.left() - 25, label.y(0.5), RED)).isTrue();
    }

    @Test
    void oneSpikeInAMillionPointsShows() {
        double[] t = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
        double[] v = new double[t.length];
        v[600_000] = 1;
        Figure figure = Figure.create(gpu)
                .add(Curve.of(t, v), Style.line().withColor(RED).withWeight(2));
        Rendering seen = new Rendering(figure, 800, 500);
        assertThat(seen.hasNear(seen.xOf("0.6"), seen.yOf("1.0"), RED)).isTrue();
        assertThat(seen.texts()).contains("×10^{6}");
    }

    @Test
    void scrollingShowsTheNewestStretchAndFollowsItsValues() {
        double[] t = IntStream.rangeClosed(0, 100).asDoubleStream().toArray();
        Rendering seen =
                new Rendering(Figure.create(gpu).add(Curve.of(t, t), "").scroll(20), 800, 500);
        assertThat(seen.below()).extracting(Written::text).containsExactly("80", "85", "90", "95", "100");
        assertThat(seen.left()).extracting(Written::text).containsExactly("80", "85", "90", "95", "100");
    }

    @Test
    void nullclinesLieOnTheZerosAndNotOnPoles() {
        Figure figure = Figure.create(gpu)
                .xRange(-2, 2)
                .yRange(-2, 2)
                .equalScales()
                .nullcline((x, y) -> x * x + y * y - 1, Style.line().withColor(RED))
                .nullcline((x, y) -> y - 0.5 / x, Style.line().withColor(BLUE));
        Rendering seen = new Rendering(figure, 900, 900);
        for (double angle = 0.8; angle < 7; angle += Math.PI / 4) {
            double x = seen.area.x(0.5 + Math.cos(angle + 0.4) / 4);
            assertThat(seen.hasNear(x, seen.area.y(0.5 + Math.sin(angle + 0.4) / 4), RED))
                    .isTrue();
        }
        assertThat(seen.hasNear(seen.xOf("1.0"), seen.yOf("0.5"), BLUE)).isTrue();
        assertThat(seen.hasNear(seen.xOf("0.0"), seen.yOf("0.5"), BLUE)).isFalse();
    }

    @Test
    void arrowsPointAlongTheFlow() {
        // One arrow fits. Its head makes the end that it points to the heavier.
        Figure figure =
                Figure.create(gpu).arrows((x, y) -> 0, (x, y) -> 3).plain().fontSize(100);
        Rendering seen = new Rendering(figure, 200, 200);
        long above = 200 * 100 - seen.count(new Box(0, 0, 200, 100), Rendering.WHITE);
        long under = 200 * 100 - seen.count(new Box(0, 100, 200, 100), Rendering.WHITE);
        assertThat(above).isGreaterThan(under * 3 / 2);
        assertThat(seen.pixel(100, 140)).isNotEqualTo(Rendering.WHITE);
    }

    @Test
    void theColoursOfTwoChannelsAddAndEachHasAColourBar() {
        Grid grid = Grid.of(2, 2);
        ChannelPlot both = ChannelPlot.create(
                plot(grid, (x, y) -> x).labels("x", "y", "u"),
                plot(grid, (x, y) -> 5 * y).labels("x", "y", "v"));
        Rendering seen = new Rendering(Figure.of(both), 700, 450);
        assertThat(List.of(seen.at(0.2, 0.2), seen.at(0.8, 0.2), seen.at(0.2, 0.8), seen.at(0.8, 0.8)))
                .containsExactly(0, RED, 0x00ff00, 0xffff00);
        assertThat(seen.right()).extracting(Written::text).containsSubsequence("1.0", "u", "5", "v");
        seen.assertTidy();
    }

    @Test
    void aSurfaceHidesWhatIsBehindAHillFromEverySide() {
        Plot2D mesa = plot(Grid.of(40, 40), (x, y) -> Math.hypot(x - 19.5, y - 19.5) < 6 ? 1 : 0);
        for (int azimuth = -35; azimuth < 325; azimuth += 90) {
            Rendering seen = new Rendering(Figure.surface(mesa).camera(azimuth, 30), 600, 500);
            // The box is 1 × 1 × 0.62, so the centre of its ceiling is at this share of the picture's height.
            double floor = (Math.sin(Math.toRadians(35)) + Math.cos(Math.toRadians(35))) * 0.5;
            double wall = 0.62 * Math.cos(Math.toRadians(30));
            assertThat(seen.at(0.5, (floor / 2 + wall) / (floor + wall))).isEqualTo(HIGHEST);
            assertThat(seen.at(0.5, 0.8 * floor / (floor + wall)))
                    .as("the hill's side, in front of the floor")
                    .isNotEqualTo(LOWEST);
            assertThat(seen.at(0.5, 0.2 * floor / (floor + wall))).isEqualTo(LOWEST);
            seen.assertTidy();
        }
    }

    @Test
    void aSurfaceRisesBeyondItsColourRange() {
        Plot2D slope = plot(Grid.of(11, 11).withSpacing(0.01), (x, y) -> 30 * x).range(0, 1);
        Rendering seen = new Rendering(Figure.surface(slope), 900, 700);
        assertThat(seen.left()).extracting(Written::text).contains("300");
        assertThat(seen.right()).extracting(Written::text).contains("1.0");
    }

    @Test
    void panelsAreLetteredInRowsAndLineUp() {
        List<Figure> panels = List.of(
                Figure.of(spot()).title("first"),
                Figure.of(spot()),
                Figure.of(spot()).yLabel("two\nlines"));
        Figure grid = Figure.grid(2, panels);
        int[] size = grid.sizeWithin(1200, 1200);
        Rendering seen = new Rendering(grid, size[0], size[1]);
        assertThat(seen.box("A").top()).isEqualTo(seen.box("B").top());
        assertThat(seen.box("A").left()).isEqualTo(seen.box("C").left());
        int[] a = panels.get(0).dataArea();
        int[] b = panels.get(1).dataArea();
        int[] c = panels.get(2).dataArea();
        assertThat(List.of(b[1], b[2], c[0], c[2])).containsExactly(a[1], a[2], a[0], a[2]);
        assertThat(seen.pixel(c[0] + 0.75 * c[2], c[1] + 0.75 * c[3])).isEqualTo(HIGHEST);
        seen.assertTidy();
        assertThat(new Rendering(grid.unlettered(), 800, 600).texts()).doesNotContain("A");
    }

    @Test
    void aFinishedPictureKeepsItsPixelsOrIsAveraged() {
        Picture checks = plot(Grid.of(400, 400), (x, y) -> y < 200 ? 0 : (x + y) % 2)
                .colormap(Colormap.GREY)
                .render(400, 400);
        Rendering whole = new Rendering(Figure.of(checks), 600, 600);
        assertThat(whole.count(whole.area, 0)).isEqualTo(400 * 300);
        Rendering reduced = new Rendering(Figure.of(checks).plain(), 100, 100);
        assertThat(reduced.pixel(50, 25) & 0xff).isBetween(127, 128);
        assertThat(reduced.pixel(50, 75)).isZero();
    }

    @Test
    void aViewsAxesAreReadAgainAtEachFrame() {
        double[] half = {2};
        BigDecimal centre = new BigDecimal("-0.743643887037158704752191506114774");
        Figure figure = Figure.of(
                spot(),
                () -> Axes.of(
                                Scale.of(-half[0], half[0], "Re c").withOrigin(centre),
                                Scale.of(-half[0], half[0], "Im c"))
                        .withAspect(1)
                        .withKey(RED, "inside"));
        assertThat(new Rendering(figure, 700, 700).texts()).contains("Re c", "−2.0", "inside");
        half[0] = 2e-25;
        Rendering deep = new Rendering(figure, 700, 700);
        assertThat(deep.texts()).contains("Re c + 0.743643887037158704752191 (×10^{−25})", "Im c (×10^{−25})");
        // The centre's next digits are 506…, so the tick at −5 is 0.06 of 4 to the right of the middle.
        assertThat(deep.xOf("−5.0")).isCloseTo(deep.area.x(0.5 + 0.06114774 / 4), within(1.0));

        Figure bare = Figure.of(spot(), () -> Axes.none().withColorBar(Colormap.GREY, Scale.of(0, 1, "V")));
        Rendering seen = new Rendering(bare, 500, 400);
        assertThat(seen.written).isEqualTo(seen.right()).isNotEmpty();
    }
}
