package org.abubu.examples.fractals;

import static org.abubu.examples.fractals.Fractals.finish;
import static org.abubu.examples.fractals.Fractals.finished;
import static org.abubu.examples.fractals.Fractals.mandelbrotCount;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.abubu.sim.Pointer;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MandelbrotTest extends GpuTest {
    private static final int WIDTH = 96;
    private static final int HEIGHT = 64;

    private final Mandelbrot scenario = new Mandelbrot();

    /** Returns x, y and span. */
    private double[] view(Simulation sim) {
        return scenario.parameters().stream().limit(3).mapToDouble(sim::get).toArray();
    }

    /** Orbits near the set's edge are chaotic, so float32 changes the counts of a few pixels. */
    @ParameterizedTest
    @CsvSource({"fig1a, 99.5", "fig1b, 99", "fig1c, 97.5", "fig1d, 98.5", "fig1e, 99.5", "fig1f, 98"})
    void countsMatchFloat64(String preset, double percent) {
        Simulation sim = finished(
                gpu, scenario, settings(WIDTH, HEIGHT, "iterations", 200).withPreset(preset));
        double[] view = view(sim);
        float[] counts = sim.field("count").read();
        long equal = IntStream.range(0, counts.length)
                .filter(i -> counts[i]
                        == mandelbrotCount(
                                view[0] + (i % WIDTH + 0.5 - WIDTH / 2.0) * view[2] / WIDTH,
                                view[1] + (i / WIDTH + 0.5 - HEIGHT / 2.0) * view[2] / WIDTH,
                                200))
                .count();
        assertThat(100.0 * equal / counts.length).isGreaterThan(percent);
        assertThat(sim.steps()).isEqualTo(1);
    }

    @Test
    void onlyPixelsInsideTheSetHaveNoShade() {
        Simulation sim = finished(gpu, scenario, settings(WIDTH, HEIGHT, "span", 16));
        float[] counts = sim.field("count").read();
        float[] shades = sim.field("shade").read();
        assertThat(counts).contains(3000);
        for (int i = 0; i < counts.length; i++) {
            assertThat(Float.isNaN(shades[i])).isEqualTo(counts[i] == 3000);
        }
    }

    @Test
    void theHighestIterationLimitIsReached() {
        Simulation sim = finished(gpu, scenario, settings(1, 1, "x", 0, "iterations", 60_000));
        assertThat(sim.field("count").get(0, 0)).isEqualTo(60_000);
    }

    @Test
    void theWheelZoomsAboutThePointerAndStopsAtTheNarrowestView() {
        Simulation sim = finished(gpu, scenario, settings(40, 20));
        float[] before = sim.field("count").read();
        sim.pointer(Pointer.scroll(0.75, 1, 1));
        assertThat(view(sim)).containsExactly(new double[] {-0.3, 0.2, 3.2}, within(1e-12));
        assertThat(finish(sim).field("count").read()).isNotEqualTo(before);
        sim.pointer(Pointer.scroll(0.5, 0.5, 1000));
        assertThat(view(sim)[2]).isEqualTo(1e-5);
    }
}
