package org.abubu.examples.fractals;

import static org.abubu.examples.fractals.Fractals.finish;
import static org.abubu.examples.fractals.Fractals.finished;
import static org.abubu.examples.fractals.Fractals.picture;
import static org.abubu.examples.fractals.Fractals.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.abubu.ModelException;
import org.abubu.sim.Pointer;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest extends GpuTest {
    private float[] count(Object... values) {
        return finished(gpu, new Formula(), settings(32, 24, values))
                .field("count")
                .read();
    }

    /** Values from a float64 reference run. */
    @ParameterizedTest
    @CsvSource({"basilica, 11.807", "fractional, 17.661", "sine, 18.673", "carpet, 14.925", "inverse, 4.044"})
    void presetsMatchFloat64(String preset, double mean) {
        Simulation sim = finished(gpu, new Formula(), settings(256, 256).withPreset(preset));
        assertThat(sim.field("count").mean()).isCloseTo(mean, withinPercentage(0.5));
    }

    @Test
    void nothingEscapesUnderTheInverseMapOfPowerTwo() {
        assertThat(count("f", "(z-c)^(1/p)", "p", 2)).containsOnly(100);
    }

    @Test
    void mandelbrotModeGivesTheMandelbrotSet() {
        Simulation set = finished(gpu, new DeepMandelbrot(), settings(32, 24, "x", 0, "radius", 100, "iterations", 20));
        assertThat(count("mode", "mandelbrot", "iterations", 20))
                .isEqualTo(set.field("count").read());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/(z-z)", "0/0", "log(0*z)", "0^(-1)", "exp(1000)"})
    void nanAndInfinityCountAsEscaped(String f) {
        Simulation sim = finished(gpu, new Formula(), settings(4, 4, "f", f));
        assertThat(sim.field("count").read()).containsOnly(0);
        assertThat(sim.field("smooth").firstNonFinite()).isEmpty();
    }

    @Test
    void aBadFormulaLeavesThePictureAndTheNextGoodOneReplacesIt() {
        Simulation sim = finished(gpu, new Formula(), settings(32, 24));
        int[] before = picture(sim);
        assertThatThrownBy(() -> sim.set("f", "z^2 + sni(c)"))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("did you mean 'sin'")
                .hasMessageEndingWith("    1 | z^2 + sni(c)\n      |       ^");
        assertThat(sim.isFinished()).isTrue();
        assertThat(picture(sim)).isEqualTo(before);
        sim.set("f", "q*z^3 + r*c");
        sim.set("q", 2);
        sim.set("r", 0.5);
        assertThat(finish(sim).field("count").read()).isEqualTo(count("f", "2*z^3 + 0.5*c"));
    }

    @Test
    void theRightButtonDragsC() {
        Simulation sim = finished(gpu, new Formula(), settings(32, 24, "c_re", -1, "c_im", 0));
        sim.pointer(Pointer.drag(0.5, 0.5, 0.5, 0.5).secondary());
        assertThat(finish(sim).field("count").read()).isEqualTo(count("c_re", -0.5, "c_im", 0.375));
    }

    @Test
    void aLowerResolutionComputesFewerPixelsOfTheSameView() {
        Simulation sim = finished(gpu, new Formula(), settings(64, 48, "resolution", 0.5));
        assertThat(sim.field("count").read()).isEqualTo(count());
        assertThat(picture(sim)).hasSize(64 * 48);
    }
}
