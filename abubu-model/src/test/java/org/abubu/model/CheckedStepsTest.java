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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids with no step given, and noise. */
class CheckedStepsTest extends GpuTest {
    @TempDir
    Path folder;

    private static double meanSquare(Field field) {
        return Arrays.stream(field.readDoubles()).map(u -> u * u).average().orElseThrow();
    }

    /** The value is SciPy's. */
    @ParameterizedTest
    @EnumSource
    void aPredatorAndItsPreyKeepTheirCycle(Backend backend) {
        String cycle =
                "u'=0.01*laplacian(u)+u*(1-v)\nv'=0.01*laplacian(v)+v*(u-1)\ninit u=2, v=1\n@ size=8, dx=1, total=200";
        assertThat(until(gpu, model(cycle).backend(backend), 200).field("u").get(3))
                .isCloseTo(0.582, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void theStepFollowsALateChangeAndANewParameter(Backend backend) {
        String late = "par k=1\nw=k*(1+heav(t-25.01)*20)\ninit u=1\nu'=laplacian(u)+w*v\nv'=-w*u\n@ size=4";
        Simulation sim = until(gpu, model(late).backend(backend), 28);
        assertThat(sim.field("u").get(0)).isCloseTo(Math.cos(25.01 + 21 * 2.99), within(1e-3));
        sim.set("k", 3);
        sim.advanceTo(29);
        assertThat(sim.field("u").get(0)).isCloseTo(Math.cos(25.01 + 21 * 2.99 + 63), within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aCoefficientThatGrowsInARunStaysStable(Backend backend) {
        Grid ring = Grid.of(16).withBoundary(Grid.Boundary.PERIODIC);
        Simulation sim = until(
                gpu,
                model("par D=0.01\nu'=D*laplacian(u)\nu(0)=cos(pi*x/8)", ring).backend(backend),
                1);
        sim.set("D", 10);
        sim.advanceTo(2);
        double rate = 4 * Math.pow(Math.sin(Math.PI / 16), 2);
        assertThat(sim.field("u").get(0)).isCloseTo(Math.cos(Math.PI / 16) * Math.exp(-10.01 * rate), within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void pulsesAndStimuliActAtTheirOwnTimes(Backend backend) {
        Model.Builder pulses = model("u'=laplacian(u)-u\nq'=u\np'=1e4*heav(t-2.3456)*heav(2.3457-t)", Grid.of(4))
                .stimulate("u", Stimulus.everywhere().during(0.503, 1.707).value(2))
                .backend(backend);
        Simulation sim = until(gpu, pulses, 3);
        assertThat(sim.field("p").get(0)).isCloseTo(1, within(1e-5));
        assertThat(sim.field("q").get(0)).isCloseTo(2 * 1.204 + 2 * -Math.expm1(-1.293), within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void fastDecayNeedsNoShortSteps(Backend backend) {
        Simulation sim = until(
                gpu,
                model("g'=1e7*(cos(t)-g)\nu'=laplacian(u)+g\ng(0)=1", Grid.of(4))
                        .backend(backend),
                10);
        assertThat(sim.field("u").get(0)).isCloseTo(Math.sin(10), within(1e-3));
        assertThat(sim.work().get("ODEs") / 8).as("steps").isLessThan(2000);
    }

    @Test
    void aFastBindingKeepsTheSlowMotionOfItsPartners() {
        String binding = "bound=500*(a*b-c)\na'=laplacian(a)+1-bound\nb'=-bound\nc'=bound\ninit a=1, b=1, c=1";
        Simulation sim = until(gpu, model(binding, Grid.of(2)).backend(Backend.CPU), 2.5);
        // At equilibrium c = 2a / (1 + a), and a + c = 4.5.
        assertThat(sim.field("a").get(0)).isCloseTo(3, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aPulseThatComesAtItsOwnTimeInEachCellIsSeen(Backend backend) {
        String passing = "u'=laplacian(u)+200*heav(t-0.1*x)*heav(0.1*x+0.005-t)";
        assertThat(until(gpu, model(passing, Grid.of(8)).backend(backend), 1)
                        .field("u")
                        .mean())
                .isCloseTo(1, within(5e-3));
    }

    @ParameterizedTest
    @EnumSource
    void cellsThatFireAndResetKeepEverySpike(Backend backend) {
        String leaky = "v'=0.01*laplacian(v)+(20-v)/10\nn'=0\nglobal 1 v-10 {v=0;n=n+1}\n@ size=4, total=10000";
        Simulation sim = until(gpu, model(leaky).backend(backend), 1000);
        assertThat(sim.field("n").get(0)).isEqualTo(144);
        assertThat(sim.field("v").get(0)).isCloseTo(20 - 20 * Math.exp(144 * Math.log(2) - 100), within(0.05));
        String steady = "v'=laplacian(v)+100\nn'=0\nglobal 1 v-0.93 {v=0;n=n+1}\n@ size=4";
        assertThat(until(gpu, model(steady).backend(backend), 1).field("n").get(0))
                .isEqualTo(107);
    }

    @ParameterizedTest
    @EnumSource
    void saturatedUptakeStopsAtZero(Backend backend) {
        String uptake = "u'=laplacian(u)-10*u/(0.1+u)\nu(0)=1000\n@ size=4, total=200";
        assertThat(until(gpu, model(uptake).backend(backend), 104).field("u").get(0))
                .isCloseTo(0, within(0.1));
    }

    @ParameterizedTest
    @EnumSource
    void pulsesThatStartFromZeroOrFollowAClockAreSeen(Backend backend) {
        String pulses =
                "s'=1\nu'=0.001*laplacian(u)+10*heav(s-52.62)*heav(52.72-s)\nq'=mod(t,24)/1e-4*exp(-mod(t,24)/0.01)\n@ size=4, total=100";
        Simulation sim = until(gpu, model(pulses).backend(backend), 100);
        assertThat(sim.field("u").get(0)).isCloseTo(1, within(5e-3));
        assertThat(sim.field("q").get(0)).isCloseTo(5, within(0.025));
    }

    @Test
    void noiseHasItsVarianceHoweverLongTheFilesRun() {
        Field u = until(gpu, model("wiener w\nu'=-u+w\n@ total=1000", Grid.of(256, 256)), 8)
                .field("u");
        assertThat(meanSquare(u)).isCloseTo(0.5, within(0.01)); // The standard error is 0.003.
    }

    @Test
    void eachUncoupledCellOnTheDeviceIsJudgedByItsOwnSize() {
        String cells = "par w=1\nu'=w*v\nv'=-w*u\nu(0)=1/w^2";
        Simulation sim = until(gpu, model(cells, Grid.of(2)).vary("w", 0, 1, 50).backend(Backend.GPU), 4);
        assertThat(2500 * sim.field("u").get(1)).isCloseTo(Math.cos(200), within(2e-3));
    }

    @ParameterizedTest
    @EnumSource(names = {"EULER", "RUSH_LARSEN"})
    void aNamedMethodGetsStepsThatSuitIt(Model.Method method) {
        List<String> lines = new ArrayList<>();
        Model.Builder logistic = model("u'=5*u*(1-u)\nu(0)=0.1").method(method).report(lines::add);
        assertThat(until(gpu, logistic, 0.6).field("u").get(0)).isCloseTo(1 / (1 + 9 * Math.exp(-3)), within(5e-3));
        assertThat(lines).singleElement().asString().contains(method == Model.Method.EULER ? "euler" : "rush-larsen");
    }

    @ParameterizedTest
    @EnumSource
    void aSolutionThatBlowsUpEndsTheRunThere(Backend backend) {
        Simulation sim =
                start(gpu, model("u'=laplacian(u)+u^2\nu(0)=1", Grid.of(4)).backend(backend));
        assertThatThrownBy(() -> sim.advanceTo(2)).hasMessageMatching(".*t = (0\\.9999|1).*blow up.*");
    }

    @ParameterizedTest
    @EnumSource
    void aResumedRunEndsWithTheSameBits(Backend backend) throws IOException {
        Model model = model("wiener w\nu'=laplacian(u)+20*v+0.1*w\nv'=-20*u\nu(0)=cos(x)", Grid.of(12))
                .backend(backend)
                .build();
        Simulation whole = Simulation.start(gpu, model, Map.of());
        whole.advanceTo(1);
        Checkpoint.save(whole, folder.resolve("half.ckpt"));
        whole.advanceTo(2);
        Simulation resumed = Simulation.start(gpu, model, Map.of());
        Checkpoint.read(folder.resolve("half.ckpt")).restore(resumed);
        resumed.advanceTo(2);
        assertThat(resumed.field("u").readDoubles())
                .containsExactly(whole.field("u").readDoubles());
    }

    @Test
    void aWaveWithATraceOfNoiseKeepsItsHeight() {
        String wave = "wiener w\nu'=v\nv'=laplacian(u)+0.001*w\nu(0)=cos(pi*x/length_x)\n@ size=100, dx=0.1, total=100";
        Field u = until(gpu, model(wave), 100).field("u");
        assertThat((u.max() - u.min()) / 2).isCloseTo(1, within(0.03)); // Five periods. The noise moves the mean most.
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.5, 1})
    void noiseIsWhiteInSpace(double dx) {
        Grid ring = Grid.of(1000).withSpacing(dx).withBoundary(Grid.Boundary.PERIODIC);
        Simulation sim = until(gpu, model("wiener w\nu'=laplacian(u)-u+w\n@ total=10", ring), 3);
        double sum = 0;
        for (int t = 4; t < 44; t++) {
            sim.advanceTo(t);
            sum += meanSquare(sim.field("u"));
        }
        // Three standard errors at the finest spacing.
        assertThat(sum / 40).isCloseTo(1 / (2 * Math.sqrt(4 + dx * dx)), withinPercentage(5));
    }

    @Test
    void multiplicativeNoiseFollowsItosConvention() {
        Field u = until(gpu, model("wiener w\nu'=0.5*u*w\nu(0)=1", Grid.of(100, 100)), 2)
                .field("u");
        // Stratonovich's mean would be 1.28. The standard errors are 0.008 and 0.04.
        assertThat(u.mean()).isCloseTo(1, within(0.025));
        assertThat(meanSquare(u)).isCloseTo(Math.exp(0.5), within(0.12));
    }
}
