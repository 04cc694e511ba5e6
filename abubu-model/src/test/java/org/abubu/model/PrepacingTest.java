package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.abubu.AbubuException;
import org.abubu.Grid;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrepacingTest extends GpuTest {
    /** A leaky cell whose file paces it from 1 to 2 in every 10, but only twice. q sums the stimulus. */
    private static final String LEAKY = """
            par k=0.1, amp=1
            istim=amp*heav(mod(t,10)-1)*heav(2-mod(t,10))*heav(20-t)
            v'=-k*v+istim
            q'=istim
            """;

    /** Each beat of length 1 is one step of the logistic map. */
    private static final String LOGISTIC = "par r=3\ninit x=0.3\nx'=0\nglobal 1 t-0.5 {x=r*x*(1-x)}";

    @TempDir
    Path folder;

    private final List<String> lines = new ArrayList<>();

    private Model.Builder leaky(Grid grid) {
        Equations cell = Equations.parse("leaky.ode", LEAKY).withPotential("v").withStimulus("istim");
        return Model.builder(cell, grid).report(lines::add);
    }

    /** The potential after some beats, in each of which a pulse of rate 1 and length 1 starts at an offset. */
    private static double leaked(double k, int beats, double period, double offset) {
        double pulse = (1 - Math.exp(-k)) / k * Math.exp(-k * (period - offset - 1));
        return pulse * (1 - Math.exp(-k * period * beats)) / (1 - Math.exp(-k * period));
    }

    /** The biomarkers are of Myokit's 501st beat, sampled every 0.005 ms. */
    @ParameterizedTest
    @CsvSource({
        "ohara_rudy_2011_endo, 167.069, 208.191, 269.038, -88.0017, 128.010, 257.16",
        "ten_tusscher_model_2006_epi, 235.181, 273.309, 301.540, -85.4184, 122.799, 375.03"
    })
    void aPublishedCellMatchesMyokitAfter500Beats(
            String name, double apd30, double apd50, double apd90, double rest, double amplitude, double upstroke)
            throws IOException, URISyntaxException {
        Model.Builder model = Model.builder(Equations.read(Outside.shared("data/cellml/" + name + ".cellml")))
                .report(lines::add);
        Simulation sim = Runs.start(gpu, model.prepace(Prepacing.beats(500)));
        CellState myokit = CellState.read(
                Path.of(PrepacingTest.class.getResource(name + "-paced.txt").toURI()));
        CellState.of(Runs.start(gpu, model.prepace(Prepacing.beats(0)).state(myokit)))
                .values()
                .forEach((state, value) ->
                        assertThat(sim.field(state).get(0)).as(state).isCloseTo(value, withinPercentage(0.02)));

        sim.observe(Beats.of("V", 0));
        sim.advanceTo(1000);
        Series beats = sim.series("beats");
        Map.of(
                        "apd30",
                        apd30,
                        "apd50",
                        apd50,
                        "apd90",
                        apd90,
                        "rest",
                        rest,
                        "amplitude",
                        amplitude,
                        "upstroke",
                        upstroke)
                .forEach((column, value) ->
                        assertThat(beats.column(column)[0]).as(column).isCloseTo(value, withinPercentage(0.02)));
    }

    @ParameterizedTest
    @CsvSource({"10, 1", "4, 1", "35, 1", "1.5, 0"})
    void theFilesFirstPulseIsRepeatedAtAnyPeriod(double period, double offset) {
        Simulation sim =
                Runs.start(gpu, leaky(Grid.of(1)).prepace(Prepacing.beats(7).every(period)));
        assertThat(sim.field("v").get(0)).isCloseTo(leaked(0.1, 7, period, offset), within(1e-6));
        assertThat(sim.field("q").get(0)).isCloseTo(7, within(1e-9));
        assertThat(sim.time()).isZero();
    }

    @Test
    void theRunsOwnTrainGivesThePeriodAndThePulse() {
        Model.Builder model = leaky(Grid.of(1))
                .stimulate("v", Stimulus.everywhere().during(2, 3).rate(3).every(6));
        double longRun = Runs.until(gpu, model.landOn(6), 36).field("v").get(0);
        Simulation paced = Runs.until(gpu, model.prepace(Prepacing.beats(5)), 6);
        assertThat(paced.field("v").get(0)).isCloseTo(longRun, within(1e-6));
        assertThat(longRun).isCloseTo(3 * leaked(0.1, 6, 6, 2), within(1e-6));
    }

    @Test
    void aCellWithNoStimulusGetsAPulseThatSuitsItsUnitOfTime() {
        Model.Builder seconds = Runs.model("init v=-80\nv'=-(v+80)/0.2").report(lines::add);
        Simulation sim = Runs.start(gpu, seconds.prepace(Prepacing.beats(1).every(0.5)));
        double expected = 100 * 40 * (1 - Math.exp(-0.025)) * Math.exp(-0.495 / 0.2); // 100 mV in 5 ms
        assertThat(sim.field("v").get(0) + 80).isCloseTo(expected, withinPercentage(0.01));
        assertThatThrownBy(() -> Runs.start(gpu, seconds.prepace(Prepacing.beats(1))))
                .hasMessageContaining("needs a period");
    }

    @Test
    void aCellThatFiresByItselfCountsItsOwnBeatsAndEndsAtItsLowestPoint() {
        String circle = "init v=0.1\nv'=v*(1-v*v-w*w)-w\nw'=w*(1-v*v-w*w)+v";
        Simulation sim = Runs.start(gpu, Runs.model(circle).report(lines::add).prepace(Prepacing.steady()));
        assertThat(Math.hypot(sim.field("v").get(0), sim.field("w").get(0))).isCloseTo(1, within(1e-5));
        assertThat(sim.field("v").get(0)).isCloseTo(-1, within(1e-5));
        assertThat(sim.field("w").get(0)).isCloseTo(0, within(1e-3));
        assertThat(lines.get(0)).contains("beats of 6.28318", "to a steady state");
    }

    @ParameterizedTest
    @CsvSource({"2.8, 1", "2.99, 1", "3.01, 2", "3.2, 2", "3.5, 4", "3.56, 8", "3.835, 3"})
    void alternansIsRecognisedWithItsPeriod(double r, int cycle) {
        Model.Builder map = Runs.model(LOGISTIC).set("r", r).report(lines::add);
        Simulation sim = Runs.start(gpu, map.prepace(Prepacing.steady().every(1)));
        assertThat(sim.summary()).containsEntry("prepace_cycle", (double) cycle);
        assertThat(lines.get(0)).contains(cycle == 1 ? "to a steady state" : "alternans of period " + cycle);
        if (r != 2.99 && r != 3.01) { // Close to the onset, a hundred beats are too few to tell.
            assertThat(Runs.start(gpu, map.prepace(Prepacing.beats(100).every(1)))
                            .summary())
                    .containsEntry("prepace_cycle", (double) cycle);
        }
    }

    @Test
    void chaosEndsWithAnErrorAndInASweepSparesTheOtherPoints() throws IOException {
        Model.Builder map =
                Runs.model(LOGISTIC).prepace(Prepacing.steady().every(1).withCycleField());
        SweepFolder done = Sweep.builder(map.set("r", 2.5).build())
                .vary("r", List.of(2.5, 3.9, 3.2))
                .steps(0)
                .report(lines::add)
                .build()
                .run(folder);
        assertThat(lines).anyMatch(line -> line.contains("as an ensemble"));
        assertThat(done.column("x_mean")[0]).isCloseTo(0.6, within(1e-6));
        assertThat(done.column("prepace_cycle_mean")[2]).isEqualTo(2);
        assertThat(done.failures()).containsOnlyKeys(2);
        assertThat(done.failures().get(2)).contains("no steady state", "10000 beats", "'x'");
    }

    @Test
    void eachRegionOfTissueStartsFromItsOwnCell() {
        Grid cable = Grid.of(6).withRegions((x, y, z) -> x / 2);
        Model.Builder tissue = leaky(cable).diffuse("v", 0.1).set("k", 0.3, 1).prepace(Prepacing.beats(3));
        double usual = leaked(0.1, 3, 10, 0);
        double other = leaked(0.3, 3, 10, 0);
        Runs.assertClose(
                Runs.start(
                                gpu,
                                tissue.withoutStimulus()
                                        .backend(Model.Backend.CPU)
                                        .timeStep(0.1))
                        .field("v")
                        .readDoubles(),
                new double[] {usual, usual, other, other, usual, usual},
                1e-6,
                "v");
        assertThat(lines.get(0)).contains("as 2 cells");
    }

    @Test
    void aFewFarValuesDoNotBlurTheOthers() {
        Model.Builder tissue = leaky(Grid.of(2000))
                .diffuse("v", 0.1)
                .withoutStimulus()
                .backend(Model.Backend.CPU)
                .timeStep(0.01)
                .field("k", k -> k.fill((x, y) -> x == 0 ? 50 : 0.1 + 0.1 * x / 1999))
                .prepace(Prepacing.beats(1));
        double[] exact = IntStream.range(0, 2000)
                .mapToDouble(x -> leaked(x == 0 ? 50 : 0.1 + 0.1 * x / 1999, 1, 10, 0))
                .toArray();
        // The parts may be up to twice as wide as without the far value.
        Runs.assertClose(Runs.start(gpu, tissue).field("v").readDoubles(), exact, 4 * 0.1 / 256, "v");
    }

    @Test
    void aContinuousFieldIsCoveredByABoundedNumberOfCells() {
        Model.Builder tissue = leaky(Grid.of(2000))
                .diffuse("v", 0.1)
                .withoutStimulus()
                .backend(Model.Backend.CPU)
                .timeStep(0.1)
                .vary("k", 0, 0.1, 0.2)
                .prepace(Prepacing.beats(1));
        double[] exact = IntStream.range(0, 2000)
                .mapToDouble(x -> leaked(0.1 + 0.1 * x / 1999, 1, 10, 0))
                .toArray();
        // Half of a 256th of the range of k, times the steepest slope, which is below 4.
        Runs.assertClose(Runs.start(gpu, tissue).field("v").readDoubles(), exact, 4 * 0.1 / 512, "v");
        assertThat(lines.get(0)).contains("as 256 cells");

        Model.Builder many = Runs.model("par a=1, b=1, c=1\nv'=a-b*v-c*v*v", Grid.of(20, 20, 20))
                .diffuse("v", 0.1)
                .vary("a", 0, 1, 2)
                .vary("b", 1, 1, 2)
                .vary("c", 2, 1, 2)
                .prepace(Prepacing.beats(1).every(1));
        assertThatThrownBy(() -> Runs.start(gpu, many)).hasMessageContaining("too many ways to be pre-paced");
    }

    @Test
    void aResetPacesAgainWithThePresentParameters() {
        Simulation sim = Runs.start(gpu, leaky(Grid.of(1)).prepace(Prepacing.beats(3)));
        sim.set("k", 0.2);
        assertThat(sim.field("v").get(0)).isCloseTo(leaked(0.1, 3, 10, 1), within(1e-6));
        sim.reset();
        assertThat(sim.field("v").get(0)).isCloseTo(leaked(0.2, 3, 10, 1), within(1e-6));
    }

    /** The second model would pace to another state, so only the checkpoint can supply the first one's. */
    @Test
    void aResumedRunTakesThePacedStatesFromItsCheckpoint() throws IOException {
        Model.Builder model = leaky(Grid.of(3)).vary("k", 0, 0.1, 0.3);
        Simulation first = Runs.start(gpu, model.prepace(Prepacing.beats(3)));
        double[] paced = first.field("q").readDoubles();
        first.advanceTo(5);
        Checkpoint.save(first, folder.resolve("run.ckpt"));
        Model other = model.prepace(Prepacing.beats(9)).build();
        Checkpoint saved = Checkpoint.read(folder.resolve("run.ckpt"));
        Simulation second = Simulation.start(gpu, other, saved.settingsFor(other));
        assertThat(second.field("q").readDoubles()).containsExactly(paced);
    }

    @Test
    void aProtocolsParametersAreSweptOnSeveralThreads() throws IOException {
        Model model = leaky(Grid.of(1))
                .report(line -> {})
                .protocolParameter("bcl", 5)
                .protocolParameter("strength", 2)
                .stimulate(
                        "v",
                        p -> Stimulus.everywhere()
                                .during(0, 1)
                                .rate(p.get("strength"))
                                .every(p.get("bcl")))
                .prepace(p -> Prepacing.beats(4).every(p.get("bcl")))
                .build();
        SweepFolder done = Sweep.builder(model)
                .vary("bcl", List.of(4, 8, 0))
                .steps(0)
                .threads(2)
                .report(line -> {})
                .build()
                .run(folder);
        assertThat(done.column("v_mean")[0]).isCloseTo(2 * leaked(0.1, 4, 4, 0), within(1e-6));
        assertThat(done.column("v_mean")[1]).isCloseTo(2 * leaked(0.1, 4, 8, 0), within(1e-6));
        assertThat(done.failures().get(3)).contains("period must be above 0");
    }

    @Test
    void aFailureNamesItsBeat() {
        Model.Builder runaway =
                Runs.model("init x=0.3\nx'=x*x").prepace(Prepacing.beats(9).every(1));
        assertThatThrownBy(() -> Runs.start(gpu, runaway))
                .isInstanceOf(AbubuException.class)
                .hasMessageContaining("in beat 4 of pre-pacing");
    }
}
