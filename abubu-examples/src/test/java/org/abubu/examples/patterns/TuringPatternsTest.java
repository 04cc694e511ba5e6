package org.abubu.examples.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.examples.Readings;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Growth rates are from linear theory, and the patterns' values from float64 runs of the same scheme. */
class TuringPatternsTest extends GpuTest {
    private Simulation coat(String preset) {
        return Simulation.start(gpu, new LiuLiawMaini(), Settings.defaults().withPreset(preset));
    }

    /** Follows one small cosine on a fine cable, once the decaying part of it has gone. */
    private double growthRate(Scenario scenario, double uniform, double wavenumber, double dt, double time) {
        int cells = 24;
        Settings settings = Settings.defaults()
                .withGrid(Grid.of(cells).withSpacing(Math.PI / wavenumber / cells))
                .withTimeStep(dt)
                .withInitial(
                        "u",
                        u -> u.fill((x, y) ->
                                uniform + 0.01 * Math.max(0.01, uniform) * Math.cos(Math.PI * (x + 0.5) / cells)));
        try (Simulation sim = Simulation.start(gpu, scenario, settings)) {
            Field u = sim.field("u");
            sim.advanceTo(time);
            double early = u.get(0) - u.get(cells - 1);
            sim.advanceTo(1.5 * time);
            return Math.log((u.get(0) - u.get(cells - 1)) / early) / (0.5 * time);
        }
    }

    @Test
    void theCoatsFastestModeGrowsAsTheoryHasIt() {
        double fastest = growthRate(new LiuLiawMaini(), 0, 0.270, 0.01, 20);
        assertThat(fastest).isCloseTo(0.0662, withinPercentage(1));
        assertThat(growthRate(new LiuLiawMaini(), 0, 0.25, 0.01, 20)).isLessThan(fastest);
        assertThat(growthRate(new LiuLiawMaini(), 0, 0.29, 0.01, 20)).isLessThan(fastest);
    }

    @Test
    void giererMeinhardtGrowsInItsBandOnly() {
        assertThat(growthRate(new GiererMeinhardt(), 2, 0.580, 5e-4, 2)).isCloseTo(0.2164, withinPercentage(1));
        assertThat(growthRate(new GiererMeinhardt(), 2, 0.360, 2e-3, 3)).isCloseTo(0, within(0.005));
        assertThat(growthRate(new GiererMeinhardt(), 2, 0.878, 5e-4, 2)).isCloseTo(0, within(0.005));
    }

    @Test
    @Tag("slow")
    void spotsHaveTheirNumberAndRange() {
        Simulation sim = coat("spots");
        sim.advance(sim.plannedSteps().orElseThrow());
        Field u = sim.field("u");
        assertThat(sim.time()).isEqualTo(500);
        assertThat(Readings.regions(u, value -> value > 0.5)).isBetween(28, 30);
        assertThat(u.min()).isCloseTo(-0.509, within(0.005));
        assertThat(u.max()).isCloseTo(1.126, within(0.005));
        assertThat(Readings.deviation(u)).isCloseTo(0.4411, within(0.005));
    }

    @Test
    @Tag("slow")
    void stripesAreFewAndAsDarkAsLight() {
        Simulation sim = coat("stripes");
        sim.advance(sim.plannedSteps().orElseThrow());
        Field u = sim.field("u");
        // With r2 = 0 the equations are odd in (u, v), so neither sign is preferred.
        assertThat(Readings.countAbove(u, 0) / (128.0 * 128)).isCloseTo(0.5, within(0.03));
        assertThat(Readings.regions(u, value -> value > 0)).isBetween(2, 14);
        assertThat(u.max()).isGreaterThan(0.1);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"leopard", "jaguar"})
    void theSecondStageBreaksTheSpotsIntoRosettes(String preset) {
        Simulation sim = coat(preset);
        Field u = sim.field("u");
        for (int time = 550; time <= 700; time += 50) {
            sim.advanceTo(time);
            assertThat(Math.max(-u.min(), u.max())).as("t = %d", time).isBetween(2.0, 13.0);
        }
        assertThat(Readings.regions(u, value -> value > 0.5)).isGreaterThan(30);
    }

    @Test
    void theSecondStageBeginsOnTimeAndAResetUndoesIt() {
        Settings small =
                Settings.defaults().withGrid(grid -> grid.withSize(16, 16)).with("r2_time", 1);
        Simulation young = Simulation.start(gpu, new LiuLiawMaini(), small);
        Simulation growing = Simulation.start(gpu, new LiuLiawMaini(), small.withPreset("leopard"));
        young.advance(50);
        float[] before = young.field("u").read();
        young.advance(1);
        for (int round = 0; round < 2; round++) {
            growing.advance(50);
            assertThat(growing.field("u").read()).isEqualTo(before);
            growing.advance(1);
            assertThat(growing.field("u").read()).isNotEqualTo(young.field("u").read());
            growing.reset();
        }
    }

    @Test
    @Tag("slow")
    void giererMeinhardtMakesItsSpots() {
        Simulation sim = Simulation.start(gpu, new GiererMeinhardt(), Map.of());
        sim.advanceTo(200);
        Field u = sim.field("u");
        assertThat(Readings.regions(u, value -> value > 3)).isBetween(157, 163);
        assertThat(u.max()).isCloseTo(6.237, withinPercentage(0.5));
        assertThat(u.mean()).isCloseTo(1.2553, withinPercentage(0.5));
        assertThat(sim.field("v").min()).isPositive();
    }
}
