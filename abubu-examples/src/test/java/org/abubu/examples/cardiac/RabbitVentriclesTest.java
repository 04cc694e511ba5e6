package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.VoxelFunction;
import org.abubu.sim.Probe;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model in a cell, a cable and a sheet. Expected values are from float64 reference runs by the same scheme. */
class RabbitVentriclesTest extends GpuTest {
    private Simulation start(Settings settings) {
        return Simulation.start(gpu, new RabbitVentricles(), settings);
    }

    private static Probe probe(Simulation sim, int... cell) {
        return sim.probe(List.of("V"), sim.timeStep(), cell);
    }

    /** Returns the times at which V passes a level, upwards or downwards. */
    private static double[] crossings(Probe probe, double level, boolean upwards) {
        double[] t = probe.series().column("t");
        double[] v = probe.series().column("V");
        return IntStream.range(1, t.length)
                .filter(i -> (v[i - 1] < level) == upwards && (v[i] >= level) == upwards)
                .mapToDouble(i -> t[i - 1] + (t[i] - t[i - 1]) * (level - v[i - 1]) / (v[i] - v[i - 1]))
                .toArray();
    }

    private static double apd(Probe probe) {
        return crossings(probe, -70, false)[0] - crossings(probe, -70, true)[0];
    }

    private static double delay(Probe near, Probe far) {
        return crossings(far, -40, true)[0] - crossings(near, -40, true)[0];
    }

    @ParameterizedTest
    @CsvSource({"0.05, -74.9, 41.84, 258.33", "0.05, -74.7, , 260.93", "0.01, -74.9, 37.59, 221.25"})
    void aSingleCellMatchesTheReferenceRun(double dt, double halfInactivation, Double peak, double apd) {
        Simulation sim =
                start(Settings.defaults().withPreset("cell").withTimeStep(dt).with("E_h", halfInactivation));
        Probe probe = probe(sim, 0);
        sim.advanceTo(apd + 5);
        assertThat(apd(probe)).isCloseTo(apd, withinPercentage(0.1));
        if (peak != null) {
            assertThat(Arrays.stream(probe.series().column("V")).max().orElseThrow())
                    .isCloseTo(peak, within(0.02));
        }
    }

    @ParameterizedTest
    @CsvSource({"200, 0.02, 48.91, 122.49", "160, 0.05, 44.79, 110.42", "100, 0.05, 34.51, 79.45"})
    void aCableMatchesTheReferenceRun(int n, double dt, double speed, double apd) {
        Simulation sim = start(
                Settings.defaults().withGrid(Grid.of(n).withSpacing(4.0 / n)).withTimeStep(dt));
        Probe near = probe(sim, 3 * n / 10);
        Probe far = probe(sim, 7 * n / 10);
        sim.advanceTo(185);
        assertThat(1600 / delay(near, far)).isCloseTo(speed, withinPercentage(0.1));
        assertThat(apd(far)).isCloseTo(apd, withinPercentage(0.1));
    }

    @Test
    @Tag("slow")
    void aSpiralLastsInASheet() {
        Simulation sim = start(Settings.defaults().withPreset("spiral"));
        sim.advanceTo(1000);
        Probe probe = probe(sim, 18, 18);
        sim.advanceTo(2000);
        double[] beats = crossings(probe, -40, true);
        double period = (beats[beats.length - 1] - beats[0]) / (beats.length - 1);
        assertThat(beats[beats.length - 1]).isGreaterThan(1880);
        assertThat(period).isCloseTo(104, withinPercentage(2));
    }

    /**
     * A wave spreads from an ellipse. Stretching the axis across the fibres would make it a circle, so the times at
     * points that correspond give the ratio of the speeds, whatever curvature does to them.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void speedsAlongAndAcrossFibresAt30DegreesGoAsTheRootOfTheirCoefficients(boolean volume) {
        double cos = Math.cos(Math.PI / 6);
        double dx = 0.005;
        VoxelFunction along = (x, y, z) -> (x - 80) * cos + (y + z - 60) * 0.5;
        VoxelFunction across = (x, y, z) -> (y + z - 60) * cos - (x - 80) * 0.5;
        VoxelFunction radius = (x, y, z) -> Math.hypot(along.at(x, y, z), 2 * across.at(x, y, z));
        Grid grid = volume
                ? Grid.of(161, 1, 121)
                        .withMask((x, y, z) -> radius.at(x, y, z) < 86)
                        .withFibres(cos, 0, 0.5)
                : Grid.of(161, 121).withFibres(cos, 0.5, 0);
        Simulation sim = start(Settings.defaults()
                .withGrid(grid.withSpacing(dx))
                .with("anisotropy", 4)
                .withTimeStep(0.005)
                .withInitial("V", v -> v.fill(0, (x, y, z) -> radius.at(x, y, z) < 24)));
        // 7 by 4 cells is within 0.3 degrees of the fibres.
        Probe[] probes = Arrays.stream(new int[][] {{115, 80}, {143, 96}, {70, 77}, {62, 91}})
                .map(at -> volume ? probe(sim, at[0], 0, at[1]) : probe(sim, at[0], at[1]))
                .toArray(Probe[]::new);
        sim.advanceTo(6.5);
        double fast = (along.at(143, 96, 0) - along.at(115, 80, 0)) / delay(probes[0], probes[1]);
        double slow = (across.at(62, 91, 0) - across.at(70, 77, 0)) / delay(probes[2], probes[3]);
        assertThat(fast / slow).isCloseTo(2, withinPercentage(5));
    }

    @Test
    void theIdealisedHeartHasTwoCavitiesAndFibresThatTurnThroughItsWall() {
        Grid heart = RabbitVentricles.Wall.ventricles(0.025);
        assertThat(heart.cells() * Math.pow(0.025, 3))
                .as("cm³; a rabbit's is 6.6")
                .isBetween(6.0, 7.5);
        int x = 32;
        int z = heart.depth() / 2;
        assertThat(IntStream.range(0, heart.height())
                        .filter(y -> heart.contains(x, y, z) && !heart.contains(x, y - 1, z)))
                .as("the free left wall, the septum and the right wall")
                .hasSize(3);
        // On this side the wall runs along x and z, so the x component is the sine of the helix angle.
        assertThat(Math.toDegrees(Math.asin(heart.fibre(x, 0, z)[0]))).isCloseTo(-60, within(7.0));
        assertThat(Math.toDegrees(Math.asin(heart.fibre(x, 15, z)[0]))).isCloseTo(60, within(7.0));
        assertThat(heart.fibre(x, 8, z)[1]).isCloseTo(0, within(0.03));
    }
}
