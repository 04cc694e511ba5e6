package org.abubu.model;

import static org.abubu.model.Runs.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.internal.spi.support.LeapingSteps;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The device's measurements are checked against analysis elsewhere. Here the host must find the same in the same values. */
class HostMeasurementsTest extends GpuTest {
    private static final Grid SHEET = Grid.of(62, 45).withSpacing(0.1);
    private static final Grid HOLED = SHEET.withMask((x, y) -> Math.hypot(x - 20, y - 25) > 6.5 && x + y > 9);
    private static final Grid BALL = Grid.of(15, 14, 13)
            .withSpacing(0.3)
            .withMask((x, y, z) -> Math.hypot(Math.hypot(x - 7, y - 7), z - 6) < 6.8);

    /** Four drifting waves, which make and lose some dozens of tips. The values are those of float32 on both sides. */
    private static Scenario waves(boolean onHost, String unit) {
        return (scope, sim) -> {
            Grid grid = sim.grid();
            Field u = onHost
                    ? Field.of(scope, grid, new double[grid.width() * grid.height() * grid.depth()])
                    : Float32Texture.create(scope, grid, 1).field(Channel.R);
            sim.field("u", u, -80, 0)
                    .unit("u", unit)
                    .units("ms", "cm")
                    .timeStep(0.5)
                    .init(() -> u.fill((x, y, z) -> wave(x, y, z, 0)))
                    .step(n -> u.fill((x, y, z) -> wave(x, y, z, n + 1)));
        };
    }

    private static float wave(int x, int y, int z, double step) {
        double sum = Math.sin(0.41 * x + 0.13 * z - 0.11 * step)
                + Math.sin(0.37 * y - 0.12 * step + 1)
                + Math.sin(0.23 * x - 0.31 * y + 0.1 * step + 2)
                + 0.5 * Math.sin(0.29 * (x + y + z) + 0.09 * step);
        return (float) (-35 + 50 * Math.tanh(sum));
    }

    private Simulation start(boolean onHost, Grid grid, String unit) {
        Simulation sim =
                Simulation.start(gpu, waves(onHost, unit), Settings.defaults().withGrid(grid));
        sim.observe(ActivationMaps.of("u"));
        sim.observe(Beats.of("u", Arrays.copyOf(new int[] {3, 8, 7}, grid.dimensions())));
        // The second electrode lies in the tissue, and the fifth begins a second pass on the device.
        sim.observe(PseudoEcg.of("u")
                .electrode(8, 1, 2)
                .electrode(2.13, 1.02, 0)
                .electrode(-1, -1, 0.5)
                .electrode(500, 0, 0)
                .electrode(3, 9, -1));
        if (grid.dimensions() == 2) {
            sim.observe(SpiralTips.of("u"));
        }
        return sim;
    }

    static Stream<Grid> grids() {
        return Stream.of(
                Grid.of(1500).withSpacing(0.1), SHEET, HOLED, HOLED.withBoundary(Grid.Boundary.PERIODIC), BALL);
    }

    @ParameterizedTest
    @MethodSource("grids")
    void theHostFindsWhatTheDeviceFinds(Grid grid) {
        Simulation device = start(false, grid, "");
        Simulation host = start(true, grid, "");
        device.advance(150);
        host.advance(150);
        assertThat(host.field("activation").isOnHost()).isTrue();
        assertSameResults(host, device);
    }

    @Test
    void theEcgFollowsAChangeOfTheMask() {
        List<Simulation> both = List.of(start(true, SHEET, ""), start(false, SHEET, ""));
        for (Simulation sim : both) {
            sim.advance(10);
            sim.setGrid(HOLED.withSpacing(0.2));
            sim.advance(10);
        }
        assertSameEcg(both.get(0), both.get(1));
    }

