package org.abubu.examples.fractals.ifs;

import static org.abubu.examples.fractals.Fractals.countOf;
import static org.abubu.examples.fractals.Fractals.finish;
import static org.abubu.examples.fractals.Fractals.moments;
import static org.abubu.examples.fractals.Fractals.picture;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.examples.fractals.Fractals;
import org.abubu.examples.fractals.Ifs;
import org.abubu.examples.fractals.common.ViewRegion;
import org.abubu.sim.Pointer;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.joml.Vector4d;
import org.joml.Vector4dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Moments are exact solutions of m = Σ p (A m + t) and its analogue for second moments; other values are from a float64 reference run. */
class IfsTest extends GpuTest {
    private Simulation finished(Settings settings) {
        return Fractals.finished(gpu, new Ifs(), settings);
    }

    private static FunctionSystem system(String preset) {
        return IfsReader.rows((String) new Ifs()
                .presets().stream()
                        .filter(each -> each.name().equals(preset))
                        .findFirst()
                        .orElseThrow()
                        .values()
                        .getOrDefault("maps", new Ifs().parameters().get(0).defaultValue()));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "two-map, 0.7414, 63.661 132.004, 25.118 48.628",
        "fern, 0.8509, 0.79683 6.16758, 1.19846 2.49993",
        "tree, 0.5161, 0 0.78671, 0.24943 0.16504",
        "fern-3d, 0.8559, 0 5.28775 -1.90853, 0.69356 2.16903 1.43315",
        "simplex-4d, 0.5, 0.2 0.2 0.2 0.2, 0.23094 0.23094 0.23094 0.23094"
    })
    void randomIterationHasTheExactMoments(String preset, double contractivity, String means, String deviations) {
        FunctionSystem system = system(preset);
        assertThat(system.contractivity).isCloseTo(contractivity, within(5e-5));
        assertThat(system.dimensions).isEqualTo(numbers(means).length);
        ChaosGame game = new ChaosGame(gpu, Float32Texture.create(gpu, 1, 1, 1));
        game.start(
                system,
                ParallelProjection.of(system, new double[5], new ViewRegion(0, 0, 1), Grid.of(1, 1), List.of()));
        double[] sums = new double[8];
        for (int batch = 0; batch < 16; batch++) {
            game.walk(batch == 0 ? 101 : 1, 0, batch);
            float[] points = game.walkers.current().read();
            for (int i = 0; i < points.length; i++) {
                double value = points[i] + system.anchor.get(i % 4);
                sums[i % 4] += value / (16 * ChaosGame.WALKERS);
                sums[4 + i % 4] += value * value / (16 * ChaosGame.WALKERS);
            }
        }
        for (int axis = 0; axis < system.dimensions; axis++) {
            double deviation = numbers(deviations)[axis];
            assertThat(sums[axis]).isCloseTo(numbers(means)[axis], within(0.02 * deviation));
            assertThat(Math.sqrt(sums[4 + axis] - sums[axis] * sums[axis])).isCloseTo(deviation, withinPercentage(2));
        }
    }

    /** A quarter turn shows the 3D fern's -z, and the simplex's -w. */
    @ParameterizedTest
    @CsvSource({
        "two-map, 0, 0, 500, 63.661 132.004 25.118 48.628",
        "fern-3d, -90, 0, 22, 1.90853 5.28775 1.43315 2.16903",
        "simplex-4d, 0, -90, 2.2, -0.2 0.2 0.23094 0.23094"
    })
    void thePictureCountsEveryPointWhereItFalls(String preset, double yaw, double xw, double span, String wanted) {
        Settings view = settings(400, 400, "span", span, "yaw", yaw, "pitch", 0, "xw", xw, "yw", 0, "zw", 0);
        Simulation sim = finished(view.with("points", 300_000).withPreset(preset));
        double[] moments = moments(sim.field("density").read(), 400, span);
        assertThat(moments[0]).isEqualTo(300_000).isEqualTo(sim.work().get("particles"));
        assertThat(Arrays.copyOfRange(moments, 1, 5))
                .containsExactly(numbers(wanted), within(0.02 * numbers(wanted)[2]));
    }

    @ParameterizedTest
    @CsvSource({"two-map, 12 116 33 212, 1", "fern, -2.182 2.656 0 9.998, 0.001", "tree, -0.412 0.412 0 0.968, 0.001"})
    void theAttractorsExtentIsFound(String preset, String extent, double tolerance) {
        FunctionSystem system = system(preset);
        double[] found = {
            -system.farthestAlong(new Vector4d(-1, 0, 0, 0)), system.farthestAlong(new Vector4d(1, 0, 0, 0)),
            -system.farthestAlong(new Vector4d(0, -1, 0, 0)), system.farthestAlong(new Vector4d(0, 1, 0, 0))
        };
        assertThat(found).containsExactly(numbers(extent), within(tolerance));
    }

    @Test
    void halvingMapsReachAHundredthInSevenSteps() {
        assertThat(system("sierpinski").stepsToReach(0.01)).isEqualTo(7);
    }

    @Test
    void setIterationKeepsThreeQuartersAtEachStep() {
        Settings square = settings(256, 256, "algorithm", "set", "start", "full", "x", 0.5, "y", 0.5, "span", 1);
        Simulation sim = Simulation.start(gpu, new Ifs(), square.withPreset("sierpinski"));
        for (int m = 0; m <= 10; m++) {
            assertThat(countOf(sim.field("density").read(), 1))
                    .isEqualTo((int) (65536 * Math.pow(0.75, Math.min(m, 8))));
            sim.advance(1);
        }
        assertThat(sim.steps()).isEqualTo(9);
    }

    @Test
    void theFernGrowsFromASquare() {
        Simulation sim = Simulation.start(
                gpu, new Ifs(), Settings.defaults().withPreset("fig14").with("iterations", 200));
        float[] start = sim.field("density").read();
        assertThat(countOf(start, 1)).isEqualTo(100 * 100);
        assertThat(start[900 * 1000 + 99]).isEqualTo(1);
        sim.advance(15);
        sim.reload(new Ifs());
        sim.advance(15);
        assertThat(countOf(sim.field("density").read(), 1)).isCloseTo(141971, withinPercentage(1));
        assertThat(countOf(finish(sim).field("density").read(), 1)).isCloseTo(144817, withinPercentage(1));
    }

    /** The fern's view holds only a part of the attractor, so its points come from outside the view. */
    @ParameterizedTest
    @CsvSource({"fern, 3", "fern-3d, 0", "simplex-4d, 0"})
    void randomAndSetIterationDrawTheSameSet(String preset, double span) {
        Settings view = settings(90, 60, "x", 1, "y", 6, "span", span, "points", 400_000)
                .withPreset(preset);
        List<Vector4dc> random = litPixels(finished(view));
        List<Vector4dc> set = litPixels(finished(view.with("algorithm", "set")));
        assertThat(Hausdorff.distance(random, set)).isLessThan(4);
    }

    private static List<Vector4dc> litPixels(Simulation sim) {
        float[] density = sim.field("density").read();
        return IntStream.range(0, density.length)
                .filter(i -> density[i] > 0)
                .<Vector4dc>mapToObj(i -> new Vector4d(i % 90, i / 90, 0, 0))
                .toList();
    }

    @Test
    void twoIntervalsHaveTheirKnownHausdorffDistances() {
        assertThat(Hausdorff.oneSided(interval(1, 4), interval(0, 2))).isEqualTo(2);
        assertThat(Hausdorff.oneSided(interval(0, 2), interval(1, 4))).isEqualTo(1);
        assertThat(Hausdorff.distance(interval(0, 2), interval(1, 4))).isEqualTo(2);
    }

    private static List<Vector4dc> interval(int from, int to) {
        return IntStream.rangeClosed(64 * from, 64 * to)
                .<Vector4dc>mapToObj(i -> new Vector4d(i / 64.0, 0, 0, 0))
                .toList();
    }

    @Test
    void theKdTreeFindsTheSameDistanceAsComparingAllPairs() {
        Random random = new Random(3);
        for (int size = 1; size < 200; size += 7) {
            List<Vector4dc> from = cloud(random, 50);
            List<Vector4dc> to = cloud(random, size);
            DoubleSummaryStatistics nearest = from.stream()
                    .mapToDouble(a -> to.stream().mapToDouble(a::distance).min().orElseThrow())
                    .summaryStatistics();
            assertThat(Hausdorff.oneSided(from, to)).isCloseTo(nearest.getMax(), within(1e-12));
        }
    }

    private static List<Vector4dc> cloud(Random random, int size) {
        return IntStream.range(0, size)
                .<Vector4dc>mapToObj(i -> new Vector4d(random.doubles(4).toArray()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"collage, 0.4, 1.112, 0.678", "collage-closer, 0.2, 0.433, 0.282", "collage-closest, 0.1, 0.204, 0.135"
    })
    void theCollageTheoremBoundsTheDistance(String preset, double h, double bound, double distance) {
        Simulation sim = Simulation.start(gpu, new Ifs(), settings(32, 32).withPreset(preset));
        assertThat(sim.series("summary").row(0))
                .containsExactly(new double[] {Math.sqrt(0.25 + h * h), h, bound, distance}, within(0.005));
        assertThat(sim.views().get("picture").axes().keys()).hasSize(4);
    }

    /** Three quarters of a square leave its fourth corner half a side away. */
    @Test
    void aFilledTargetCountsItsInside() {
        List<Vector4dc> square = IfsReader.points("target", "0 0; 1 0; 1 1; 0 1", 2);
        assertThat(Collage.of(system("sierpinski"), square, true).error()).isCloseTo(0.5, within(0.005));
        FunctionSystem quarters =
                IfsReader.rows(".5 0 0 .5 0 0 .25; .5 0 0 .5 .5 0 .25; .5 0 0 .5 0 .5 .25; .5 0 0 .5 .5 .5 .25");
        assertThat(Collage.of(quarters, square, true).error()).isLessThan(0.005);
        assertThat(Collage.of(quarters, IfsReader.points("target", "0 0; 1 0; 1 1; 0 1; 0 0", 2), false)
                        .error())
                .isCloseTo(0.5, within(0.005));
    }

    @Test
    void badMapsLeaveThePictureAndTheMouseZoomsAndTurnsTheView() {
        Simulation sim = finished(settings(40, 30, "points", 5000).withPreset("fern-3d"));
        int[] before = picture(sim);
        assertThatThrownBy(() -> sim.set("maps", "1 0 0 1 0 0 1")).hasMessageContaining("does not contract");
        assertThat(picture(sim)).isEqualTo(before);
        sim.pointer(Pointer.press(0.5, 0.5));
        assertThat(picture(finish(sim))).isEqualTo(before);
        double span = sim.get(IfsRenderer.VIEW.span);
        sim.pointer(Pointer.scroll(0.5, 0.5, 1));
        assertThat(sim.get(IfsRenderer.VIEW.span)).isCloseTo(0.8 * span, withinPercentage(0.01));
        sim.pointer(Pointer.drag(0.5, 0.5, 0.25, 0).secondary());
        assertThat(sim.get(IfsRenderer.ANGLES.get(0))).isEqualTo(-10);
    }

    @ParameterizedTest
    @CsvSource({"random", "set", "collage"})
    void theAttractorOfASingleMapIsOnePoint(String algorithm) {
        Simulation sim = finished(settings(9, 7, "maps", "0 0 0 0 3 4 1", "algorithm", algorithm, "points", 10));
        assertThat(countOf(sim.field("density").read(), 0)).isEqualTo(62);
        assertThat(sim.field("density").get(4, 3)).isPositive();
    }
}
