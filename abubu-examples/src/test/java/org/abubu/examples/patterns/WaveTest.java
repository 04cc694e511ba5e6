package org.abubu.examples.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class WaveTest extends GpuTest {
    /** The 17-point Laplacian's eigenvalue for the mode (8, 4) of a periodic 64² grid. */
    private static final double EIGENVALUE = -0.765008;

    private static Settings mode(int side, double kx, double ky) {
        return Settings.defaults()
                .withGrid(Grid.of(side, side).withBoundary(Grid.Boundary.PERIODIC))
                .withInitial("u", u -> u.fill((x, y) -> Math.cos(2 * Math.PI * (kx * x + ky * y) / side)));
    }

    @Test
    void aModeOscillatesAtItsOwnFrequency() {
        Simulation sim = Simulation.start(gpu, new Wave(), mode(64, 8, 4));
        sim.advance(1);
        assertThat(sim.field("v").get(0, 0) / 0.05).isCloseTo(EIGENVALUE, within(1e-4));
        sim.advance(999);
        assertThat(sim.field("u").get(0, 0)).isCloseTo(0.890687, within(1e-4));
    }

    @Test
    void theStencilIsOfFourthOrder() {
        double[] errors = new double[2];
        for (int i = 0; i < 2; i++) {
            int side = 16 << i;
            Simulation sim = Simulation.start(gpu, new Wave(), mode(side, 2, 1));
            sim.advance(1);
            errors[i] = 1 + sim.field("v").get(0, 0) / 0.05 / (5 * Math.pow(2 * Math.PI / side, 2));
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(4, within(0.15));
    }

    @Test
    void thePrintedStepGrowsAsAnalysisSays() {
        Simulation sim = Simulation.start(gpu, new Wave(), mode(64, 8, 4).with("scheme", "printed"));
        sim.advance(200);
        double a = EIGENVALUE;
        double u = 1;
        double v = 0;
        for (int step = 0; step < 200; step++) {
            double next = u + v * 0.1 + a * u * 0.005;
            v += a * u * 0.1;
            u = next;
        }
        assertThat(sim.field("u").get(0, 0)).isCloseTo(u, within(1e-4));
        assertThat(sim.field("v").get(0, 0)).isCloseTo(v, within(1e-4));
        assertThat(Math.hypot(u, v / Math.sqrt(-a))).isGreaterThan(1.4);
    }

    @Test
    void aBumpReflectsAndKeepsTheSquaresSymmetry() {
        Simulation sim = Simulation.start(
                gpu, new Wave(), Settings.defaults().with("sigma", 4).withGrid(grid -> grid.withSize(129, 129)));
        Field u = sim.field("u");
        sim.advanceTo(10);
        assertThat(u.get(64, 64)).isCloseTo(-0.25470, within(1e-4));
        sim.advanceTo(200);
        assertThat(u.get(64, 64)).isCloseTo(-0.01939, within(1e-4));
        assertThat(new double[] {u.get(20, 50), u.get(108, 50), u.get(50, 108)})
                .containsOnly(new double[] {u.get(50, 20)}, within(1e-6));
        assertThat(u.get(0, 64)).isZero();
    }

    @Test
    void aStepBeyondTheCourantLimitIsRefused() {
        assertThatThrownBy(() ->
                        Simulation.start(gpu, new Wave(), Settings.defaults().withTimeStep(0.8)))
                .hasMessageContaining("the largest dt that would do is 0.75");
    }
}
