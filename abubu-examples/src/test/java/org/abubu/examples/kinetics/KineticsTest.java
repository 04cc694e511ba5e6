package org.abubu.examples.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.abubu.Grid;
import org.abubu.examples.Readings;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Pointer;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are analytic, or from converged float64 solutions. */
class KineticsTest extends GpuTest {
    private Simulation plane(String preset) {
        return Simulation.start(gpu, new FhnPhasePlane(), Settings.defaults().withPreset(preset));
    }

    private static void assertAt(Simulation sim, double time, double u, double v) {
        sim.advanceTo(time);
        assertThat(sim.field("u").get(0)).isCloseTo(u, within(1e-3));
        assertThat(sim.field("v").get(0)).isCloseTo(v, within(1e-3));
    }

    @Test
    void michaelisMentenFollowsTheConvergedSolution() {
        Simulation sim = Simulation.start(gpu, new MichaelisMenten(), Map.of());
        Series trace = sim.probe(0.001, 0).series();
        assertAt(sim, 1, 0.67629, 0.56710);
        assertAt(sim, 5, 0.05181, 0.09619);
        assertThat(Readings.max(trace.column("v"))).isCloseTo(0.63650, within(1e-3));
    }

    @Test
    void michaelisMentenHasItsGroupsAndTimeScales() {
        MichaelisMenten.Groups groups =
                MichaelisMenten.Groups.of(Simulation.start(gpu, new MichaelisMenten(), Map.of()));
        assertThat(new double[] {groups.k(), groups.lambda(), groups.epsilon()})
                .containsExactly(new double[] {0.525, 0.5, 0.05}, within(1e-12));
        assertThat(groups.fastTime()).isCloseTo(0.0328, within(5e-5));
        assertThat(groups.slowTime()).isCloseTo(2.314, within(5e-4));
    }

    @Test
    void aTraceOfEnzymeStaysOnItsNullcline() {
        Simulation sim = Simulation.start(gpu, new MichaelisMenten(), Map.of("e0", 0.001));
        sim.advanceTo(1);
        double u = sim.field("u").get(0);
        assertThat(sim.field("v").get(0)).isCloseTo(u / (u + 0.525), within(1e-4));
        assertThat(1 - u - 0.525 * Math.log(u)).as("the integrated rate law").isCloseTo(0.5, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 3", "2, 4, 5", "4, 16, 17"})
    void hillCurvesShareTheirMidpoint(int n, double above, double below) {
        assertThat(Cooperative.hill(10.5, 10.5, n)).isCloseTo(0.5, within(1e-12));
        assertThat(Cooperative.hill(21, 10.5, n)).isCloseTo(above / below, within(1e-12));
    }

    @Test
    void twoSitesGiveTheQuasiSteadyRateAndKeepTheirMass() {
        Simulation sim = Simulation.start(gpu, new Cooperative(), Map.of("e0", 0.01, "s0", 10, "k4", 30));
        sim.advanceTo(2);
        double s = sim.field("s").get(0);
        double km = (1 + 20) / 0.2;
        double second = (1 + 30) / 20.0;
        double rate = 0.01 * s * (20 * second + 30 * s) / (km * second + second * s + s * s);
        assertThat(sim.field("R").get(0)).isCloseTo(rate, withinPercentage(0.5));
        assertThat(Cooperative.steadyRate(sim, s)).isCloseTo(rate, within(1e-12));
        assertThat(s
                        + sim.field("c1").get(0)
                        + 2 * sim.field("c2").get(0)
                        + sim.field("p").get(0))
                .isCloseTo(10, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"subthreshold, 0.1", "excitable, 0.9529"})
    void anExcitableCellHasAThreshold(String preset, double peak) {
        Simulation sim = plane(preset);
        Series trace = sim.probe(0.02, 0).series();
        assertAt(sim, 100, 0, 0);
        assertThat(Readings.max(trace.column("u"))).isCloseTo(peak, within(1e-3));
    }

    @Test
    void aBistableCellHasASecondRestAndASaddle() {
        assertAt(plane("bistable"), 200, 0.69315, 0.69315);
        Settings saddle = Settings.defaults()
                .withPreset("bistable")
                .with("u_start", 0.45685)
                .with("v_start", 0.45685);
        Simulation sim = Simulation.start(gpu, new FhnPhasePlane(), saddle);
        assertAt(sim, 1, 0.45685, 0.45685);
        sim.advanceTo(100);
        assertThat(Math.abs(sim.field("u").get(0) - 0.45685)).isGreaterThan(0.2);
    }

    @Test
    void theCellOscillatesWithOurKuAndRestsWithThePrintedKu() {
        Simulation sim = plane("oscillatory");
        Series trace = sim.probe(0.02, 0).series();
        sim.advanceTo(400);
        double[] u = trace.column("u");
        assertThat(Readings.period(Readings.rises(trace, 0), 200)).isCloseTo(22.857, withinPercentage(0.1));
        assertThat(Readings.max(Arrays.copyOfRange(u, u.length / 2, u.length))).isCloseTo(1.0086, within(1e-3));
        assertAt(plane("printed-oscillatory"), 200, 0.8819, 0.8819);
    }

    @Test
    void aClickStartsAnOrbitAtThatPlace() {
        Simulation sim = plane("excitable");
        sim.advanceTo(5);
        // The plane shows u from -0.45 to 1.25. Half way up is half way between the cubic's turning points.
        sim.pointer(Pointer.press(0.5, 0.5));
        double inflection = 1.15 / 3;
        assertAt(sim, 5, 0.4, -5 * inflection * (inflection - 0.15) * (inflection - 1));
        assertAt(sim, 100, 0, 0);
    }

    /** The first release saved this after 100 steps, with its own integrator and another layout of the state. */
    @Test
    void aReleasedCheckpointOpensWithItsHistoryAndNoWarning(@TempDir Path folder) throws IOException {
        Path released = Outside.root().resolve("abubu-examples/src/test/resources/fhn-phase-plane-format-1.ckpt");
        Simulation resumed = plane("excitable");
        List<String> warnings = new ArrayList<>();
        Logger log = Logger.getLogger("org.abubu");
        log.setFilter(warning -> !warnings.add(warning.getMessage()));
        try {
            Checkpoint.read(released).restore(resumed);
        } finally {
            log.setFilter(null);
        }
        assertThat(warnings).isEmpty();

        resumed.advance(100);
        Simulation unbroken = plane("excitable");
        unbroken.advance(200);
        assertThat(resumed.field("u").get(0)).isCloseTo(unbroken.field("u").get(0), within(1e-7));
        assertThat(history(resumed, folder)).containsExactly(history(unbroken, folder), within(1e-7));
    }

    /** Returns the rows of time, u and v that the views draw, as a checkpoint stores them. */
    private static double[] history(Simulation sim, Path folder) throws IOException {
        Checkpoint.save(sim, folder.resolve("a.ckpt"));
        try (FileSystem archive = FileSystems.newFileSystem(folder.resolve("a.ckpt"))) {
            byte[] npy = Files.readAllBytes(archive.getPath("state/arrays/history.npy"));
            double[] rows = new double[3 * 20_000];
            ByteBuffer.wrap(npy, npy.length - 8 * rows.length, 8 * rows.length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(rows);
            return rows;
        }
    }

    @Test
    void aGridOfMoreThanOneCellIsRefused() {
        Settings sheet = Settings.defaults().withGrid(Grid.of(4, 4));
        assertThatThrownBy(() -> Simulation.start(gpu, new Cooperative(), sheet))
                .hasMessageContaining("one well-stirred");
    }
}
