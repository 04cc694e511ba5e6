package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pulse passes 0.5 at s = 2, and is above 0.25 from s = 1 to 25. */
class ActivationMapsTest extends GpuTest {
    private static final Grid SHEET = Grid.of(21, 13).withSpacing(0.1);

    @Test
    void anObliquePlaneWaveBesideAnObstacleIsMapped() {
        Grid grid = SHEET.withMask((x, y) -> Math.hypot(x - 10, y - 6) > 2);
        Simulation sim = KnownWave.start(gpu, grid, 0.1, "pulse(t - (0.6 * x + 0.8 * y) / 0.05)");
        sim.observe(ActivationMaps.of("u").every(0.5));
        sim.advanceTo(80);
        double[] activation = sim.field("activation").readDoubles();
        for (int i = 0; i < activation.length; i++) {
            int x = i % 21;
            int y = i / 21;
            double expected = grid.contains(x, y) ? 2 + 2 * (0.6 * (x + 0.5) + 0.8 * (y + 0.5)) : Double.NaN;
            assertThat(activation[i]).isCloseTo(expected, within(1e-4));
        }
        assertThat(new double[] {sim.field("apd").min(), sim.field("apd").max()})
                .containsExactly(new double[] {24, 24}, within(1e-4));
        assertThat(new double[] {
                    sim.field("velocity").min(), sim.field("velocity").max()
                })
                .containsExactly(new double[] {0.05, 0.05}, within(1e-6));
        assertThat(sim.unit("velocity")).isEqualTo("cm/ms");
    }

    @Test
    void aPlaneWaveInAVolumeIsMapped() {
        Grid grid = Grid.of(7, 6, 5).withSpacing(0.1).withMask((x, y, z) -> x + y + z > 2);
        Simulation sim = KnownWave.start(gpu, grid, 0.1, "pulse(t - (2.0 * x + 3.0 * y + 6.0 * z) / 0.35)");
        sim.observe(ActivationMaps.of("u"));
        sim.advanceTo(50);
        assertThat(sim.field("activation").get(3, 2, 4)).isCloseTo(2 + (0.7 + 0.75 + 2.7) / 0.35, within(1e-4));
        assertThat(sim.field("apd").mean()).isCloseTo(24, within(1e-4));
        assertThat(sim.field("velocity").get(3, 2, 4)).isCloseTo(0.05, within(1e-6));
    }

    @Test
    void cellsThatHaveNotFiredAreNanAndTheLastStepsCount() {
        Simulation sim = KnownWave.start(gpu, SHEET, 0.1, "pulse(t - 10.0 * x + 0.35)");
        sim.observe(ActivationMaps.of("u").every(0.5));
        sim.advanceTo(2.2); // The last sample was at t = 2.
        assertThat(sim.field("activation").get(0, 0)).isCloseTo(2.15, within(1e-5));
        assertThat(sim.field("activation").get(1, 0)).isNaN();
        assertThat(sim.field("apd").finiteRange()).isEmpty();
        sim.reset();
        assertThat(sim.field("activation").finiteRange()).isEmpty();
    }

    @Test
    void firstLatestAndFromPickTheirBeat() {
        String train = "pulse(mod(t, 50.0) * (t < 50.0 ? 1.0 : 2.0))";
        Map<ActivationMaps, double[]> expected = Map.of(
                ActivationMaps.of("u"), new double[] {2, 24},
                ActivationMaps.of("u").from(5), new double[] {51, 12},
                ActivationMaps.of("u").latest(), new double[] {101, 12},
                ActivationMaps.of("u").levels(0.75, 0.5).every(0.2), new double[] {3, 18});
        expected.forEach((maps, values) -> {
            Simulation sim = KnownWave.start(gpu, Grid.of(2), 0.1, train);
            sim.observe(maps);
            sim.advanceTo(105);
            assertThat(new double[] {
                        sim.field("activation").get(1), sim.field("apd").get(1)
                    })
                    .containsExactly(values, within(1e-4));
        });
    }

    @Test
    void aCellThatStartsExcitedHasTimeZeroAndABumpIsNoBeat() {
        Simulation sim = KnownWave.start(gpu, Grid.of(2), 0.1, "x < 1.0 ? pulse(t + 5.0) : 0.4 * pulse(t)");
        sim.observe(ActivationMaps.of("u"));
        sim.advanceTo(40);
        assertThat(sim.field("activation").read()).containsExactly(0, Float.NaN);
        assertThat(sim.field("apd").get(0)).isCloseTo(20, within(1e-4));
        assertThat(sim.field("apd").get(1)).isNaN();
    }

