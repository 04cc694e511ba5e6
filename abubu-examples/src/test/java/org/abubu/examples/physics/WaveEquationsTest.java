package org.abubu.examples.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.examples.Readings;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The examples of solitons, water waves and tunnelling, with their default method and step. */
class WaveEquationsTest extends GpuTest {
    private static double sum(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum();
    }

    /** Zabusky and Kruskal count eight solitons at 3.6 times the breaking time 1/π. The equation keeps the mean of u². */
    @Test
    void aCosineBreaksIntoEightSolitons() {
        Simulation sim = Simulation.start(gpu, Kdv.model(), Settings.defaults().withPreset("breakup"));
        sim.advanceTo(3.6 / Math.PI);
        double[] u = sim.field("u").readDoubles();
        int n = u.length;
        assertThat(IntStream.range(0, n).filter(i -> u[i] > u[(i + 1) % n] && u[i] > u[(i + n - 1) % n]))
                .hasSize(8);
        assertThat(Readings.deviation(sim.field("u"))).isCloseTo(Math.sqrt(0.5), withinPercentage(1));
    }

    /**
     * Stoker's solution for a dam between the depths 2 and 1 has a plateau of depth m, where
     * 2 (√(2g) − √(gm)) = (m − 1) √(g (m + 1) / 2m), so m = 1.4538. Its bore travels at √(g m (m + 1) / 2).
     */
    @Test
    void aBrokenDamHasStokersPlateauAndBore() {
        Settings dam = Settings.defaults()
                .withGrid(Grid.of(400).withSpacing(0.025))
                .withInitial("h", h -> h.fill((x, y) -> x < 200 ? 2 : 1));
        Simulation sim = Simulation.start(gpu, ShallowWater.model(), dam);
        sim.advanceTo(0.8);
        double plateau = 1.4538;
        double[] bore =
                Readings.falls(Readings.centres(sim.grid()), sim.field("h").readDoubles(), (1 + plateau) / 2);
        assertThat(sim.field("h").get(220)).isCloseTo(plateau, withinPercentage(0.5));
        assertThat((bore[0] - 5) / sim.time())
                .isCloseTo(Math.sqrt(9.81 * plateau * (plateau + 1) / 2), withinPercentage(1));
    }

    @Test
    void theBasinKeepsItsWaterAsWavesReflect() {
        Settings small = Settings.defaults().withGrid(grid -> grid.withSize(32, 24));
        Simulation sim = Simulation.start(gpu, ShallowWater.model(), small);
        double volume = sim.field("h").mean();
        sim.advanceTo(1.5);
        assertThat(sim.field("h").max()).isLessThan(1.6);
        assertThat(sim.field("h").mean()).isCloseTo(volume, within(1e-5));
    }

    /** The share of a plane wave that passes the barrier V / cosh²(x/a), with V = 2.2 and a = ½, in closed form. */
    private static double transmission(double k) {
        double open = Math.pow(Math.sinh(Math.PI * k / 2), 2);
        return open / (open + Math.pow(Math.cosh(Math.PI / 2 * Math.sqrt(8 * 2.2 / 4 - 1)), 2));
    }

    /** The packet's wave numbers are Gaussian round 2, with a deviation of 1/8. The cells are half the usual size. */
    @Tag("slow")
    @Test
    void aPacketTunnelsWithTheBarriersTransmissionAndKeepsItsNorm() {
        double expected = IntStream.rangeClosed(-10, 10)
                .mapToDouble(i -> transmission(2 + i / 16.0) * Math.exp(-i * i / 8.0) / Math.sqrt(8 * Math.PI))
                .sum();
        Settings fine = Settings.defaults().withGrid(grid -> grid.withSize(2048).withSpacing(0.05));
        Simulation sim = Simulation.start(gpu, Schrodinger.model(), fine);
        sim.advanceTo(25);
        double[] density = sim.field("density").readDoubles();
        assertThat(0.05 * sum(density, 0, 2048)).isCloseTo(1, within(0.002));
        assertThat(0.05 * sum(density, 1024, 2048)).isCloseTo(expected, withinPercentage(1));
    }
}
