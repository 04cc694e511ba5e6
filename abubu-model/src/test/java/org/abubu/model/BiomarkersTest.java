package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.SeriesWriter;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Most courses are straight lines between corners, so each biomarker follows from a ratio. */
class BiomarkersTest extends GpuTest {
    private static final double NONE = Double.NaN;

    /** It rises through -10, -30 and -70 at 16, 15 and 11, and falls through them at 78, 118 and 198. */
    private static final DoubleUnaryOperator BEAT =
            Potential.through(0, -80, 10, -80, 14, -40, 16, -10, 18, 20, 218, -80);

    /** It is 1 at the activation at 14, and is back at 1.4 at 300. */
    private static final DoubleUnaryOperator CALCIUM = Potential.through(0, 1, 14, 1, 30, 5, 330, 1);

    @TempDir
    Path folder;

    private static Simulation observed(Simulation sim, int... cell) {
        sim.observe(Beats.of("V", cell));
        sim.observe(BiomarkerMaps.of("V"));
        return sim;
    }

    private Simulation run(Potential place, double time, double... corners) {
        Simulation sim = observed(place.start(gpu, 2, Potential.through(corners)), place.cell());
        sim.advanceTo(time);
        return sim;
    }

    private Simulation withCalcium(boolean onHost) {
        Scenario scenario = (scope, sim) -> {
            Field[] fields = new Field[2];
            Arrays.setAll(
                    fields,
                    i -> onHost
                            ? Field.of(scope, sim.grid(), new double[2])
                            : Float32Texture.create(scope, sim.grid(), 1).field(Channel.R));
            sim.name("cell")
                    .field("V", fields[0])
                    .field("ions.Ca_i", fields[1])
                    .unit("V", "mV")
                    .timeStep(2)
                    .init(() -> {
                        fields[0].fill(-80);
                        fields[1].fill(1);
                    })
                    .step(n -> {
                        fields[0].fill(BEAT.applyAsDouble((n + 1) * 2 % 400));
                        fields[1].fill(CALCIUM.applyAsDouble((n + 1) * 2 % 400));
                    });
        };
        return observed(Simulation.start(gpu, scenario, Settings.defaults().withGrid(Grid.of(2))), 1);
    }

    private static void assertColumn(Simulation sim, String column, double... expected) {
        double[] found = sim.series("beats").column(column);
        assertThat(found).as(column).hasSameSizeAs(expected);
        for (int i = 0; i < found.length; i++) {
            assertThat(found[i]).as(column).isCloseTo(expected[i], within(1e-3));
        }
    }