    @Test
    void cellsThatAreExcitedTogetherHaveNoVelocityEvenWhenTheyAreMost() {
        // The first 30 cells fire within 0.003 of each other, and a front leaves them at a speed of 2.
        Simulation sim = KnownWave.start(gpu, Grid.of(40, 3), 0.1, "pulse(t - max(1e-4 * x, (x - 29.0) / 2.0))");
        sim.observe(ActivationMaps.of("u"));
        sim.advanceTo(10);
        assertThat(sim.field("velocity").finiteRange().orElseThrow())
                .containsExactly(new double[] {2, 2}, within(1e-4));
        assertThat(sim.field("velocity").get(20, 1)).isNaN();
        assertThat(sim.field("velocity").get(32, 1)).isCloseTo(2, within(1e-4));
    }

    /** A front of speed 2 and its mirror image hasten each other: their times add as exp(-T) does. */
    @Test
    void aFrontHasNoVelocityWhereItSpeedsIntoAWallOrAnotherFront() {
        for (int meeting : new int[] {60, 40}) {
            String arrival = "(30.0 - log(2.0 * cosh((x - " + meeting + ".3) / 2.0)))";
            Simulation sim = KnownWave.start(gpu, Grid.of(60, 3), 0.25, "pulse(t - 2.0 - " + arrival + ")");
            sim.observe(ActivationMaps.of("u"));
            sim.advanceTo(40);
            assertThat(sim.field("velocity").finiteRange().orElseThrow())
                    .containsExactly(new double[] {2, 2}, within(0.01));
            assertThat(sim.field("velocity").get(meeting - 9, 1)).isCloseTo(2, within(0.01));
        }
    }

    /** The front passes a cell in 0.7, and rises within about 1, which ten steps take. */
    @Tag("slow")
    @Test
    void aLargeSheetHasEachCellsVelocity() {
        Grid large = Grid.of(8, 10_240);
        Simulation sim = KnownWave.start(gpu, large, 0.1, "0.5 + 0.5 * tanh(2.0 * (t - 1.0 - 0.7 * x))");
        sim.observe(ActivationMaps.of("u"));
        sim.advanceTo(7);
        assertThat(sim.field("velocity").finiteRange().orElseThrow())
                .containsExactly(new double[] {1 / 0.7, 1 / 0.7}, within(0.005));
    }

    @Test
    void aResumedRunKeepsTheIntervalOfItsSamples(@TempDir Path folder) throws IOException {
        Grid large = Grid.of(8, 3072);
        String wave = "pulse(t - x)";
        ActivationMaps fine = ActivationMaps.of("u");
        for (List<ActivationMaps> order : List.of(List.of(fine, fine.coarse()), List.of(fine.coarse(), fine))) {
            Simulation first = KnownWave.start(gpu, large, 0.25, wave);
            first.observe(order.get(0));
            first.advanceTo(5);
            Checkpoint.save(first, folder.resolve("maps.ckpt"));
            Simulation second = KnownWave.start(gpu, large, 0.25, wave);
            second.observe(order.get(1));
            Checkpoint.read(folder.resolve("maps.ckpt")).restore(second);
            second.advanceTo(12);
            for (int x = 0; x < 8; x++) {
                assertThat(second.field("activation").get(x, 0)).isCloseTo(x + 2.5, within(1e-4));
            }
        }
    }

    @Test
    void aFrontKeepsItsSpeedsAlongAndAcrossFibres() {
        Simulation sim = KnownWave.start(
                gpu, Grid.of(61, 21), 0.1, "pulse(t - max(1.0, length(vec2((x - 30.5) / 4.0, y - 10.5))))");
        sim.observe(ActivationMaps.of("u"));
        sim.advanceTo(20);
        assertThat(sim.field("velocity").get(40, 10)).isCloseTo(4, within(1e-3));
        assertThat(sim.field("velocity").get(30, 15)).isCloseTo(1, within(1e-3));
        assertThat(sim.field("velocity").get(30, 10)).isNaN();
    }

    @Test
    void aFieldWithNoKnownLevelsAsksForThem() {
        Scenario bare = (scope, sim) -> sim.field("u", Field.of(scope, sim.grid(), new double[256 * 256]))
                .step(n -> {});
        Simulation sim = Simulation.start(gpu, bare, Map.of());
        assertThatThrownBy(() -> sim.observe(ActivationMaps.of("u"))).hasMessageContaining("--levels");
    }
}
