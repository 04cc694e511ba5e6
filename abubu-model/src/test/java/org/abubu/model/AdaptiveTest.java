package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.abubu.Grid;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Uncoupled cells with no step given, against solutions in closed form. */
class AdaptiveTest extends GpuTest {
    private static final String OSCILLATOR = "par w=1\ninit u=1\nu'=v\nv'=-w^2*u\n@ total=20";

    @TempDir
    Path folder;

    private double value(String text, double time, String field) {
        return until(gpu, model(text), time).field(field).get(0);
    }

    @Test
    void aFrequencyThatJumpsAfterTheUsualLengthIsFollowed() {
        assertThat(value("w=1+heav(t-25)*60\ninit u=1\nu'=w*v\nv'=-w*u", 50, "u"))
                .isCloseTo(Math.cos(1550), within(1e-5));
    }

    @Test
    void aShortLateDoseIsGivenWhole() {
        String dose = "par t1=50.05, dur=0.02, k=0.01\nc'=10*heav(t-t1)*heav(t1+dur-t)-k*c";
        assertThat(value(dose, 168, "c")).isCloseTo(1000 * Math.expm1(0.0002) * Math.exp(-1.1795), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1e6*heav(t-1234.5)*heav(1234.500001-t); 1",
                "if(abs(t-777.7)<1e-4)then(5000)else(0); 1",
                "1000*(mod(t,700)<0.001); 3",
                "1000*((t-flr(t/700)*700)>699.999); 2",
                "1e6*max(0,1e-3-abs(t-1500)); 1",
                "1000*(sin(pi*t/1000)>cos(pi*5e-6))/10; 1",
                "exp(-((t-1900.3)/0.001)^2)/(0.001*sqrt(pi)); 1",
                "500*(tanh((t-900)*1e4)-tanh((t-900.001)*1e4)); 1",
                "mod(t,700)*exp(-mod(t,700)); 3",
                "exp(-mod(t,700)/0.03)-exp(-mod(t,700)/0.005); 0.075",
                "max(t-1700,0)*exp(-max(t-1700,0)); 1",
                "heav(t-800)*(t-800)*exp(-(t-800)); 1",
                "heav(min(t,5)-t)/5+100*heav(t-1000)*heav(1000.01-t); 2"
            })
    void aPulseIsFoundHoweverItIsWritten(String rate, double area) {
        assertThat(value("q'=" + rate + "\n@ total=10000", 2000, "q")).isCloseTo(area, withinPercentage(1e-3));
    }

    @Test
    void aNarrowWindowOfAVariableIsFound() {
        assertThat(value("s'=1\nq'=1000*heav(s-7.3)*heav(7.301-s)", 20, "q")).isCloseTo(1, within(1e-5));
    }

    @Test
    void aPulseThatAClockOrAnEventTimesIsFound() {
        assertThat(value("s'=1\nc'=exp(-((s-53)/0.1)^2)\n@ total=100", 100, "c"))
                .isCloseTo(0.1 * Math.sqrt(Math.PI), within(1e-6));
        String synapse = "par last=-1000\ng'=(t-last)*exp(-(t-last))\nglobal 1 t-3700 {last=t}\n@ total=10000";
        assertThat(value(synapse, 10_000, "g")).isCloseTo(1, within(1e-5));
    }

    @Test
    void aVariableThatRunsOutStaysAtZero() {
        assertThat(value("c'=-1e-3*c/(1e-9+c)\nc(0)=1\n@ total=2000", 2000, "c"))
                .isCloseTo(0, within(1e-8));
        assertThat(value("h'=-sqrt(h)\nh(0)=1", 5, "h")).isCloseTo(0, within(1e-8));
        // In the end c follows its source: c^0.7 = 10 a.
        assertThat(value("a'=-10*a\nc'=10*a-c^0.7\na(0)=1", 8, "c"))
                .isCloseTo(Math.pow(10 * Math.exp(-80), 1 / 0.7), within(1e-12));
    }

    @Test
    void aSpikeThatIsTooFastForTheClockStillReachesItsThreshold() {
        // It takes 1 - exp(-60) to rise from 0 to 60.
        assertThat(value("v'=exp(v)\nn'=0\nglobal 1 v-60 {v=0;n=n+1}", 10.5, "v"))
                .isCloseTo(Math.log(2), within(1e-4));
    }

    @Test
    void eachPointOfASweepIsMeasuredAtAStepThatSuitsIt() throws IOException {
        SweepFolder done = Sweep.builder(
                        model("par w=1\nu'=w*v\nv'=-w*u\nv(0)=1\n@ total=100").build())
                .vary("w", List.of(1, 1000))
                .duration(5)
                .onStart(sim -> sim.observe(ActivationMaps.of("u").levels(0.5, 0.5)))
                .report(line -> {})
                .build()
                .run(folder);
        assertThat(done.column("apd_mean")[0]).isCloseTo(2 * Math.PI / 3, withinPercentage(0.2));
        assertThat(done.column("apd_mean")[1]).isCloseTo(2 * Math.PI / 3000, withinPercentage(0.2));
    }

