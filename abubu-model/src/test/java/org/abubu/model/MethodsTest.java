package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.AbubuException;
import org.abubu.Grid;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Method;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The methods, the choice of step, and float32, against solutions in closed form. */
class MethodsTest extends GpuTest {
    private double value(Model.Builder model, double time, String field) {
        return until(gpu, model, time).field(field).get(0);
    }

    @ParameterizedTest
    @EnumSource
    void eachMethodHasItsOwnGrowthFactor(Backend backend) {
        Model.Builder decay = model("y'=-2*y\ny(0)=1").backend(backend).timeStep(0.25);
        double taylor = 1 - 0.5 + 0.125 - 0.125 / 6 + 0.0625 / 24;
        assertThat(value(decay.method(Method.EULER), 1, "y")).isCloseTo(0.0625, within(1e-7));
        assertThat(value(decay.method(Method.RUSH_LARSEN), 1, "y")).isCloseTo(Math.exp(-2), within(1e-6));
        assertThat(value(decay.method(Method.RK4), 1, "y")).isCloseTo(Math.pow(taylor, 4), within(1e-7));
    }

    @ParameterizedTest
    @EnumSource
    void rushLarsenIsExactForGatesOfEitherFormAndAnyStiffness(Backend backend) {
        Model.Builder gates = model("m'=(0.8-m)/1e-4\nh'=0.3*(1-h)-0.1*h\nn'=if(t<9)then(1-n)else(0)")
                .backend(backend)
                .method(Method.RUSH_LARSEN)
                .timeStep(1);
        Simulation sim = until(gpu, gates, 3);
        assertThat(sim.field("m").get(0)).isCloseTo(0.8, within(1e-6));
        assertThat(sim.field("h").get(0)).isCloseTo(0.75 * (1 - Math.exp(-1.2)), within(1e-6));
        assertThat(sim.field("n").get(0)).isCloseTo(1 - Math.exp(-3), within(1e-6));
    }

    @Test
    void theAutomaticChoiceIsAccurateAndIsReported() {
        List<String> lines = new ArrayList<>();
        assertThat(value(model("x'=y\ny'=-x\nx(0)=1").report(lines::add), 20, "x"))
                .isCloseTo(Math.cos(20), within(1e-6));
        assertThat(lines).singleElement().asString().contains("adaptive", "tolerance 1e-6", "dt = ", "float64");
    }

    @Test
    void aFilesStepWithNoMethodIsForRungeKutta() {
        List<String> lines = new ArrayList<>();
        start(gpu, model("V'=-V\nV(0)=-80\ng[1..8]'=V-g[j]\n@ dt=0.5").report(lines::add));
        assertThat(lines).containsExactly("test: rk4, dt = 0.5, float64 on the cpu");
    }

    @Test
    void stiffModelsRunWithDefaultOptions() {
        assertThat(value(model("y'=-1e6*(y-cos(t))"), 2, "y")).isCloseTo(Math.cos(2), within(1e-5));
        // Robertson's kinetics at t = 40, as in Hairer and Wanner's test set.
        String robertson = "a'=-0.04*a+1e4*b*c\nb'=0.04*a-1e4*b*c-3e7*b^2\nc'=3e7*b^2\na(0)=1\n@ total=40";
        assertThat(value(model(robertson), 40, "a")).isCloseTo(0.7158271, within(1e-5));
    }

    @Test
    void theStepsAdaptToAStimulusOrASuppliedStart() {
        // Quiet at rest. From 0.5 it reaches u after a time of (ln(u / (1 - u)) - 1 / u + 2) / 500.
        Model.Builder bistable = model("u'=0.001*laplacian(u)+500*u^2*(1-u)", Grid.of(8));
        double time = (Math.log(9) - 1 / 0.9 + 2) / 500;
        Simulation supplied = Simulation.start(
                gpu,
                bistable.landOn(time).build(),
                Settings.defaults().withInitial("U", u -> u.fill(0.5, (x, y) -> x == 5)));
        supplied.advanceTo(time);
        assertThat(supplied.field("u").get(5)).isCloseTo(0.9, within(1e-4));
        assertThat(value(bistable.stimulate("u", Stimulus.edge().value(0.5)), time, "u"))
                .isCloseTo(0.9, within(1e-4));
    }

