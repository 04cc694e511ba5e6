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
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Method;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With no method and no step named, equations of each kind follow their known solutions. */
class PdeDefaultsTest extends GpuTest {
    private static double largest(Simulation sim, String field) {
        return Math.max(sim.field(field).max(), -sim.field(field).min());
    }

    @ParameterizedTest
    @EnumSource
    void aSolitonKeepsItsHeightAndSpeedOverTenWidths(Backend backend) {
        // u = sech²((x - t) / 2) / 2 is 3.5 wide at half its height.
        String text = """
                u'=-6*u*d_x(u)-d_xxx(u)
                u(0)=0.5/cosh((x-12.5)/2)^2
                @ size=125, dx=0.2, boundary=periodic, total=36
                """;
        try (Simulation sim = until(gpu, model(text).backend(backend), 36)) {
            double[] u = sim.field("u").readDoubles();
            int top = IntStream.range(1, u.length - 1)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> u[i]))
                    .orElseThrow();
            double shift = (u[top + 1] - u[top - 1]) / (2 * (2 * u[top] - u[top + 1] - u[top - 1]));
            double height = u[top] + shift * (u[top + 1] - u[top - 1]) / 4;
            double speed = (25 + (top + 0.5 + shift) * 0.2 - 12.5) / 36;
            assertThat(height).isCloseTo(0.5, withinPercentage(1));
            assertThat(speed).isCloseTo(1, withinPercentage(1));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"CPU; u*d_x(u)", "CPU; d_x(u^2/2)", "CPU; advect(u,u/2)", "GPU; advect(u,u/2)"})
    void aViscousFrontMatchesItsClosedForm(Backend backend, String transport) {
        String text = "u'=0.05*d_xx(u)-" + transport + """

                e=0.5-0.5*tanh((x-1-t/2)/0.2)
                u(0)=e
                u(left)=1
                u(right)=0
                aux error=u-e
                @ size=200, dx=0.02, total=4
                """;
        try (Simulation sim = until(gpu, model(text).backend(backend), 4)) {
            assertThat(largest(sim, "error")).isLessThan(2e-3);
        }
    }

    /** Returns the rate at which the one mode of a run grows. */
    private double growth(Model.Builder model, double time, double mean) {
        try (Simulation sim = start(gpu, model.duration(time))) {
            double first = sim.field("u").max() - sim.field("u").min();
            sim.advanceTo(time);
            assertThat(sim.field("u").mean()).isCloseTo(mean, within(5e-8));
            return Math.log((sim.field("u").max() - sim.field("u").min()) / first) / time;
        }
    }

    @ParameterizedTest
    @CsvSource({"CPU, 64, 1, 0.2", "GPU, 24, 1, 0.2", "CPU, 64, 0.5, -0.3625"})
    void swiftHohenbergModesGrowAtTheirLinearRates(Backend backend, int cells, double k, double rate) {
        String text = "u'=0.2*u-u-2*laplacian(u)-laplacian(laplacian(u))-u^3\nu(0)=1e-4*cos(" + k + "*x)";
        Model.Builder model = model(text, Grid.of(cells).withSpacing(2 * Math.PI / cells));
        assertThat(growth(model.backend(backend), 2, 0)).isCloseTo(rate, withinPercentage(0.1));
    }

    @ParameterizedTest
    @EnumSource
    void cahnHilliardModesGrowAtTheirLinearRates(Backend backend) {
        // The rate is k² (1 - 3 u² - k²), with k² = 1/2.
        String text = "u'=laplacian(u^3-u-laplacian(u))\nu(0)=0.2+1e-3*cos(x/2)*cos(y/2)";
        Model.Builder model = model(text, Grid.of(12, 12).withSpacing(2 * Math.PI / 12));
        assertThat(growth(model.backend(backend), 5, 0.2)).isCloseTo(0.19, withinPercentage(0.5));
    }

    @ParameterizedTest
    @EnumSource
    void cahnHilliardKeepsItsMassAsThePhasesSeparate(Backend backend) {
        String text = "u'=laplacian(u^3-u-laplacian(u))\nu(0)=0.1+normal(0,0.05)\n@ size=32, dx=0.7, total=60";
        try (Simulation sim = start(gpu, model(text).backend(backend))) {
            double mass = sim.field("u").mean();
            sim.advanceTo(60);
            assertThat(sim.field("u").max() - sim.field("u").min()).isBetween(1.8, 2.1);
            assertThat(sim.field("u").mean()).isCloseTo(mass, within(backend == Backend.CPU ? 1e-14 : 5e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"CPU, 3", "GPU, 3", "CPU, 10000"})
    void aRobinProblemReachesItsSteadyState(Backend backend, double h) {
        String text = "par h=" + h + """

                u'=2*laplacian(u)
                u(left)=1
                flux(u,right)=h*(0.2-u)
                aux error=u-(1-0.8*h*x/(2+h))
                @ size=20, dx=0.05, total=3
                """;
        try (Simulation sim = until(gpu, model(text).backend(backend), 3)) {
            assertThat(largest(sim, "error")).isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"CPU; 1", "GPU; 1", "CPU; -1", "CPU; u/2", "CPU; 1-u"})
    void aSquarePulseGoesRoundARingWithNoNewExtremes(Backend backend, String velocity) {
        String text =
                "u'=-advect(u," + velocity + ")\nu(0)=abs(x-0.5)<0.15\n@ size=100, dx=0.01, boundary=periodic, total=1";
        double rounding = backend == Backend.CPU ? 1e-12 : 5e-7;
        try (Simulation sim = start(gpu, model(text).backend(backend))) {
            Field u = sim.field("u");
            double least = 0;
            double most = 1;
            for (int i = 1; i <= 50; i++) {
                sim.advanceTo(i / 50.0);
                least = Math.min(least, u.min());
                most = Math.max(most, u.max());
            }
            assertThat(least).isGreaterThan(-rounding);
            assertThat(most).isLessThan(1 + rounding);
            assertThat(u.mean()).isCloseTo(0.3, within(rounding));
            if (!velocity.contains("u")) {
                assertThat(u.get(50)).isGreaterThan(0.999);
                assertThat(u.get(34) + u.get(35)).isCloseTo(1, within(0.05));
            }
        }
    }

    @Test
    void aWavePacketKeepsItsNorm() {
        String text = """
                u'=-d_xx(v)/2
                v'=d_xx(u)/2
                u(0)=exp(-(x-5)^2)*cos(3*x)
                v(0)=exp(-(x-5)^2)*sin(3*x)
                u(edges)=0
                v(edges)=0
                aux norm=u^2+v^2
                @ size=100, dx=0.1, total=20
                """;
        try (Simulation sim = until(gpu, model(text).backend(Backend.CPU), 20)) {
            assertThat(10 * sim.field("norm").mean()).isCloseTo(Math.sqrt(Math.PI / 2), withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "u(edges)=0", "u(left)=0"})
    void dispersionDoesNotGrowBetweenWalls(String sides) {
        String text = "u'=-d_xxx(u)\nu(0)=exp(-(x-5)^2)\naux energy=u^2\n@ size=40, dx=0.25, total=30\n" + sides;
        try (Simulation sim = until(gpu, model(text).backend(Backend.CPU), 30)) {
            assertThat(10 * sim.field("energy").mean()).isLessThan(1.0001 * Math.sqrt(Math.PI / 2));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u'=-u*d_x(u)-d_xx(u)-d_xxxx(u)\nu(0)=cos(x/2)+0.3*sin(x/4)\n@ size=100, dx=0.2513, boundary=periodic, total=10",
                "u'=-d_x(u^3*d_xxx(u))+0.2\nu(0)=0.5+0.3*cos(x)\n@ size=20, dx=0.15708, total=3",
                "u'=d_xx(u)+u*(1-u)*(u-0.2)\nu(0)=x<2\nu(left)=1+0.1*sin(t)\n@ size=200, dx=0.05, total=12"
            })
    void theStabilisedMethodAgreesWithRungeKutta(String text) {
        List<String> lines = new ArrayList<>();
        try (Simulation stiff = start(gpu, model(text).backend(Backend.CPU).report(lines::add));
                Simulation plain = start(gpu, model(text).backend(Backend.CPU).method(Method.RK4))) {
            double total = Double.parseDouble(text.substring(text.lastIndexOf('=') + 1));
            stiff.advanceTo(total);
            plain.advanceTo(total);
            assertThat(lines.get(0)).contains("stabilised");
            assertThat(stiff.field("u").readDoubles())
                    .containsExactly(plain.field("u").readDoubles(), within(2e-3));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOscillationOnAStiffGridKeepsItsPhase(Model.Precision precision) {
        String text = "u'=laplacian(u)-v\nv'=laplacian(v)+u\nu(0)=1\n@ size=4, dx=0.02, total=300";
        List<String> lines = new ArrayList<>();
        try (Simulation sim = until(gpu, model(text).precision(precision).report(lines::add), 300)) {
            assertThat(lines.get(0)).contains("stabilised");
            assertThat(sim.field("u").get(0)).isCloseTo(Math.cos(300), within(0.01));
            assertThat(sim.field("v").get(0)).isCloseTo(Math.sin(300), within(0.01));
        }
    }

    @ParameterizedTest
    @EnumSource
    void stiffDiffusionTakesAStimulusInEitherLayout(Model.Layout layout) {
        // The stimulus adds 1 to every cell, and the mode decays at the rate π² / 10.
        List<String> lines = new ArrayList<>();
        Model.Builder model = model("u'=0.1*laplacian(u)\nu(0)=cos(pi*x)\n@ size=500, dx=0.002, total=1")
                .stimulate("u", Stimulus.everywhere().during(0.012, 0.032).rate(50))
                .layout(layout)
                .report(lines::add);
        try (Simulation sim = until(gpu, model, 0.05)) {
            assertThat(lines.get(0)).contains("stabilised", "gpu");
            assertThat(sim.field("u").get(0)).isCloseTo(1 + Math.exp(-0.005 * Math.PI * Math.PI), within(1e-4));
        }
    }

    @Test
    void roundingDoesNotMakeAMassDriftInSinglePrecision() {
        String text =
                "u'=laplacian(u^3-u-laplacian(u))\nu(0)=0.2+1e-3*cos(x/2)*cos(y/2)\n@ size=12x12, dx=0.5236, total=10";
        try (Simulation sim = until(gpu, model(text).precision(Model.Precision.SINGLE), 10)) {
            assertThat(sim.field("u").mean()).isCloseTo(0.2, within(5.0 * Math.ulp(0.2f)));
        }
    }

    /** The limits are 2.785 / 16 for the fourth derivative, √8 / 2.598 for the third, and √8 / 4 for Schrödinger's equation. Upwinding at a top speed of 3.99 allows 2.785 / 7.98. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "u'=-d_xxxx(u); 0.174",
                "u'=d_xxx(u); 1.08",
                "u'=d_x(u); 2.82",
                "u'=laplacian(v)~v'=-laplacian(u); 0.707",
                "u'=-advect(u,4*sin(pi*x/32)^2); 0.349"
            })
    void anUnstableStepIsRefusedWithOneThatWouldDo(String rates, double limit) {
        String text = rates.replace('~', '\n') + "\nu(0)=ran(1)\n@ size=32, boundary=periodic, total=100";
        Model.Builder model = model(text).backend(Backend.CPU);
        assertThatThrownBy(() -> start(gpu, model.timeStep(1.03 * limit)))
                .hasMessageContainingAll("is unstable", "the largest dt that would do is " + limit);
        try (Simulation sim = until(gpu, model.timeStep(limit), 100)) {
            assertThat(largest(sim, "u")).isLessThan(20);
        }
    }

    @Test
    void eulersMethodIsRefusedWhereItWouldMakeWavesGrow() {
        // A step multiplies the fastest wave by √(1 + dt²), so over 100 it doubles at dt = ln 2 / 50.
        Model.Builder model = model("u'=-d_x(u)\n@ size=32, boundary=periodic, total=100, meth=euler, dt=0.5");
        assertThatThrownBy(() -> start(gpu, model)).hasMessageContainingAll("unstable for euler", "is 0.0138");
    }

    @Test
    void aParameterThatMakesANamedStepUnstableIsRefused() {
        try (Simulation sim = start(gpu, model("par g=1\nu'=-g*d_xxxx(u)\n@ size=8, dt=0.1"))) {
            assertThatThrownBy(() -> sim.set("g", 2)).hasMessageContaining("would do is 0.087");
            sim.set("g", 1.5);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStabilisedRunResumesToTheLastBit(Backend backend, @TempDir Path folder) throws IOException {
        String text = "u'=laplacian(u^3-u-laplacian(u))\nu(0)=cos(x)\ndomain()=5-x\n@ size=32, dx=0.2, total=4";
        Model model = model(text).backend(backend).build();
        try (Simulation sim = Simulation.start(gpu, model, Settings.defaults())) {
            sim.advanceTo(0.5);
            Checkpoint.save(sim, folder.resolve("half.ckpt"));
            sim.advanceTo(1);
            try (Simulation resumed = Simulation.start(gpu, model, Settings.defaults())) {
                Checkpoint.read(folder.resolve("half.ckpt")).restore(resumed);
                resumed.advanceTo(1);
                assertThat(resumed.field("u").readDoubles())
                        .isEqualTo(sim.field("u").readDoubles());
            }
        }
    }
}