    @Test
    void aBeatThatFallsBetweenTwoSamplesIsRefusedWithARemedy() {
        Model.Builder flash = model("u'=-1e5*u\nu(0)=1");
        Simulation coarse = start(gpu, flash);
        coarse.observe(Beats.of("u", 0).levels(0.9, 0.5));
        assertThatThrownBy(() -> coarse.advanceTo(1))
                .hasMessageContaining("too short")
                .hasMessageContaining("--dt");
        Simulation fine = start(gpu, flash.method(Model.Method.ADAPTIVE).timeStep(1e-7));
        fine.observe(Beats.of("u", 0).levels(0.9, 0.5));
        fine.advanceTo(1e-4);
        assertThat(fine.series("beats").column("apd")[0]).isCloseTo(Math.log(2) / 1e5, withinPercentage(0.01));
    }

    @Test
    void aStiffVariableIsRightBetweenTheIntegratorsSteps() {
        Simulation sim = start(gpu, model("y'=-1e9*(y-sin(t))+cos(t)"));
        Series trace = sim.probe(0.02, 0).series();
        sim.advanceTo(20);
        assertThat(trace.column("y"))
                .containsExactly(Arrays.stream(trace.column("t")).map(Math::sin).toArray(), within(1e-5));
    }

    /** The values are those of the test set for initial value problems of Mazzia and Magherini. */
    @Test
    void classicalStiffProblemsHaveTheirPublishedValues() {
        Simulation pol = until(gpu, model("u'=v\nv'=((1-u^2)*v-u)/1e-6\nu(0)=2\n@ total=2"), 2);
        assertThat(pol.field("u").get(0)).isCloseTo(1.706167732170483, withinPercentage(1e-3));
        String oregonator =
                "a'=77.27*(b+a*(1-8.375e-6*a-b))\nb'=(c-(1+a)*b)/77.27\nc'=0.161*(a-c)\ninit a=1,b=2,c=3\n@ total=360";
        assertThat(value(oregonator, 360, "b")).isCloseTo(1228.178521549917, withinPercentage(1e-3));
    }

    @Test
    void aPopulationGrowsBackFromATraceOfItself() {
        assertThat(value("n'=-40*sin(t)*n\nn(0)=1", 6, "n"))
                .isCloseTo(Math.exp(40 * (Math.cos(6) - 1)), withinPercentage(0.01));
    }

    @Test
    void eventsAreLocated() {
        Simulation neuron = until(gpu, model("v'=2-v\nn'=0\nglobal 1 v-1 {v=0;n=n+1}"), 20);
        assertThat(neuron.field("n").get(0)).isEqualTo(28);
        assertThat(neuron.field("v").get(0)).isCloseTo(2 - 2 * Math.exp(28 * Math.log(2) - 20), within(1e-5));
        assertThat(value("n'=0\nglobal 1 sin(50*t)-0.999999 {n=n+1}", 20, "n")).isEqualTo(159);
        assertThat(value("n'=0\nglobal 0 t-3.21 {n=n+1}", 20, "n")).isEqualTo(1);
    }

    @Test
    void aBallBouncesUntilItsBouncesPileUp() {
        // It lands at t = 1, 2, 2.5, 2.75 and so on.
        Simulation ball = until(gpu, model("h'=w\nw'=-2\nh(0)=1\nglobal -1 h {w=-w/2}"), 2.6);
        assertThat(ball.field("h").get(0)).isCloseTo(0.015, within(1e-9));
        assertThatThrownBy(() -> ball.advanceTo(4))
                .hasMessageContaining("test.ode:4")
                .hasMessageContaining("ever more often");
    }

    @Test
    void aRateThatSwitchesBackAndForthHoldsItsVariable() {
        Simulation sim = until(gpu, model("x'=-sign(x)+0.2*t\nx(0)=0.9\n@ total=10"), 4);
        assertThat(sim.field("x").get(0)).isCloseTo(0, within(1e-4));
        sim.advanceTo(7); // It lets go at t = 5.
        assertThat(sim.field("x").get(0)).isCloseTo(0.4, within(1e-4));
    }

