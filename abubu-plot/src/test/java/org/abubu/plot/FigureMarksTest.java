package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.figure.SheetValues;
import org.abubu.testing.GpuTest;
import org.abubu.view.Curve;
import org.abubu.view.ParticlePlot;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Test;

/** Logarithmic axes, error bars, bands, contours and arrows. */
class FigureMarksTest extends GpuTest {
    private static final int RED = 0xff0000;

    private static Curve points(double... xy) {
        double[][] split = new double[2][xy.length / 2];
        for (int i = 0; i < xy.length; i++) {
            split[i % 2][i / 2] = xy[i];
        }
        return Curve.of(split[0], split[1]);
    }

    @Test
    void aPowerLawIsStraightOnLogarithmicAxes() {
        Figure figure = Figure.create(gpu).logX().logY().xRange(0.01, 100).yRange(1e-4, 1e4);
        figure.add(
                points(0, 0, 0.01, 1e-4, 0.1, 0.01, 100, 1e4),
                Style.line().withColor(RED).withWeight(2));
        Rendering drawn = new Rendering(figure, 600, 500);
        drawn.assertTidy();
        for (double place = 0.1; place < 1; place += 0.2) {
            assertThat(drawn.at(place, place)).isEqualTo(RED);
        }
        assertThat(drawn.xOf("10^{1}")).isCloseTo(drawn.area.x(0.75), within(1.5));
        assertThat(drawn.yOf("10^{−2}")).isCloseTo(drawn.area.y(0.25), within(1.5));
    }

    @Test
    void aGraphIsSampledAlongTheAxisThatShowsIt() {
        Curve binding = Curve.graph(1e-4, 100, c -> c / (c + 0.01));
        Style pen = Style.line().withColor(RED).withWeight(2);
        Rendering decades = new Rendering(Figure.create(gpu).logX().yRange(0, 1).add(binding, pen), 600, 500);
        assertThat(new int[] {decades.at(1 / 6.0, 1 / 11.0), decades.at(2 / 6.0, 0.5)})
                .containsOnly(RED);
        Rendering zoomed =
                new Rendering(Figure.create(gpu).xRange(0.04, 0).yRange(0, 1).add(binding, pen), 600, 500);
        assertThat(new int[] {zoomed.at(0.75, 0.5), zoomed.at(0.25, 0.75)}).containsOnly(RED);
    }

    @Test
    void aFiguresRangesMoveParticlesButLeaveThemRound() {
        Float32Texture two = Float32Texture.create(gpu, 2, 1)
                .fill(Channel.R, (n, row) -> 10 * n)
                .fill(Channel.G, (n, row) -> 10 * n);
        ParticlePlot plot = ParticlePlot.create(gpu, two).size(100).color(RED);
        Rendering drawn = new Rendering(Figure.of(plot).xRange(9.5, 11.5).yRange(-10, 30), 600, 500);
        Box frame = new Rendering(Figure.of(plot.xRange(9.5, 11.5).yRange(-10, 30)), 600, 500).area;
        double radius = 0.05 * Math.max(frame.width(), frame.height());
        assertThat(drawn.pixel(frame.x(0.25), frame.y(0.5))).isEqualTo(RED);
        assertThat((double) drawn.count(frame, RED))
                .isBetween(Math.PI * Math.pow(radius - 1, 2), Math.PI * radius * radius);
    }

    @Test
    void aShortLogarithmicAxisHasPlainNumbers() {
        Rendering drawn =
                new Rendering(Figure.create(gpu).logX().logY().xRange(20, 80).yRange(0.15, 6), 600, 500);
        drawn.assertTidy();
        assertThat(drawn.xOf("40")).isCloseTo(drawn.area.x(0.5), within(1.5));
        assertThat(drawn.yOf("2")).isCloseTo(drawn.area.y(Math.log(2 / 0.15) / Math.log(40)), within(1.5));
    }

    @Test
    void whatALogarithmicAxisCannotShowIsRefused() {
        assertThatThrownBy(() -> Figure.create(gpu).logY().yRange(0, 1).render(200, 200))
                .hasMessage("a logarithmic axis needs a range above 0, not 0 to 1");
        Field field = Float32Texture.create(gpu, 4, 4).field(Channel.R);
        assertThatThrownBy(() -> Figure.of(Plot2D.create(gpu, field)).logX()).hasMessageContaining("only curves");
    }

    @Test
    void barsAndBandsLieBetweenTheirCurvesInTheLastCurvesColour() {
        Figure figure = Figure.create(gpu).xRange(0, 10).yRange(0, 10);
        figure.add(points(), Style.line().withColor(RED))
                .errorBars(points(1, 2), points(1, 6), Style.line().withWeight(3))
                .band(
                        points(3, 1, 5, 4, 7, 1, 8, Double.NaN, 9, 1),
                        points(3, 9, 5, 6, 7, 9, 8, 9, 9, 9),
                        Style.line());
        Rendering drawn = new Rendering(figure, 500, 500);
        assertThat(new int[] {drawn.at(0.1, 0.21), drawn.at(0.1, 0.59)}).containsOnly(RED);
        assertThat(new int[] {drawn.at(0.1, 0.65), drawn.at(0.5, 0.3), drawn.at(0.5, 0.7), drawn.at(0.8, 0.5)})
                .containsOnly(Rendering.WHITE);
        Box waist = new Box((int) drawn.area.x(0.31), (int) drawn.area.y(0.55), drawn.area.width() * 38 / 100, 20);
        assertThat(drawn.count(waist, 0xffb7b7)).isEqualTo(20L * waist.width());
    }

    @Test
    void contoursOfAConeAreCirclesThatEndAtTheMask() {
        Grid grid = Grid.of(40, 30).withSpacing(0.5).withOrigin(-10, -7.5, 0).withMask((x, y) -> x < 30);
        Field cone = Float32Texture.create(gpu, grid).field(Channel.R);
        cone.fill((x, y) -> Math.hypot(x - 19.5, y - 14.5) / 2);
        double[][] lines = SheetValues.contours(cone, new double[] {3, 6});
        int inner = 0;
        for (int i = 0; i < lines[0].length; i++) {
            double radius = Math.hypot(lines[0][i], lines[1][i]);
            if (!Double.isNaN(radius)) {
                assertThat(radius).isCloseTo(radius < 4.5 ? 3 : 6, within(0.011)); // The spacing² over 8 radii.
                assertThat(lines[0][i]).isLessThanOrEqualTo(4.75);
                inner += radius < 4.5 ? 1 : 0;
            }
        }
        assertThat(inner).isEqualTo(4 * 12 + 1); // It crosses 12 rows and 12 columns twice, and closes.
    }

    @Test
    void arrowsGrowWithTheirField() {
        Float32Texture flow = Float32Texture.create(gpu, Grid.of(10, 10));
        flow.field(Channel.R).fill((x, y) -> x < 5 ? 0 : 1);
        Rendering drawn =
                new Rendering(Figure.create(gpu).arrows(flow.field(Channel.R), flow.field(Channel.G)), 900, 900);
        Box left = new Box(drawn.area.left(), drawn.area.top(), drawn.area.width() * 45 / 100, drawn.area.height());
        Box right = new Box((int) drawn.area.x(0.55), left.top(), left.width(), left.height());
        assertThat(drawn.count(left, Rendering.WHITE)).isEqualTo((long) left.width() * left.height());
        assertThat(drawn.count(right, 0)).isGreaterThan(1000);
    }
}
