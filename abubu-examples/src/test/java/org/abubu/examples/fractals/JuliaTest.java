package org.abubu.examples.fractals;

import static org.abubu.examples.fractals.Fractals.countOf;
import static org.abubu.examples.fractals.Fractals.finish;
import static org.abubu.examples.fractals.Fractals.finished;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.abubu.sim.Pointer;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JuliaTest extends GpuTest {
    /** Values from a float64 reference run. */
    @ParameterizedTest
    @CsvSource({
        "fig3a, 920, 3.033", "fig3b, 2004, 9.706", "fig3c, 0, 2.312", "fig3d, 436, 5.719", "fig3e, 3094, 9.945",
        "fig3f, 2512, 6.943", "fig4a, 4954, 9.797", "fig4b, 6573, 12.422", "fig4c, 5388, 9.331", "fig4d, 2325, 4.748",
        "fig4e, 0, 1.684", "fig4f, 17, 3.564", "fig4g, 11516, 17.639", "fig4h, 10485, 17.179", "fig4i, 168, 4.390"
    })
    void presetsMatchFloat64(String preset, int inside, double mean) {
        Simulation sim =
                finished(gpu, new Julia(), settings(256, 256, "iterations", 100).withPreset(preset));
        assertThat(countOf(sim.field("count").read(), 100)).isCloseTo(inside, within(Math.max(20, inside / 100)));
        assertThat(sim.field("count").mean()).isCloseTo(mean, withinPercentage(0.5));
    }

    @Test
    void theJuliaSetOfZeroIsTheUnitDisc() {
        float[] count = finished(gpu, new Julia(), settings(64, 64, "r", 0, "n", 5))
                .field("count")
                .read();
        for (int i = 0; i < count.length; i++) {
            assertThat(count[i] == 1000).isEqualTo(Math.hypot(i % 64 - 31.5, i / 64 - 31.5) < 16);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 19})
    void thePictureHasNFoldSymmetry(int n) {
        Simulation sim = Simulation.start(gpu, new Julia(), settings(1, 1, "n", n, "r", 0.9, "alpha", 0.2));
        double[] mu = new double[n];
        for (int turn = 0; turn < n; turn++) {
            sim.set("x", 0.97 * Math.cos(0.4 + 2 * Math.PI * turn / n));
            sim.set("y", 0.97 * Math.sin(0.4 + 2 * Math.PI * turn / n));
            mu[turn] = finish(sim).field("smooth").get(0, 0);
            assertThat(mu[turn]).isFinite().isCloseTo(mu[0], within(1e-3));
        }
    }

    /** From z = 30 with c = 0, ln|z| is n ln 30. At n = 15 the square of z overflows a float, and at 40 z itself. */
    @ParameterizedTest
    @ValueSource(ints = {15, 40})
    void highPowersKeepTheirSmoothValue(int n) {
        Simulation sim = finished(gpu, new Julia(), settings(1, 1, "n", n, "r", 0, "x", 30, "radius", 40));
        assertThat(sim.field("smooth").get(0, 0)).isCloseTo(-Math.log(n * Math.log(30)) / Math.log(40), within(1e-4));
    }

    @Test
    void theRightButtonDragsC() {
        Julia julia = new Julia();
        Simulation sim = finished(gpu, julia, settings(8, 8, "r", 0.3, "alpha", 0));
        sim.pointer(Pointer.drag(0.5, 0.5, 0, 0.4).secondary());
        assertThat(sim.get(julia.parameters().get(1))).isCloseTo(0.5, within(1e-12));
        assertThat(sim.isFinished()).isFalse();
    }
}