    @ParameterizedTest
    @CsvSource({"true, true, ''", "true, false, ''", "false, true, ''", "true, false, mV", "false, true, mV"})
    void measurementsCarryOnFromACheckpointOfEitherKind(
            boolean savedOnHost, boolean resumedOnHost, String unit, @TempDir Path folder) throws IOException {
        Simulation unbroken = start(savedOnHost, HOLED, unit);
        unbroken.advance(71); // Between the two contours of a search for tips.
        Checkpoint.save(unbroken, folder.resolve("run.ckpt"));
        unbroken.advance(79);
        Simulation resumed = start(resumedOnHost, HOLED, unit);
        Checkpoint.read(folder.resolve("run.ckpt")).restore(resumed);
        resumed.advance(79);
        assertSameResults(resumed, unbroken);
    }

    @Test
    void aStepperMayLeapBetweenSamplesAndTheResultsStayTheSame() {
        List<Simulation> sims = new ArrayList<>();
        List<Series> traces = new ArrayList<>();
        int[] leaps = {0};
        for (long longest : new long[] {1, 100}) {
            Scenario leaping = (scope, sim) -> {
                waves(true, "").define(scope, sim);
                Field u = sim.simulation().field("u");
                sim.step(new LeapingSteps() {
                    @Override
                    public void accept(long step) {
                        leap(step, 1);
                    }

                    @Override
                    public long leap(long step, long most) {
                        long taken = Math.min(most, longest);
                        leaps[0] += taken > 1 ? 1 : 0;
                        u.fill((x, y, z) -> wave(x, y, z, (double) (step + taken)));
                        return taken;
                    }
                });
            };
            Simulation sim = Simulation.start(gpu, leaping, Settings.defaults().withGrid(SHEET));
            traces.add(sim.probe(5.3, 3, 8).series());
            sim.observe(ActivationMaps.of("u").from(2).every(3.5));
            sim.observe(SpiralTips.of("u").every(6.5).lag(2));
            sim.observe(PseudoEcg.of("u").electrode(8, 1, 2).every(5.5));
            sim.advance(300);
            sims.add(sim);
        }
        assertThat(leaps[0]).isGreaterThan(50);
        assertThat(traces.get(1).column("u"))
                .hasSize(29)
                .isEqualTo(traces.get(0).column("u"));
        assertThat(sims.get(1).field("apd").readDoubles())
                .isEqualTo(sims.get(0).field("apd").readDoubles());
        assertThat(sims.get(1).series("tip_count").size()).isEqualTo(23);
        assertSameColumns(sims.get(1), sims.get(0), "tips", 0, "t", "x", "y", "path");
        assertSameColumns(sims.get(1), sims.get(0), "ecg", 0, "t", "e1");
    }

    private static void assertSameResults(Simulation found, Simulation expected) {
        for (String map : List.of("activation", "apd")) {
            double[] times = expected.field(map).readDoubles();
            assertThat(Arrays.stream(times).filter(time -> time > 0).count()).isGreaterThan(300);
            assertClose(found.field(map).readDoubles(), times, 1e-4, map);
        }
        assertThat(expected.series("beats").size()).isPositive();
        assertSameColumns(found, expected, "beats", 0, "t", "apd", "peak");
        assertSameEcg(found, expected);
        if (found.grid().dimensions() == 2) {
            assertThat(expected.series("tips").size()).isGreaterThan(500);
            assertSameColumns(found, expected, "tip_count", 0, "t", "count");
            assertSameColumns(found, expected, "tips", 0, "t", "turn", "path");
            // A place is rounded to a thousandth of a cell, and the two precisions may round it apart.
            assertSameColumns(found, expected, "tips", 1.01e-4, "x", "y");
        }
    }

    private static void assertSameEcg(Simulation found, Simulation expected) {
        assertSameColumns(found, expected, "ecg", 0, "t");
        for (String lead : List.of("e1", "e2", "e3", "e4", "e5")) {
            double size = Arrays.stream(KnownWave.column(expected, "ecg", lead))
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            assertThat(size).isPositive();
            assertSameColumns(found, expected, "ecg", 1e-5 * size, lead);
        }
    }

    private static void assertSameColumns(
            Simulation found, Simulation expected, String series, double tolerance, String... columns) {
        for (String column : columns) {
            double[] values = KnownWave.column(found, series, column);
            assertClose(values, KnownWave.column(expected, series, column), tolerance, series + " " + column);
        }
    }
}
