package org.abubu.examples.fractals;

import static org.abubu.examples.fractals.Fractals.countOf;
import static org.abubu.examples.fractals.Fractals.finished;
import static org.abubu.examples.fractals.Fractals.picture;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The percentages are from a float64 reference run. */
class BiomorphTest extends GpuTest {
    @ParameterizedTest
    @CsvSource({
        "fig5a, sinh, 84.0, 3.2, 3.0, 9.8", "fig5b, sinh, 61.7, 5.8, 5.4, 27.0", "fig5c, sinh, 69.6, 5.7, 5.6, 19.2",
        "fig5d, sinh, 10.5, 18.4, 15.0, 56.1", "fig5e, sinh, 19.7, 11.1, 11.1, 58.2",
                "fig5f, sinh, 0, 14.8, 13.2, 72.0",
        "fig5g, sinh, 15.0, 11.9, 11.9, 61.3", "fig5h, sinh, 30.6, 18.1, 14.6, 36.7",
                "fig5i, sinh, 0, 21.9, 16.1, 61.9",
        "fig5j, sinh, 0, 19.6, 16.2, 64.2", "fig5k, sinh, 0, 56.1, 9.5, 34.4", "fig5l, sinh, 0, 17.4, 15.3, 67.3",
        "fig5d, sin, 0, 18.2, 19.8, 62.0", "fig5h, sin, 44.9, 11.9, 15.1, 28.1"
    })
    void classesMatchFloat64(String preset, String s, double none, double re, double im, double both) {
        float[] classes = finished(
                        gpu,
                        new Biomorph(),
                        settings(256, 256, "iterations", 100, "S", s).withPreset(preset))
                .field("class")
                .read();
        double[] percent = new double[4];
        Arrays.setAll(percent, kind -> 100.0 * countOf(classes, kind) / classes.length);
        assertThat(percent).containsExactly(new double[] {none, re, im, both}, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"fig6a, 85.6", "fig6b, 82.4"})
    void theSpiralGrowsWithMoreIterations(String preset, double percent) {
        float[] classes = finished(gpu, new Biomorph(), settings(256, 256).withPreset(preset))
                .field("class")
                .read();
        assertThat(100.0 * countOf(classes, 0) / classes.length).isCloseTo(percent, within(0.5));
    }

    /** With z ← z + z0, the k-th value is (k + 1) z0. */
    @Test
    void theEpsilonTermAddsThePixelAtEachIteration() {
        Simulation sim =
                finished(gpu, new Biomorph(), settings(1, 1, "n", 1, "epsilon", 1, "x0", 0, "x", 0.1, "y", 0.3));
        assertThat(sim.field("count").get(0, 0)).isEqualTo(32);
        assertThat(sim.field("class").get(0, 0)).isEqualTo(2);
    }

    @Test
    void thePictureHasFourColours() {
        int[] pixels = picture(finished(gpu, new Biomorph(), settings(64, 64).withPreset("fig5e")));
        assertThat(Arrays.stream(pixels).distinct()).hasSize(4);
    }
}