    @Test
    void aShortPulseIsNotSteppedOver() {
        assertThat(value(model("y'=100*heav(t-5.003)*heav(5.013-t)"), 6, "y")).isCloseTo(1, within(1e-9));
    }

    @Test
    void chaosDoesNotDriveTheStepDown() {
        String lorenz = "x'=10*(y-x)\ny'=28*x-y-x*z\nz'=x*y-8*z/3\nx(0)=1\n@ total=2000";
        assertThat(start(gpu, model(lorenz)).timeStep()).isBetween(1e-3, 2e-2);
    }

    @Test
    void aSolutionThatBlowsUpIsReportedWhereItDoes() {
        Simulation sim = until(gpu, model("y'=y^2\ny(0)=1"), 0.5);
        assertThat(sim.field("y").get(0)).isCloseTo(2, within(1e-6));
        assertThatThrownBy(() -> sim.advanceTo(2))
                .isInstanceOf(AbubuException.class)
                .hasMessageContaining("t = 1");
    }

    @ParameterizedTest
    @EnumSource
    void theWaveEquationGetsAMethodThatDoesNotGrow(Backend backend) {
        Grid ring = Grid.of(50).withSpacing(0.02).withBoundary(Grid.Boundary.PERIODIC);
        Model.Builder wave =
                model("u'=v\nv'=laplacian(u)\nu(0)=cos(2*pi*x)", ring).backend(backend);
        double frequency = 2 / 0.02 * Math.sin(Math.PI * 0.02);
        assertThat(value(wave, 5, "u")).isCloseTo(Math.cos(Math.PI * 0.02) * Math.cos(5 * frequency), within(2e-4));
    }

    @Test
    void aStepBeyondTheDiffusionLimitIsRefused() {
        Model.Builder heat = model("par D=1\nu'=D*laplacian(u)", Grid.of(8, 8));
        assertThat(start(gpu, heat).timeStep()).isLessThanOrEqualTo(0.25);
        assertThatThrownBy(() -> start(gpu, heat.timeStep(0.3))).hasMessageContaining("0.25");
        Simulation sim = start(gpu, heat.timeStep(0.2));
        assertThatThrownBy(() -> sim.set("D", 2)).hasMessageContaining("unstable");
        assertThatThrownBy(() -> start(gpu, heat.vary("D", 0, 0, 3))).hasMessageContaining("diffusion at 3");
    }

    @Test
    void slowVariablesDoNotStallInFloat32() {
        // Each change of K is a fifteenth of its last place, and each of c crosses a power of two.
        String slow = "K'=-1e-4\nc'=1e-7\nstill'=0*t\ng'=(0.5-g)/1e6\ninit K=140, c=0.999999, still=1, g=0.75";
        Simulation sim =
                until(gpu, model(slow).backend(Backend.GPU).method(Method.EULER).timeStep(0.01), 100);
        assertThat(140 - sim.field("K").get(0)).isCloseTo(0.01, withinPercentage(1));
        assertThat(sim.field("c").get(0)).isCloseTo(1.000009, within(5e-7));
        assertThat(0.75 - sim.field("g").get(0)).isCloseTo(2.5e-5, withinPercentage(2));
        assertThat(sim.field("still").get(0)).isEqualTo(1);
    }

    @Test
    void timeKeepsItsDigitsInALongRun() {
        Model.Builder late = model("y'=0\naux pulse=mod(t,1000)\naux wave=sin(cell_x-3*t)", Grid.of(2))
                .method(Method.EULER)
                .timeStep(123456789.125);
        Simulation sim = start(gpu, late);
        sim.advance(3);
        assertThat(sim.field("pulse").get(0)).isEqualTo(367.375);
        assertThat(sim.field("wave").get(1)).isCloseTo(Math.sin(1.5 - 3 * sim.time()), within(1e-5));
    }

