package org.abubu.examples.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.abubu.examples.Readings;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from float64 runs of the same scheme. */
class BarkleyTest extends GpuTest {
    @ParameterizedTest
    @CsvSource({"fig11a, 3.608", "fig11b, 4.126", "fig11c, 4.277", "fig11d, 4.372"})
    void aPlaneWaveHasItsSpeed(String preset, double speed) {
        Settings cable = Settings.defaults().withPreset(preset).withGrid(grid -> grid.withSize(256));
        Simulation sim = Simulation.start(gpu, new Barkley(), cable);
        Series near = sim.probe(0.004, 64).series();
        Series far = sim.probe(0.004, 192).series();
        sim.advanceTo(15);
        assertThat(128 * 0.25 / (Readings.rises(far, 0.5)[0] - Readings.rises(near, 0.5)[0]))
                .isCloseTo(speed, withinPercentage(0.5));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"fig11a, 5.590, 0.105", "fig11b, 3.323, 0.312", "fig11c, 3.406, 0.442", "fig11d, 4.105, 0.601"})
    void theSpiralHasItsPeriodAndExcitedShare(String preset, double period, double share) {
        Simulation sim =
                Simulation.start(gpu, new Barkley(), Settings.defaults().withPreset(preset));
        Series trace = sim.probe(0.02, 40, 40).series();
        double total = 0;
        for (int sample = 0; sample <= 120; sample++) {
            sim.advanceTo(40 + 0.5 * sample);
            total += Readings.countAbove(sim.field("u"), 0.5) / (256.0 * 256);
        }
        assertThat(Readings.period(Readings.rises(trace, 0.5), 40)).isCloseTo(period, withinPercentage(1));
        assertThat(total / 121).isCloseTo(share, within(0.01));
    }

    @Test
    void afterARisesTheWaveHasTheSpeedOfTheHighestA() {
        Settings settings =
                Settings.defaults().withPreset("rising").with("rise", 0.05).withGrid(grid -> grid.withSize(512));
        Simulation sim = Simulation.start(gpu, new Barkley(), settings);
        Series near = sim.probe(0.004, 320).series(); // Reached after t = 14, when a has stopped at 1.2.
        Series far = sim.probe(0.004, 448).series();
        sim.advanceTo(30);
        assertThat(128 * 0.25 / (Readings.rises(far, 0.5)[0] - Readings.rises(near, 0.5)[0]))
                .isCloseTo(4.372, withinPercentage(0.5));
    }
}
