package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Integrals and implicit equations, against solutions in closed form. */
class VolterraTest extends GpuTest {
    private static final String COSINE = "u(t)=1-k*int{t#u}\npar k=1\n";

    private double atOne(String lines, double step) {
        return Runs.until(gpu, Runs.model(lines.replace('~', '\n')).timeStep(step), 1)
                .field("u")
                .get(0);
    }

    /** The solutions are cos t, cos t, cosh t, 1 + sin t, (1 + t)², and the integral of sin(t - s)·s. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            u(t)=1-int{t#u} # a remark § 0.5403023058681398
            u'=-int{u}~init u=1 § 0.5403023058681398
            volt u=1+int{(t-t')*u} § 1.5430806348152437
            x'=0~aux u=1+int{cos(t')} § 1.8414709848078965
            u(t)=(1+t)^2-((1+t)^5-1)/5+int{f}~f=u^2 § 4
            u(t)=int{sin(t)#s}~s=t-2~@ t0=2 § 0.1585290151921035
            """)
    void theErrorFallsWithTheSquareOfTheStep(String lines, double exact) {
        double coarse = atOne(lines, 0.01) - exact;
        double fine = atOne(lines, 0.005) - exact;
        assertThat(coarse / fine).isCloseTo(4, within(0.1));
    }

    /** Abel's equation, whose solution is exp(πt)·erfc(√(πt)). Its root at the start lowers the order to 1.5. */
    @Test
    void aSingularKernelIsIntegratedExactly() {
        assertThat(atOne("u(t)=int[.25]{t'}", 0.1)).isCloseTo(16.0 / 21, within(1e-13));
        assertThat(atOne("u(t)=1-int[.5]{1#u}", 0.002)).isCloseTo(0.28205917617568266, within(2e-5));
    }

    @Test
    void eachCellHasItsOwnHistoryAndAResetForgetsIt() {
        Simulation sim = Runs.until(
                gpu,
                Runs.model(
                                "u'=-int{cell_x^2*u}\ninit u=1\n@ total=1",
                                Grid.of(3).withSpacing(1))
                        .timeStep(0.01),
                2);
        sim.reset();
        sim.advanceTo(1);
        for (int cell = 0; cell < 3; cell++) {
            assertThat(sim.field("u").get(cell)).isCloseTo(Math.cos(cell + 0.5), within(1e-4));
        }
    }

    /**
     * A fixed step of 0.01 is too long for each of these. The solutions are cos 50t twice, half of
     * sin t with a lag of 1/2000, the areas of two short pulses, and that of Abel's equation.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            u'=-2500*int{u}~init u=1 § 0.9649660284921133
            u(t)=1-2500*int{t#u} § 0.9649660284921133
            u(t)=sin(t)-int{1000*exp(-1000*t)#u} § 0.4208704628
            u(t)=int{heav(t-.503)*heav(.504-t)#1000} § 1
            u(t)=int{f}~f=1000*heav(t-.503)*heav(.504-t) § 1
            u(t)=1-int[.5]{1#u} § 0.28205917617568266
            """)
    void withNoStepTheErrorIsControlled(String lines, double exact) {
        Simulation sim = Runs.until(gpu, Runs.model(lines.replace('~', '\n')), 1);
        assertThat(sim.field("u").get(0)).isCloseTo(exact, within(5e-5));
    }

    /** The jump at the start comes back after each delay, halved, so u is 1, 1.5 and 1.75 in turn. */
    @Test
    void theJumpsOfADelayedImplicitVariableStaySharp() {
        Simulation sim = Runs.until(gpu, Runs.model("volt u=1+delay(u,0.777)/2\nx'=u\n@ delay=1"), 2);
        assertThat(sim.field("x").get(0)).isCloseTo(2.5 * 0.777 + 1.75 * (2 - 2 * 0.777), within(1e-5));
    }

    /** A fast decay, a stiff lag behind cos t, and a jump to the root of y³ + y = 130. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            u'=-3000*y^3~0=y^3-u~solv y=50~init u=8~@ total=0.1 § 0.002 § 0.2706705664732254
            u'=-1e6*(u-cos(t)^3-cos(t))~0=y^3+y-u~solv y=1~init u=2~@ total=2 § 1 § 0.540303147
            u'=0~0=y^3+y-130*heav(t-1)~solv y=0~@ total=2 § 1.002 § 5
            """)
    void withNoStepAConstraintRunsByTheAdaptiveMethod(String lines, double time, double exact) {
        Simulation sim = Runs.until(gpu, Runs.model(lines.replace('~', '\n')), time);
        assertThat(sim.field("y").get(0)).isCloseTo(exact, within(2e-6));
    }

    /** With y³ = u and u' = -3y³, y is exp(-t) times its start. The guess is far from that start, which is 2. */
    @Test
    void aNonlinearConstraintIsSolvedAtEveryStage() {
        Simulation sim = Runs.until(
                gpu, Runs.model("u'=-3*y^3\n0=y^3-u\nsolv y=50\ninit u=8").timeStep(0.01), 1);
        assertThat(sim.field("y").get(0)).isCloseTo(2 / Math.E, within(1e-7));
    }

    @Test
    void aConstraintThatLosesItsSolutionStopsTheRun() {
        String fold = "u'=-1\n0=y^2-u\nsolv y=1\ninit u=1";
        assertThatThrownBy(() -> Runs.until(gpu, Runs.model(fold), 3)).hasMessageContaining("cannot go on");
        assertThatThrownBy(() -> Runs.until(gpu, Runs.model(fold).timeStep(0.01), 3))
                .hasMessageContaining("non-finite");
    }

    @Test
    void aDamagedFileIsReadOrRefusedInOurOwnWords() {
        String sample =
                "u(t)=1-int[.5]{exp(-t)#2B}\n2B=u*z\nvolt w=int{t'*u}\n0=y^3-u\nsolv y=1\nmarkov z 2\n{0} {u}\n{1} {0}\n";
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder text = new StringBuilder(sample);
            int at = random.nextInt(sample.length());
            text.replace(
                    at,
                    at + random.nextInt(3),
                    sample.substring(random.nextInt(sample.length())).substring(0, 1));
            OdeFuzzer.compile("m.ode", text.toString().getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void whatCannotBeControlledOrTakesTooManyStepsIsRefused() {
        assertThatThrownBy(() -> Runs.start(gpu, Runs.model(COSINE).method(Model.Method.ADAPTIVE)))
                .hasMessageContaining("has integrals");
        assertThatThrownBy(() -> Runs.start(gpu, Runs.model(COSINE + "wiener w\nx'=w")))
                .hasMessageContaining("give a step");
        assertThatThrownBy(() -> Runs.start(gpu, Runs.model(COSINE).timeStep(1e-4)))
                .hasMessageContaining("at most 50000 steps");
    }

    @Test
    @Tag("slow")
    void anIntegralThatIsTooStiffStopsTheRunEarly() {
        assertThatThrownBy(() -> Runs.until(gpu, Runs.model("u(t)=sin(t)-1e4*int{u}"), 20))
                .hasMessageContaining("needed 4001 steps");
    }
}
