package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.abubu.Field;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The courses are straight lines between corners, so each crossing follows from a ratio. */
class Apd90Test extends GpuTest {
    private static final double NONE = Double.NaN;

    /** From -80 to 20, above -70 from 11 to 110. Then from a rest of -60 to 20, above -52 from 301 to 382. */
    private static final DoubleUnaryOperator TWO_RESTS =
            Potential.through(0, -80, 10, -80, 20, 20, 120, -80, 150, -80, 200, -60, 300, -60, 310, 20, 390, -60);

    @TempDir
    Path folder;

    private Simulation observed(Potential place, DoubleUnaryOperator course, ActivationMaps maps) {
        Simulation sim = place.start(gpu, 0.25, course);
        sim.observe(Beats.of("V", place.cell()));
        sim.observe(maps);
        return sim;
    }

    private Simulation run(Potential place, double time, double... corners) {
        Simulation sim = observed(place, Potential.through(corners), ActivationMaps.of("V"));
        sim.advanceTo(time);
        return sim;
    }

    private static void assertColumn(Simulation sim, String column, double... expected) {
        double[] found = sim.series("beats").column(column);
        assertThat(found).as(column).hasSameSizeAs(expected);
        for (int i = 0; i < found.length; i++) {
            assertThat(found[i]).as(column).isCloseTo(expected[i], within(1e-3));
        }
    }

