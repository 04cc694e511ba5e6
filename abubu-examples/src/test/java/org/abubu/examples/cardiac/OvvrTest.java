package org.abubu.examples.cardiac;

import static org.abubu.examples.Readings.falls;
import static org.abubu.examples.Readings.rises;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.Grid;
import org.abubu.model.Model;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from float64 reference runs: Myokit's CVODES for the cells, and fixed steps for the tissue. */
class OvvrTest extends GpuTest {
    private static final Model OVVR =
            Ovvr.model().toBuilder().report(line -> {}).build();

    private static Settings preset(String name) {
        return Settings.defaults().withPreset(name);
    }

    /** The time and potential of each minimum above -60 mV, 200 ms or more into the beat, that a rise of 5 mV follows. */
    private static List<double[]> afterdepolarizations(double[] t, double[] v) {
        List<double[]> starts = new ArrayList<>();
        int low = 0;
        for (int i = 1; i < v.length - 1; i++) {
            low = v[i] < v[i - 1] && v[i] <= v[i + 1] ? i : low;
            if (v[i] > v[i - 1] && v[i] >= v[i + 1] && t[low] > 210 && v[low] > -60 && v[i] - v[low] > 5) {
                starts.add(new double[] {t[low], v[low]});
            }
        }
        return starts;
    }

    @ParameterizedTest
    @CsvSource({"cell, 300.5, 0", "cell-printed, 377.1, 0", "cell-ead, 1020.1, 1"})
    void eachCellPresetHasItsDurationAndAfterdepolarizations(String name, double duration, int count) {
        checkCell(preset(name), duration, count);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "0, 2, 0.45, 1, 255.0, 0",
        "0, 2, 1, 0.45, 467.2, 0",
        "0, 1, 1, 0.10, 1285.4, 1",
        "2, 1, 1, 1, 427.9, 0",
        "2, 1, 1.5, 0.45, 1376.2, 2",
        "2, 2, 2, 0.45, 1974.9, 4"
    })
    void otherCellTypesAndScalesHaveTheirDurationsAndAfterdepolarizations(
            int type, double sodium, double calcium, double potassium, double duration, int count) {
        Settings cell = preset("cell")
                .with("celltype", type)
                .with("GNa_scale", sodium)
                .with("PCa_scale", calcium)
                .with("GKr_scale", potassium);
        checkCell(cell, duration, count);
    }

    private void checkCell(Settings settings, double duration, int count) {
        Simulation sim = Simulation.start(gpu, OVVR, settings);
        Series trace = sim.probe(List.of("V"), 0.1, 0).series();
        sim.advanceTo(duration + 50);
        double[] t = trace.column("t");
        double[] v = trace.column("V");
        assertThat(falls(t, v, -70)[0] - rises(t, v, -70)[0]).isCloseTo(duration, withinPercentage(1));
        assertThat(afterdepolarizations(t, v)).hasSize(count);
    }

    @Test
    void theAfterdepolarizationSurvivesFloat32AndALongStep() {
        Model shader = OVVR.toBuilder().backend(Model.Backend.GPU).build();
        Settings kicked = preset("cell-ead").withTimeStep(0.1).withInitial("V", v -> v.fill(20));
        Simulation sim = Simulation.start(gpu, shader, kicked);
        Series trace = sim.probe(List.of("V"), 0.5, 0).series();
        sim.advanceTo(1050);
        double[] start =
                afterdepolarizations(trace.column("t"), trace.column("V")).get(0);
        assertThat(start[0]).isCloseTo(532, withinPercentage(1));
        assertThat(start[1]).isCloseTo(-21.2, within(0.3));
        assertThat(falls(trace.column("t"), trace.column("V"), -70)[0]).isCloseTo(1011, withinPercentage(1));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1, 34.41, 316.5", "2, 47.99, 301.4"})
    void theCableMatchesTheReferenceRun(double sodium, double speed, double duration) {
        Simulation sim = Simulation.start(gpu, OVVR, preset("cable").with("GNa_scale", sodium));
        Series near = sim.probe(List.of("V"), 0.1, 60).series();
        Series far = sim.probe(List.of("V"), 0.1, 140).series();
        sim.advanceTo(420);
        double[] t = far.column("t");
        double[] v = far.column("V");
        double delay = rises(t, v, -40)[0] - rises(t, near.column("V"), -40)[0];
        assertThat(1000 * 80 * 0.02 / delay).isCloseTo(speed, withinPercentage(1));
        assertThat(falls(t, v, -70)[0] - rises(t, v, -70)[0]).isCloseTo(duration, withinPercentage(1));
    }

    @Test
    void theStoredStartOfTheSpiralEqualsTheStateAfter49Beats() {
        Simulation sim = Simulation.start(gpu, Ovvr.paced(OVVR.equations()).build(), Settings.defaults());
        sim.advanceTo(49 * Ovvr.PERIOD);
        List<String> states = OVVR.equations().states();
        double[] stored = Arrays.stream(Ovvr.AFTER_49_BEATS.split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(stored).hasSameSizeAs(states);
        for (int i = 0; i < states.size(); i++) {
            assertThat(stored[i])
                    .as(states.get(i))
                    .isCloseTo(sim.field(states.get(i)).get(0), withinPercentage(1e-3));
        }
    }

    @Test
    void slowGatesTakeLongStepsExceptWhereAnAfterdepolarizationMakesTheBeatTooSensitive() {
        Grid grid = Grid.of(40, 40);
        assertThat(Simulation.start(gpu, OVVR, Settings.defaults().withGrid(grid.withSpacing(0.02)))
                        .odesPerStep())
                .isEqualTo(16 * 1600 + 25 * 1600 / 8);
        assertThat(Simulation.start(gpu, OVVR, preset("fig15").withGrid(grid.withSpacing(0.04)))
                        .odesPerStep())
                .isEqualTo(41 * 1600);
    }

    @Test
    void theSpiralStartsWithAllPhasesOfTheBeatRoundItsCentre() {
        Grid grid = Grid.of(40, 40).withSpacing(0.04);
        Simulation sim = Simulation.start(gpu, OVVR, preset("fig15").withGrid(grid));

        // A quarter of a turn is 75 ms, and the front lies just above the positive x axis.
        assertThat(sim.field("V").get(20, 25)).isGreaterThan(0);
        assertThat(sim.field("V").get(25, 19)).isLessThan(-70);
    }

    /** A cell is re-excited once it has gone from above 10 mV to below -10 and back, without falling below -60. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"fig15, 0.05, 0.5", "fig15-printed, 0, 0.03", "fig15-strong, 0.8, 1"})
    void theShareOfTheSheetThatIsExcitedAgainMatchesTheReferenceRun(String name, double least, double most) {
        Simulation sim = Simulation.start(gpu, OVVR, preset(name));
        int[] stage = new int[sim.grid().cells()];
        for (int time = 0; time <= 1000; time += 20) {
            sim.advanceTo(time);
            float[] v = sim.field("V").read();
            for (int i = 0; i < v.length; i++) {
                boolean onward = stage[i] == 1 ? v[i] < -10 : v[i] > 10;
                stage[i] = stage[i] == 3 ? 3 : v[i] < -60 ? 0 : onward ? stage[i] + 1 : stage[i];
            }
        }
        double share = (double) Arrays.stream(stage).filter(s -> s == 3).count() / stage.length;
        assertThat(share).isBetween(least, most);
        assertThat(sim.field("V").max()).as("still active").isGreaterThan(0);
    }
}
