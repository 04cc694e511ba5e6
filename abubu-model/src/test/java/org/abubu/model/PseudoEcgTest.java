package org.abubu.model;

import static org.abubu.model.KnownWave.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

/** For a unit step down along x, φ is the integral of ∂(1/r)/∂x over the front. */
class PseudoEcgTest extends GpuTest {
    @Test
    void aFrontOnACableIsADipole() {
        Simulation sim = KnownWave.start(gpu, Grid.of(400).withSpacing(0.01), 0.5, "float(x < 1.0 + t)");
        PseudoEcg ecg = PseudoEcg.of("u");
        double[] places = {5, 6, 1000, -1, -2};
        for (double x : places) {
            ecg = ecg.electrode(x, 0, 0);
        }
        sim.observe(ecg);
        sim.advanceTo(2);
        assertThat(column(sim, "ecg", "t")).containsExactly(0, 1, 2);
        for (int e = 0; e < places.length; e++) {
            for (int t = 0; t <= 2; t++) {
                double away = places[e] - (1 + t);
                assertThat(column(sim, "ecg", "e" + (e + 1))[t])
                        .isCloseTo(Math.signum(away) / (away * away), withinPercentage(0.01));
            }
        }
    }

    @Test
    void aFrontOnASheetIsALineOfDipoles() {
        Simulation sim = KnownWave.start(gpu, Grid.of(100, 100).withSpacing(0.02), 1, "float(x < 1.0)");
        sim.observe(PseudoEcg.of("u").electrode(2.5, 1, 0.5));
        double squared = 1.5 * 1.5 + 0.5 * 0.5;
        assertThat(column(sim, "ecg", "e1")[0])
                .isCloseTo(2 * 1.5 / (squared * Math.sqrt(squared + 1)), withinPercentage(0.01));
    }

    @Test
    void aFrontInAVolumeGivesItsSolidAngle() {
        Simulation sim = KnownWave.start(gpu, Grid.of(20, 20, 20).withSpacing(0.1), 1, "float(x < 1.0)");
        sim.observe(PseudoEcg.of("u").electrode(4, 1, 1));
        assertThat(column(sim, "ecg", "e1")[0]).isCloseTo(4 * Math.asin(1 / 10.0), withinPercentage(0.1));
    }
}
