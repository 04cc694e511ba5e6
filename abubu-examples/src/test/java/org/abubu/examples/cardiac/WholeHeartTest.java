package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.model.ActivationMaps;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The example in whole ventricles. Expected values are from float64 reference runs on the same voxels. */
class WholeHeartTest extends GpuTest {
    private static Grid measured(double dx) throws IOException {
        return Grid.read(Outside.shared("data/geometry/UCSD_heart.node"), dx);
    }

    private Simulation start(Settings settings) {
        return Simulation.start(gpu, new RabbitVentricles(), settings);
    }

    private static long above(Field field, double level) {
        return Arrays.stream(field.readDoubles()).filter(v -> v > level).count();
    }

    @Test
    @Tag("slow")
    void aBeatCrossesTheMeasuredHeartWithin103Ms() throws IOException {
        Simulation sim = start(Settings.defaults().withPreset("activation").withGrid(measured(0.04)));
        sim.observe(ActivationMaps.of("V"));
        sim.advanceTo(192);
        Field activation = sim.field("activation");
        assertThat(activation.finiteRange().orElseThrow()[1]).isCloseTo(102.09, within(0.1));
        assertThat(sim.grid().cells() - above(activation, -1))
                .as("voxels cut off")
                .isEqualTo(18);
        assertThat(sim.field("V").max()).isGreaterThan(-70);
        sim.advanceTo(195);
        assertThat(sim.field("V").max()).isLessThan(-70);
    }

    @Test
    @Tag("slow")
    void reentryLastsInTheMeasuredHeart() throws IOException {
        assertReentry(start(Settings.defaults().withPreset("fig16").withGrid(measured(0.025))), 1000);
    }

    @Test
    @Tag("slow")
    void reentryLastsInTheIdealisedHeartWithItsFibres() {
        assertReentry(start(Settings.defaults()), 500);
    }

    /** A single beat is over within 300 ms. */
    private static void assertReentry(Simulation sim, int until) {
        for (int time = 300; time <= until; time += 50) {
            sim.advanceTo(time);
            assertThat(above(sim.field("V"), -60) / (double) sim.grid().cells())
                    .as("the share above -60 mV at %d ms", time)
                    .isBetween(0.3, 0.95);
        }
    }

    @Test
    void diffusionAloneKeepsItsTotalInTheMeasuredHeart() throws IOException {
        assertConserved(measured(0.04), 300);
    }

    @Test
    void diffusionAloneKeepsItsTotalAlongMeasuredFibres() throws IOException {
        assertConserved(Grid.read(Outside.shared("data/geometry/rabbit3.bbg"), 0.075), 1000);
    }

    private void assertConserved(Grid heart, int steps) {
        Simulation sim = start(Settings.defaults()
                .withGrid(heart)
                .with("g_Na", 0)
                .with("g_K", 0)
                .with("anisotropy", 4)
                .withTimeStep(0.9 * heart.diffusionLimit(0.001, heart.hasFibres() ? 0.00025 : 0.001))
                .withInitial("V", v -> v.fill((x, y, z) -> (x / 4 + y / 5 + z / 3) % 2 * 40)));
        Field v = sim.field("V");
        double mean = v.mean();
        long high = above(v, 30);
        sim.advance(steps);
        assertThat(above(v, 30)).as("the pattern has spread").isLessThan(high / 10);
        assertThat(v.mean() / mean).isCloseTo(1, within(1e-5));
    }
}