    @Test
    void aRateThatIsNotFiniteIsNamedAndEndsTheRun() {
        Simulation sim = start(gpu, model("u'=-1\nv'=sqrt(u)\nu(0)=1"));
        assertThatThrownBy(() -> sim.advanceTo(2)).hasMessageContaining("t = 1").hasMessageContaining("'v'");
        assertThatThrownBy(() -> sim.advance(1)).hasMessageContaining("Reset");
        sim.reset();
        sim.advanceTo(0.5);
        assertThat(sim.field("u").get(0)).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void stimuliActAtTheirOwnTimes() {
        Model.Builder decay = model("u'=-u")
                .stimulate(
                        "u",
                        Stimulus.everywhere().during(1.0003, 1.0004).rate(1e4).every(3, 2));
        assertThat(until(gpu, decay, 5).field("u").get(0))
                .isCloseTo(1e4 * Math.expm1(1e-4) * (Math.exp(-3.9997) + Math.exp(-0.9997)), within(1e-7));
        Simulation held = until(
                gpu,
                model("u'=-u\nq'=u")
                        .stimulate(
                                "u", Stimulus.everywhere().during(0.503, 1.707).value(2)),
                3);
        assertThat(held.field("q").get(0)).isCloseTo(2 * 1.204 + 2 * -Math.expm1(-1.293), within(1e-7));
    }

    @Test
    void aWriteOrANewParameterTakesEffectAtOnce() {
        Simulation sim = until(gpu, model("par k=1\nu'=-k*u\nu(0)=1\naux twice=2*u"), 1);
        sim.set("k", 3);
        sim.advanceTo(2);
        assertThat(sim.field("twice").get(0)).isCloseTo(2 * Math.exp(-4), within(1e-7));
        sim.field("u").fill(5);
        sim.advanceTo(3);
        assertThat(sim.field("u").get(0)).isCloseTo(5 * Math.exp(-3), within(1e-6));

        Simulation cells =
                until(gpu, model("par k=1\nu'=-k*u\nu(0)=1", Grid.of(2)).vary("k", 0, 1, 2), 1);
        cells.field("k").fill(0);
        cells.advanceTo(2);
        assertThat(cells.field("u").readDoubles())
                .containsExactly(new double[] {Math.exp(-1), Math.exp(-2)}, within(1e-6));
    }

    @Test
    void neitherSamplingNorResumingChangesABit() throws IOException {
        Model model =
                model("v'=2+sin(3*t)*heav(t-4)-v\nglobal 1 v-1 {v=0}\nw'=v-w^3").build();
        Simulation unbroken = Simulation.start(gpu, model, Map.of());
        unbroken.advanceTo(20);

        Simulation first = Simulation.start(gpu, model, Settings.defaults().withSampleInterval(0.001));
        first.probe(0.001, 0);
        first.advanceTo(7.003);
        Checkpoint.save(first, folder.resolve("half.ckpt"));
        Simulation second = Simulation.start(gpu, model, Map.of());
        Checkpoint.read(folder.resolve("half.ckpt")).restore(second);
        second.advanceTo(20);
        assertThat(second.field("w").get(0)).isEqualTo(unbroken.field("w").get(0));
    }

    @Test
    void eachPointOfASweepIsAsAccurateAsARunAndOneThatFailsSaysWhy() throws IOException {
        List<Double> frequencies = List.of(1.0, 10.0, 20.0, 40.0, 80.0);
        SweepFolder done = Sweep.builder(model(OSCILLATOR).build())
                .vary("w", frequencies)
                .report(line -> {})
                .build()
                .run(folder.resolve("a"));
        assertThat(done.column("u_mean"))
                .containsExactly(
                        frequencies.stream().mapToDouble(w -> Math.cos(20 * w)).toArray(), within(1e-5));

        done = Sweep.builder(model("par k=0\nu'=k*u^2\nu(0)=1\n@ total=1").build())
                .vary("k", List.of(0.5, 2))
                .report(line -> {})
                .build()
                .run(folder.resolve("b"));
        assertThat(done.column("u_mean")[0]).isCloseTo(2, within(1e-6));
        assertThat(done.failures().get(2)).contains("t = 0.5", "blow up");
    }

    @Test
    void aTighterToleranceGivesMoreDigits() {
        Model.Builder fast = model(OSCILLATOR).set("w", 10);
        assertThat(until(gpu, fast.tolerance(1e-10), 20).field("u").get(0)).isCloseTo(Math.cos(200), within(1e-9));
        assertThatThrownBy(() -> fast.method(Model.Method.RK4).build())
                .hasMessageContaining("tolerance is for the adaptive");
    }

    @Test
    void theAdaptiveMethodIsRefusedWhereItCannotServe() {
        assertThatThrownBy(() -> start(gpu, model("u'=laplacian(u)", Grid.of(4)).method(Model.Method.ADAPTIVE)))
                .hasMessageContaining("are coupled");
        assertThatThrownBy(() -> start(gpu, model("wiener w\nu'=w").tolerance(1e-6)))
                .hasMessageContaining("has noise");
        assertThatThrownBy(() ->
                        start(gpu, model("u'=1").method(Model.Method.ADAPTIVE).backend(Model.Backend.GPU)))
                .hasMessageContaining("for the gpu");
    }

    @Test
    void aLargeSparseSystemIsSolved() {
        // The slowest mode of a stiff chain of 999 cells between two fixed ends.
        String chain =
                "u0'=0\nu[1..999]'=1e5*(u[j-1]-2*u[j]+u[j+1])\nu1000'=0\nu[1..999](0)=sin(pi*[j]/1000)\n@ total=1";
        assertThat(value(chain, 1, "u500"))
                .isCloseTo(Math.exp(-4e5 * Math.pow(Math.sin(Math.PI / 2000), 2)), within(1e-6));
    }
}