    @ParameterizedTest
    @EnumSource
    void termsThatAreZeroOverZeroHaveTheirLimit(Backend backend) {
        String rate = "v'=0\nv(0)=-47+1e-4*(cell_x-1.5)\naux alpha=(v+47)/(1-exp(-(v+47)/10))";
        assertThat(start(gpu, model(rate, Grid.of(3)).backend(backend))
                        .field("alpha")
                        .readDoubles())
                .containsExactly(new double[] {9.99995, 10, 10.00005}, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource
    void eventsArePlacedWithinTheStep(Backend backend) {
        String fire = "v'=1\nn'=0\nlate'=0\nglobal 1 v-0.73 {v=0;n=n+1}\nglobal 1 t-2 {late=late+1}";
        Simulation sim = until(gpu, model(fire).backend(backend).timeStep(0.1), 5);
        assertThat(sim.field("n").get(0)).isEqualTo(6);
        assertThat(sim.field("late").get(0)).isEqualTo(1);
        assertThat(sim.field("v").get(0)).isCloseTo(5 - 6 * 0.73, within(1e-5));

        // The ball lands at t = 1 with speed 2, and leaves with speed 1.
        String ball = "h'=w\nw'=-2\nh(0)=1\nglobal -1 h {w=-w/2}";
        assertThat(value(model(ball).backend(backend).timeStep(0.003), 1.5, "h"))
                .isCloseTo(0.25, within(1e-4));
    }

    @Test
    void noiseHasItsVarianceAndIsTheSameOnBothBackEnds() {
        Model.Builder process = model("wiener w\nu'=-u+w", Grid.of(61, 50)).timeStep(0.02);
        double[] device = until(gpu, process, 4).field("u").readDoubles();
        assertThat(Arrays.stream(device).map(u -> u * u).average().orElseThrow())
                .isCloseTo(0.5, within(0.05));
        assertThat(until(gpu, process.layout(Model.Layout.PACKED), 4).field("u").readDoubles())
                .containsExactly(device, within(1e-5));
        assertThat(until(gpu, process.backend(Backend.CPU), 4).field("u").readDoubles())
                .containsExactly(device, within(1e-3));
        Simulation other =
                Simulation.start(gpu, process.build(), Settings.defaults().withSeed(1));
        other.advanceTo(4);
        assertThat(other.field("u").get(0, 0)).isNotCloseTo(device[0], within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aMapTakesWholeSteps(Backend backend) {
        Model.Builder fibonacci = model("a(t+1)=b\nb(t+1)=a+b\nb(0)=1").backend(backend);
        assertThat(value(fibonacci, 20, "a")).isEqualTo(6765);
        assertThatThrownBy(() -> start(gpu, fibonacci.timeStep(0.5))).hasMessageContaining("is a map");
    }

    /** Two cells that exchange at rate 1, and the first is raised by 1. Their difference then decays at rate 2. */
    private void assertTheJumpSpreads(Model.Builder pair, double since, double time, double tolerance) {
        try (Simulation sim = until(gpu, pair, time)) {
            assertThat(sim.field("u").get(1))
                    .isCloseTo((1 - Math.exp(-2 * (sim.time() - since))) / 2, within(tolerance));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNamedStepOnAGridEndsAtATimedEvent(Backend backend) {
        // Three steps of 0.3 end just before 0.9 in float64. Runge-Kutta's own error is 3e-4 a step.
        for (double when : new double[] {0.9, 1}) {
            String text = "u'=laplacian(u)\nglobal 1 t-" + when + " {u=u+heav(1-x)}\n@ size=2, meth=rk4, dt=0.3";
            assertTheJumpSpreads(model(text).backend(backend), when, 1.2, 4e-4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void errorControlLetsNeighboursSeeTheJumpOfACellInTime(Backend backend) {
        String text = "u'=laplacian(u)\nw'=2*w\nw(0)=1e-3\nglobal 1 w-1 {u=u+heav(1-x)}\n@ size=2, total=200";
        assertTheJumpSpreads(model(text).backend(backend), Math.log(1000) / 2, 3.46, 5e-3);
    }

    @ParameterizedTest
    @EnumSource
    void eventsReadOperatorsAtTheirOwnMoment(Backend backend) {
        // Two cells hold t and 3t, so the average is 2t, and the first cell's Laplacian is 2t too.
        String text = """
                u'=2*x
                when'=0
                seen'=0
                global 1 average(u)-0.9 {when=t}
                global 1 laplacian(u)-1.3 {seen=average(u)}
                @ size=2, dt=0.25
                """;
        try (Simulation sim = until(gpu, model(text).backend(backend), 1)) {
            assertThat(sim.field("when").readDoubles()).containsExactly(new double[] {0.45, 0.45}, within(1e-6));
            assertThat(sim.field("seen").readDoubles()).containsExactly(new double[] {1.3, 0}, within(1e-6));
        }
    }
}