    private static void assertMaps(Simulation sim, Potential place, double activation, double apd) {
        assertThat(sim.field("activation").get(place.cell())).isCloseTo(activation, within(1e-3));
        assertThat(sim.field("apd").get(place.cell())).isCloseTo(apd, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void eachBeatIsMeasuredAgainstItsOwnRestAndPeak(Potential place) {
        Simulation sim = observed(place, TWO_RESTS, ActivationMaps.of("V").latest());
        sim.advanceTo(110.25);
        assertMaps(sim, place, 14, 99);
        sim.advanceTo(400);
        assertColumn(sim, "t", 14, 303.75);
        assertColumn(sim, "apd", 99, 81);
        assertColumn(sim, "di", NONE, 191);
        assertColumn(sim, "peak", 20, 20);
        assertMaps(sim, place, 303.75, 81);
    }

    @ParameterizedTest
    @EnumSource
    void mapsLeaveOutABeatThatIsUnderWayWhenTheyBegin(Potential place) {
        Simulation sim =
                observed(place, TWO_RESTS, ActivationMaps.of("V").from(30).every(1));
        sim.advanceTo(382.5); // The last sample was at 382.
        assertMaps(sim, place, 303.75, 81);
    }

    @ParameterizedTest
    @EnumSource
    void givenLevelsAreObeyed(Potential place) {
        Simulation sim = place.start(gpu, 0.25, TWO_RESTS);
        sim.observe(Beats.of("V", place.cell()).levels(-20, -50));
        sim.observe(ActivationMaps.of("V").levels(-20, -50).latest());
        sim.advanceTo(400);
        assertColumn(sim, "apd", 77, 78.75);
        assertMaps(sim, place, 305, 78.75);
    }

    @ParameterizedTest
    @EnumSource
    void aSubthresholdResponseAndAnEarlyAfterdepolarisationAreNoBeats(Potential place) {
        Simulation sim = run(place, 200, 0, -80, 2, -55, 8, -80, 10, -80, 20, 20, 85, -45, 95, 0, 175, -80);
        assertColumn(sim, "apd", 154);
        assertMaps(sim, place, 14, 154);
    }

    @ParameterizedTest
    @EnumSource
    void aBeatThatIsCutShortHasNoDurationAndSpoilsNoOther(Potential place) {
        Simulation sim = run(place, 400, 0, -80, 10, 20, 90, -60, 100, 20, 200, -80, 250, -80, 260, 20, 360, -80);
        assertColumn(sim, "t", 4, 93.75, 254);
        assertColumn(sim, "apd", NONE, 81, 99);
        assertColumn(sim, "di", NONE, NONE, 79);
        assertMaps(sim, place, 4, 81);
    }

    @ParameterizedTest
    @EnumSource
    void aBeatThatSettlesAboveItsLevelIsMeasuredAgainstItsNewRest(Potential place) {
        Simulation sim = run(place, 250, 0, -80, 10, 20, 92, -62); // It falls through -53.8 at 83.8.
        assertColumn(sim, "apd", 79.8);
        assertMaps(sim, place, 4, 79.8);
    }

    @ParameterizedTest
    @EnumSource
    void aCellThatStartsExcitedIsMeasuredAgainstTheRestThatItReaches(Potential place) {
        Simulation sim = run(place, 150, 0, -10, 2, 20, 102, -80);
        assertColumn(sim, "t", 0);
        assertColumn(sim, "apd", 92);
        assertMaps(sim, place, 0, 92);
    }

    @ParameterizedTest
    @EnumSource
    void aPacemakersRestIsItsLowestValue(Potential place) {
        // It drifts through -53 after 70 ms, and falls through it 63 ms after its peak.
        DoubleUnaryOperator cycle = Potential.through(0, -60, 150, -45, 160, 10, 230, -60);
        Simulation sim = observed(
                place, t -> cycle.applyAsDouble(t % 230), ActivationMaps.of("V").latest());
        sim.advanceTo(470);
        assertColumn(sim, "apd", 153, 153);
        assertColumn(sim, "period", NONE, 230);
        assertMaps(sim, place, 380 + 15 / 5.5, 153);
    }

    @ParameterizedTest
    @EnumSource
    void aRunThatIsResumedInAnUpstrokeEndsWithTheSameBits(Potential place) throws IOException {
        DoubleUnaryOperator course = t -> TWO_RESTS.applyAsDouble(t + Math.sin(t) / 3);
        Simulation whole = observed(place, course, ActivationMaps.of("V").latest());
        whole.advanceTo(302.25);
        Checkpoint.save(whole, folder.resolve("half.ckpt"));
        whole.advanceTo(400);
        Simulation resumed = observed(place, course, ActivationMaps.of("V").latest());
        Checkpoint.read(folder.resolve("half.ckpt")).restore(resumed);
        resumed.advanceTo(400);
        assertThat(resumed.series("beats").column("apd"))
                .hasSize(2)
                .containsExactly(whole.series("beats").column("apd"));
        assertThat(resumed.field("apd").readDoubles())
                .containsExactly(whole.field("apd").readDoubles());
    }

    /** The first release saved these files in the second beat. It measured the time above -70 mV. */
    @ParameterizedTest
    @CsvSource({"HOST_CELL, format-1-host-cell.ckpt", "SHEET, format-1-sheet.ckpt"})
    void aMeasurementFromAReleasedCheckpointKeepsItsLevels(Potential place, String name) throws IOException {
        DoubleUnaryOperator course =
                Potential.through(0, -80, 10, 20, 110, -80, 150, -80, 160, 20, 210, -80, 250, -80, 260, 40, 320, -80);
        Simulation sim = observed(place, course, ActivationMaps.of("V").latest());
        Field map = sim.field("apd");
        Checkpoint.read(Outside.root().resolve("abubu-model/src/test/resources/org/abubu/model/" + name))
                .restore(sim);
        sim.advanceTo(220);
        assertColumn(sim, "apd", 99, 54);
        assertThat(map.get(place.cell())).isCloseTo(54, within(1e-3));

        Checkpoint.save(sim, folder.resolve("again.ckpt"));
        Simulation again = observed(place, course, ActivationMaps.of("V").latest());
        Checkpoint.read(folder.resolve("again.ckpt")).restore(again);
        again.advanceTo(330);
        assertColumn(again, "apd", 99, 54, 65 - 10 / 12.0);
        assertMaps(again, place, 250 + 40 / 12.0, 65 - 10 / 12.0);
    }

    /** The traces and their durations are Myokit's, from shared/data/README.md. */
    @ParameterizedTest
    @CsvSource({
        "beeler_reuter_model_1977, 288.93",
        "courtemanche_ramirez_nattel_model_1998, 308.32",
        "hodgkin_huxley_squid_axon_model_1952_modified, 4.18",
        "luo_rudy_1991, 343.16",
        "noble_model_1962, 443.45",
        "noble_model_1991, 144.94",
        "ohara_rudy_2011_endo, 304.16",
        "ten_tusscher_model_2006_epi, 292.14"
    })
    void publishedModelsHaveTheirReferenceDurations(String name, double apd90) throws IOException {
        Series trace = Series.read(Outside.shared("data/reference/" + name + ".csv"));
        double[] potentials = trace.column("V_mV");
        double dt = trace.row(1)[0];
        for (Potential place : new Potential[] {Potential.HOST_CELL, Potential.SHEET}) {
            Simulation sim = place.start(gpu, dt, t -> potentials[(int) Math.round(t / dt)]);
            sim.observe(Beats.of("V", place.cell()));
            sim.observe(ActivationMaps.of("V"));
            sim.advance(potentials.length - 1);
            assertThat(sim.series("beats").size()).isOne();
            assertThat(sim.series("beats").column("apd")[0]).isCloseTo(apd90, withinPercentage(0.2));
            assertThat(sim.field("apd").get(place.cell())).isCloseTo(apd90, withinPercentage(0.2));
        }
    }
}
