package org.abubu.examples.fractals;

import static org.abubu.examples.fractals.Fractals.countOf;
import static org.abubu.examples.fractals.Fractals.finish;
import static org.abubu.examples.fractals.Fractals.mandelbrotCount;
import static org.abubu.examples.fractals.Fractals.picture;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.sim.Pointer;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeepMandelbrotTest extends GpuTest {
    private Simulation finished(int width, int height, Object... values) {
        return Fractals.finished(gpu, new DeepMandelbrot(), settings(width, height, values));
    }

    /** The values are from a float64 reference run. The wide view is iterated directly, and the narrow by perturbation. */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 1, 0.56683",
        "0.5, 0.5, 3, 2.78476",
        "-0.75, 0.25, 12, 11.52631",
        "0.26, 0, 28, 27.70287",
        "-1, 0, 3000, NaN",
        "-0.1, 0.75, 3000, NaN"
    })
    void singlePointsMatchFloat64(String x, String y, int count, double mu) {
        for (double span : new double[] {1, 1e-50}) {
            Simulation sim = finished(3, 3, "x", x, "y", y, "span", span);
            assertThat(sim.field("count").get(1, 1)).isEqualTo(count);
            assertThat(sim.field("smooth").get(1, 1)).isCloseTo(mu, within(1e-3));
        }
    }

    @Test
    void theDefaultViewHasTheSetsAreaAndSymmetry() {
        Simulation sim = Fractals.finished(gpu, new DeepMandelbrot(), Settings.defaults());
        float[] count = sim.field("count").read();
        assertThat(countOf(count, 3000)).isCloseTo(24720, withinPercentage(0.3));
        assertThat(countOf(count, 3000) * 16.0 / count.length).isCloseTo(1.509, withinPercentage(0.3));
        assertThat(IntStream.range(0, count.length).filter(i -> count[i] != count[(511 - i / 512) * 512 + i % 512]))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1100, 30, 4", "20, 600, 0.1"})
    void oblongGridsOfSeveralTilesHaveSquarePixels(int width, int height, double span) {
        Simulation sim = finished(width, height, "y", "0.3", "span", span, "iterations", 40, "supersample", 2);
        float[] count = sim.field("count").read();
        long wrong = IntStream.range(0, count.length)
                .filter(i -> count[i]
                        != mandelbrotCount(
                                -0.5 + (i % width + 0.5 - width / 2.0) * span / width,
                                0.3 + (i / width + 0.5 - height / 2.0) * span / width,
                                40))
                .count();
        assertThat(wrong).isLessThan(count.length / 1000);
    }

    /** Just right of the cusp, c = 1/4 + d takes about pi / sqrt(d) iterations (Boll 1991; Klebanoff 2001). */
    @Test
    void aMillionIterationsRunWithoutShortcuts() {
        Simulation inside = finished(2, 2, "x", "-0.1", "span", 0.1, "iterations", 1_000_000);
        assertThat(inside.field("count").read()).containsOnly(1e6f);
        assertThat(inside.work()).containsEntry("iterations", 4e6);
        assertThat(inside.steps()).isGreaterThan(50);
        Simulation cusp = finished(1, 1, "x", "0.25000000001", "span", 1e-20, "iterations", 2_000_000);
        assertThat(cusp.field("count").get(0, 0)).isCloseTo(Math.PI / Math.sqrt(1e-11), within(10.0));
    }

    @Test
    void aSupersampledPictureIsTheMeanOfAFinerOneAndTheFieldsDoNotChange() {
        Simulation plain = finished(300, 20, "y", "0.5", "iterations", 50);
        Simulation smooth = finished(300, 20, "y", "0.5", "iterations", 50, "supersample", 2);
        assertThat(smooth.field("smooth").read())
                .isEqualTo(plain.field("smooth").read());
        int[] fine = picture(finished(600, 40, "y", "0.5", "iterations", 50));
        int[] mean = picture(smooth);
        for (int i = 0; i < mean.length; i++) {
            int at = i / 300 * 1200 + i % 300 * 2;
            double green = IntStream.of(at, at + 1, at + 600, at + 601)
                    .map(j -> fine[j] >> 8 & 0xff)
                    .sum();
            assertThat((double) (mean[i] >> 8 & 0xff)).isCloseTo(green / 4, within(1.0));
        }
        assertThat(mean).isNotEqualTo(picture(plain));
    }

    /** Beyond 2^24 samples only colours are kept. A strip with pixels of the same size keeps its samples. */
    @Test
    @Tag("slow")
    void aLargeSupersampledPictureEqualsASmallOne() {
        Simulation large = finished(2048, 912, "iterations", 12, "supersample", 3, "palette", "inferno");
        int[] strip = picture(finished(2048, 400, "iterations", 12, "supersample", 3, "palette", "inferno"));
        assertThat(Arrays.mismatch(picture(large), 256 * 2048, 656 * 2048, strip, 0, strip.length))
                .isEqualTo(-1);
        assertThatThrownBy(() -> large.set("cycle", 1)).hasMessageContaining("lower 'supersample'");
        assertThat(large.isFinished()).isTrue();
        large.set("phase", 0.5);
        assertThat(large.steps()).isZero();
    }

    @Test
    void theContinuousColoringHasNoBands() {
        assertThat(largestJump("continuous")).isLessThanOrEqualTo(3);
        assertThat(largestJump("paper")).isGreaterThan(8);
    }

    private int largestJump(String coloring) {
        int[] row = picture(
                finished(500, 1, "x", "0.8", "span", 0.8, "coloring", coloring, "palette", "grey", "period", 8));
        return IntStream.range(1, row.length)
                .map(i -> Math.abs((row[i] & 0xff) - (row[i - 1] & 0xff)))
                .max()
                .orElseThrow();
    }

    @Test
    void thePaletteShiftsAndCyclesWithoutIteratingAgain() {
        Simulation sim = finished(32, 32, "iterations", 50);
        int[] before = picture(sim);
        long steps = sim.steps();
        sim.set("phase", 0.25);
        assertThat(picture(sim)).isNotEqualTo(before);
        assertThat(sim.views().get("picture").isAnimated()).isFalse();
        sim.set("cycle", 0.5);
        sim.set("palette", "inferno");
        assertThat(sim.views().get("picture").isAnimated()).isTrue();
        assertThat(sim.isFinished()).isTrue();
        assertThat(sim.steps()).isEqualTo(steps);
    }

    @Test
    void theWheelKeepsThePointUnderThePointerAtAnyDepth() {
        DeepMandelbrot scenario = new DeepMandelbrot();
        Simulation sim = Simulation.start(gpu, scenario, settings(40, 20, "x", "0", "y", "1", "span", 1e-100));
        sim.pointer(Pointer.scroll(0.75, 1, 1));
        sim.pointer(Pointer.drag(0.5, 0.5, 0.25, 0));
        assertThat(sim.get(scenario.parameters().get(2))).isEqualTo(0.8e-100);
        assertThat(new BigDecimal(sim.text(scenario.parameters().get(0)))).isEqualByComparingTo("-0.15e-100");
        assertThat(new BigDecimal(sim.text(scenario.parameters().get(1))).subtract(BigDecimal.ONE))
                .isEqualByComparingTo("0.05e-100");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"x|0,5", "x|1e-999999999", "y|NaN", "y|1e31", "span|0", "span|-1", "span|1e-310", "radius|1"})
    void aBadViewIsRefusedAndThePictureStays(String name, String value) {
        Simulation sim = finished(8, 8, "iterations", 20);
        int[] before = picture(sim);
        assertThatThrownBy(() -> sim.set(name, value))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'" + name + "'");
        assertThat(picture(sim)).isEqualTo(before);
        sim.reset();
        assertThat(picture(finish(sim))).isEqualTo(before);
    }

    @Test
    void aVolumeIsRefused() {
        assertThatThrownBy(() -> Simulation.start(
                        gpu, new DeepMandelbrot(), Settings.defaults().withGrid(Grid.of(4, 4, 4))))
                .hasMessageContaining("2D grid");
    }
}