    /** The coarse ladder of the device cuts the corners of an upstroke, by up to 0.1 ms here. */
    private static void assertMap(Simulation sim, int[] cell, String name, double expected) {
        double tolerance = name.startsWith("apd") && !sim.field("V").isOnHost() ? 0.1 : 1e-3;
        assertThat(sim.field(name).get(cell)).as(name).isCloseTo(expected, within(tolerance));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theTableAndTheMapsHaveEveryBiomarkerOfABeat(boolean onHost) {
        Simulation sim = withCalcium(onHost);
        sim.advanceTo(790);
        // The rise through -30 is two thirds of a ms after 14, and that through -10 is at 16.
        double[] expected = {62, 118 - 14 - 2 / 3.0, 187, -80, 100, 15, 4, 286, 0, 0};
        for (int i = 0; i < expected.length; i++) {
            assertColumn(sim, BiomarkerMaps.NAMES.get(i), expected[i], expected[i]);
            assertMap(sim, new int[] {0}, BiomarkerMaps.NAMES.get(i), expected[i]);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRowThatAwaitsItsCalciumIsSavedAndThenCompletedByAResumedRun(boolean onHost) throws IOException {
        Simulation first = withCalcium(onHost);
        Path csv = folder.resolve("beats.csv");
        try (SeriesWriter writer = SeriesWriter.open(first.series("beats"), csv)) {
            first.advanceTo(250);
            writer.update();
            first.advanceTo(650);
            Checkpoint.save(first, folder.resolve("run.ckpt"));
            writer.finish();
        }
        assertColumn(first, "ca_duration", 286, NONE);
        assertThat(Files.readAllLines(csv)).hasSize(3);
        assertThat(Series.read(csv).column("ca_duration")[0]).isCloseTo(286, within(1e-3));

        Simulation resumed = withCalcium(!onHost);
        Checkpoint.read(folder.resolve("run.ckpt")).restore(resumed);
        resumed.advanceTo(790);
        assertColumn(resumed, "ca_duration", 286, 286);
        assertColumn(resumed, "period", NONE, 400);
        assertMap(resumed, new int[] {0}, "ca_duration", 286);
    }

    @ParameterizedTest
    @EnumSource(names = {"HOST_SHEET", "VOLUME"})
    void aDomeIsNoAfterdepolarisationAndBothLieWithinTheDurations(Potential place) {
        Simulation sim =
                run(place, 400, 0, -80, 10, 20, 20, -20, 50, 10, 150, -40, 180, -20, 200, -25, 220, -15, 350, -80);
        assertColumn(sim, "eads", 2);
        assertColumn(sim, "failed", 0);
        assertColumn(sim, "apd30", 90 - 7);
        assertColumn(sim, "apd50", 250 - 5);
        assertMap(sim, place.cell(), "eads", 2);
        assertMap(sim, place.cell(), "failed", 0);
        assertMap(sim, place.cell(), "apd50", 245);
        assertThat(sim.field("eads").get(Arrays.copyOf(new int[] {1}, place.cell().length)))
                .isZero();
        assertThat(sim.field("eads").readDoubles()[0]).as("outside the mask").isNaN();
    }

    @ParameterizedTest
    @EnumSource(names = {"HOST_SHEET", "VOLUME"})
    void aStimulusOrABeatThatComesBeforeRepolarisationIsAFailureAndNoAfterdepolarisation(Potential place) {
        Simulation sim =
                run(place, 600, 0, -80, 10, 20, 150, -30, 152, 10, 250, -80, 260, 20, 380, -60, 390, 20, 490, -80);
        assertColumn(sim, "failed", 1, 1, 0);
        assertColumn(sim, "eads", 0, 0, 0);
        assertMap(sim, place.cell(), "failed", 2);
        assertMap(sim, place.cell(), "eads", 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"HOST_SHEET", "VOLUME"})
    void aCellThatStaysExcitedHasFailedUntilItRepolarises(Potential place) {
        Simulation sim = run(place, 800, 0, -80, 10, 20, 50, -20, 820, -20, 880, -80);
        assertColumn(sim, "failed");
        sim.advanceTo(810);
        assertColumn(sim, "failed", 1);
        assertColumn(sim, "apd", NONE);
        assertMap(sim, place.cell(), "failed", 1);
        assertMap(sim, place.cell(), "apd30", NONE);
        sim.advanceTo(880);
        assertColumn(sim, "failed", 0);
        assertMap(sim, place.cell(), "failed", 0);
        assertMap(sim, place.cell(), "apd90", 869);
    }

    @Test
    void aFieldInOtherUnitsIsMeasuredAgainstItsOwnRestAndPeak() {
        Simulation sim =
                KnownWave.start(gpu, Grid.of(3, 2), 0.5, "0.1 + pulse(mod(t, 50.0) - 5.0) * (t < 50.0 ? 1.0 : 3.0)");
        sim.observe(Beats.of("u", 1, 1));
        sim.observe(BiomarkerMaps.of("u").latest());
        sim.advanceTo(100);
        assertColumn(sim, "apd50", 18, 18);
        assertColumn(sim, "apd90", 27.6, 27.6);
        assertColumn(sim, "upstroke", 0.25, 0.75);
        assertThat(sim.field("apd90").get(1, 1)).isCloseTo(27.6, within(1e-3));
        assertThat(sim.field("amplitude").get(1, 1)).isCloseTo(3, within(1e-3));
    }

    /** V = -80 + 120 exp(-((t - 50.3) / 10)²), whose peak and steepest point both lie between the outputs. */
    @Test
    void theAdaptiveMethodFindsPeakAndUpstrokeBetweenItsOutputs() {
        Equations bell =
                Equations.parse("bell", "v' = -2.4*(t - 50.3)*exp(-((t - 50.3)/10)^2)\ninit v=-80\n@ total=100\n");
        Model model = Model.builder(bell, Grid.of(1))
                .method(Model.Method.ADAPTIVE)
                .extend((scope, sim) -> sim.unit("v", "mV"))
                .build();
        Simulation sim =
                observed(Simulation.start(gpu, model, Settings.defaults().withTimeStep(20)), 0);
        sim.advanceTo(100);
        List<String> names = List.of("amplitude", "upstroke", "apd50");
        double[] expected = {120, 12 * Math.sqrt(2 / Math.E), 20 * Math.sqrt(Math.log(2))};
        for (int i = 0; i < expected.length; i++) {
            assertThat(sim.series("beats").column(names.get(i)))
                    .containsExactly(new double[] {expected[i]}, within(0.01));
            assertThat(sim.field(names.get(i)).get(0)).isCloseTo(expected[i], within(0.01));
        }
    }
}
