package org.abubu.examples.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.abubu.Grid;
import org.abubu.examples.Readings;
import org.abubu.model.Model;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

/** The examples of fourth order and of chemotaxis, with their default method and step, against linear analysis. */
class PatternEquationsTest extends GpuTest {
    /** Starts a ring of 32 cells with one small wave of wave number k, and returns the wave's rate of growth. */
    private double growth(Model model, double k, double level, double from, double to) {
        Grid ring = Grid.of(32).withSpacing(2 * Math.PI / k / 32).withBoundary(Grid.Boundary.PERIODIC);
        Settings wave = Settings.defaults()
                .withGrid(ring)
                .withInitial("u", u -> u.fill((x, y) -> level + 0.002 * Math.cos(2 * Math.PI * x / 32)));
        try (Simulation sim = Simulation.start(gpu, model, wave)) {
            sim.advanceTo(from);
            double start = sim.time();
            double before = Readings.deviation(sim.field("u"));
            sim.advanceTo(to);
            return Math.log(Readings.deviation(sim.field("u")) / before) / (sim.time() - start);
        }
    }

    @Test
    void aKuramotoSivashinskyWaveGrowsAtItsLinearRate() {
        assertThat(growth(KuramotoSivashinsky.model(), 0.5, 0, 0, 4)).isCloseTo(0.25 - 0.0625, withinPercentage(1));
    }

    /** The rate is k² (1 − 3 m² − κ k²) round the mean m. */
    @Test
    void aCahnHilliardWaveGrowsAtItsLinearRate() {
        assertThat(growth(CahnHilliard.model(), 0.5, 0.2, 0, 4)).isCloseTo(0.25 * (0.88 - 0.25), withinPercentage(1));
    }

    @Test
    void aCahnHilliardMixtureSeparatesAndKeepsItsMean() {
        Settings small = Settings.defaults().withPreset("droplets").withGrid(grid -> grid.withSize(32, 32));
        Simulation sim = Simulation.start(gpu, CahnHilliard.model(), small);
        double mean = sim.field("u").mean();
        sim.advanceTo(150);
        assertThat(sim.field("u").min()).isCloseTo(-1, within(0.1));
        assertThat(sim.field("u").max()).isCloseTo(1, within(0.1));
        assertThat(sim.field("u").mean()).isCloseTo(mean, within(1e-5));
    }

    /** The amplitude equation gives stripes of height √(4r/3), up to a share of the order of r/100. */
    @Test
    void swiftHohenbergStripesReachTheAmplitudeOfWeaklyNonlinearTheory() {
        Settings stripes = Settings.defaults()
                .withGrid(grid -> grid.withSize(24).withSpacing(2 * Math.PI / 24))
                .withInitial("u", u -> u.fill((x, y) -> 0.3 * Math.cos(2 * Math.PI * x / 24)));
        Simulation sim = Simulation.start(gpu, SwiftHohenberg.model(), stripes);
        sim.advanceTo(20);
        assertThat(Math.sqrt(2) * Readings.deviation(sim.field("u"))).isCloseTo(Math.sqrt(0.4), withinPercentage(1));
    }

    /** With r = 1 the two rates are −(k² + 1) ± k √χ. The faster decay has died out by t = 2. */
    @Test
    void aKellerSegelWaveGrowsAtItsLinearRate() {
        assertThat(growth(KellerSegel.model(), 1, 1, 2, 5)).isCloseTo(Math.sqrt(5) - 2, withinPercentage(1));
    }
}
