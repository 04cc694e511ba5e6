package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.Grid.Stencil;
import org.abubu.ModelException;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Layout;
import org.abubu.model.Model.Method;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code diffuse} is the divergence of a flux, whatever its coefficient depends on. */
class VaryingDiffusionTest extends GpuTest {
    private static final String ROUGH =
            "u'=diffuse(u,(0.5+0.4*sin(x+2*y+3*z-t))*(0.2+u*v))\nv'=diffuse(v,0.3+0.01*x,0.5*u)\nu(0)=ran(1)\nv(0)=ran(1)";

    private static double[] values(Simulation sim) {
        return Arrays.stream(sim.field("u").readDoubles())
                .filter(u -> !Double.isNaN(u))
                .toArray();
    }

    private double[] result(Model.Builder model, double time) {
        try (Simulation sim = until(gpu, model, time)) {
            double[] values = values(sim);
            assertThat(values).hasSize(sim.grid().cells());
            return values;
        }
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    /** The errors at the centres of cells that fill a cable of length 1. */
    private static double[] errors(double[] values, DoubleUnaryOperator exact) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i] - exact.applyAsDouble((i + 0.5) / values.length)))
                .toArray();
    }

    private static double worst(double[] errors) {
        return Arrays.stream(errors).max().orElseThrow();
    }

    private static Grid cable(int cells) {
        return Grid.of(cells).withSpacing(1.0 / cells);
    }

    private static List<Grid> grids(Boundary boundary) {
        Grid sheet = Grid.of(11, 6).withBoundary(boundary);
        Grid volume = Grid.of(6, 5, 4).withBoundary(boundary);
        return List.of(
                Grid.of(9).withBoundary(boundary),
                sheet.withMask((x, y) -> (3 * x + 5 * y * y) % 4 != 0),
                volume,
                volume.withMask((x, y, z) -> (3 * x + 5 * y * y + z) % 4 != 0));
    }

    @ParameterizedTest
    @EnumSource
    void aCoefficientOfPositionKeepsTheMeanOfAGaussian(Backend backend) {
        String text = "u'=diffuse(u,0.1+x,0.1+x)\nu(0)=exp(-100*(x-0.5)^2)\n@ size=100, dx=0.01, total=3";
        assertThat(mean(result(model(text).backend(backend), 0.1))).isCloseTo(Math.sqrt(Math.PI) / 10, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void aPorousMediumKeepsItsMean(Backend backend) {
        String text = "u'=diffuse(u,u,u)\nu(0)=max(0,1-25*(x-0.5)^2)\n@ size=100, dx=0.01, total=0.1";
        // The midpoint rule on the parabola gives 4/15 + 1/12000.
        assertThat(mean(result(model(text).backend(backend), 0.1))).isCloseTo(0.26675, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void aPorousMediumsFrontFollowsBarenblattsSolution(Backend backend) {
        // u = (1 - 25 (x - 1/2)² / s²) / s with s³ = 1 + 150 t, so the front has gone from 0.2 to 0.4 when s is 2.
        Model.Builder model = model("u'=diffuse(u,u)\nu(0)=max(0,1-25*(x-0.5)^2)", cable(100))
                .backend(backend)
                .timeStep(7.0 / 150 / 2000);
        double[] u = result(model, 7.0 / 150);
        assertThat(mean(errors(u, x -> Math.max(0, 1 - 6.25 * (x - 0.5) * (x - 0.5)) / 2)))
                .isLessThan(5e-4);
        assertThat(Arrays.stream(u).min().orElseThrow()).isGreaterThanOrEqualTo(0);
    }

    @ParameterizedTest
    @EnumSource
    void theErrorIsOfSecondOrderBetweenFixedEdges(Backend backend) {
        // With D = (1 + x)², sin(k ln(1 + x)) / √(1 + x) decays at the rate k² + 1/4.
        double k = Math.PI / Math.log(2);
        DoubleUnaryOperator exact =
                x -> Math.exp(-0.02 * (k * k + 0.25)) * Math.sin(k * Math.log(1 + x)) / Math.sqrt(1 + x);
        String text = "u'=diffuse(u,(1+x)^2)\nu(0)=sin(pi*ln(1+x)/ln(2))/sqrt(1+x)";
        assertSecondOrder(text, Boundary.FIXED, backend, exact);
    }

    @ParameterizedTest
    @EnumSource
    void theErrorIsOfSecondOrderForACoefficientOfTheVariableAndTheTime(Backend backend) {
        // The source makes u = 2 + sin(2πx) a steady solution. Runge-Kutta's stages must see their own u and t.
        String text = "s=sin(2*pi*x)\ng=0.5+20*t\nu'=diffuse(u,g*u)-g*4*pi^2*(1-2*s-2*s^2)\nu(0)=2+sin(2*pi*x)";
        assertSecondOrder(text, Boundary.PERIODIC, backend, x -> 2 + Math.sin(2 * Math.PI * x));
    }

    private void assertSecondOrder(String text, Boundary boundary, Backend backend, DoubleUnaryOperator exact) {
        double[] worst = new double[2];
        for (int i = 0; i < 2; i++) {
            Model.Builder model = model(text, cable(24 << i).withBoundary(boundary))
                    .backend(backend)
                    .method(Method.RK4)
                    .timeStep(4e-5);
            worst[i] = worst(errors(result(model, 0.02), exact));
        }
        assertThat(Math.log(worst[0] / worst[1]) / Math.log(2)).isCloseTo(2, within(0.15));
    }

    @ParameterizedTest
    @EnumSource
    void rungeKuttasStagesSeeTheirOwnCoefficient(Backend backend) {
        // Two cells that add up to 1, with D = t u²: their gap g has g' = -t g (1 + g²) / 2.
        Model.Builder model = model("u'=diffuse(u,t*u^2)\nu(0)=x<1", Grid.of(2))
                .backend(backend)
                .method(Method.RK4)
                .timeStep(0.05);
        double[] u = result(model, 1);
        assertThat(u[0] - u[1]).isCloseTo(1 / Math.sqrt(2 * Math.exp(0.5) - 1), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void bothBackEndsAgreeAndKeepTheTotalOnMasksAndInVolumes(Boundary boundary) {
        for (Grid grid : grids(boundary)) {
            assertAgreeAndKeepTheTotal(ROUGH, grid);
        }
        assertAgreeAndKeepTheTotal(
                "u'=diffuse(u,(0.5+0.4*sin(x+2*y))*(0.2+u))\nu(0)=ran(1)",
                grids(boundary).get(1).withStencil(Stencil.NINE_POINT));
    }

    private void assertAgreeAndKeepTheTotal(String text, Grid grid) {
        Model.Builder model = model(text, grid).method(Method.EULER).timeStep(0.05);
        double before = mean(result(model.backend(Backend.CPU), 0));
        double[] host = result(model, 0.5);
        assertThat(result(model.backend(Backend.GPU), 0.5)).as("%s", grid).containsExactly(host, within(2e-6));
        if (grid.boundary(0) != Boundary.FIXED) {
            assertThat(mean(host)).as("%s", grid).isCloseTo(before, within(1e-14));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFieldWithOneValueDiffusesAsThatNumberDoes(Boundary boundary) {
        for (Grid grid : grids(boundary)) {
            assertFieldActsAsNumber("diffuse(u,d,0.25)", grid);
        }
        assertFieldActsAsNumber("diffuse(u,d)", grids(boundary).get(1).withStencil(Stencil.NINE_POINT));
    }

    private void assertFieldActsAsNumber(String rate, Grid grid) {
        Model.Builder model = model("par d=0.75\nu'=" + rate + "\nu(0)=ran(1)", grid)
                .backend(Backend.CPU)
                .method(Method.EULER)
                .timeStep(0.1);
        double[] plain = result(model, 0.5);
        assertThat(result(model.field("d", field -> {}), 0.5)).as("%s", grid).containsExactly(plain, within(1e-14));
    }

    @ParameterizedTest
    @EnumSource
    void layersOfAParameterFieldAreResistancesInSeries(Backend backend) {
        // A flux of 1 goes from the first cell to the last, through 3.5 cells with D = 1 and 3.5 with D = 1/4.
        Model.Builder model = model("par d=1\nu'=diffuse(u,d)+(x<1)-(x>7)", Grid.of(8))
                .field("d", field -> field.fill((x, y, z) -> x < 4 ? 1 : 0.25))
                .backend(backend)
                .timeStep(0.25);
        double[] u = result(model, 400);
        assertThat(u[0] - u[7]).isCloseTo(3.5 + 3.5 * 4, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void aCellOfTheMediumWithNoDiffusionInsulates(Backend backend) {
        Model.Builder model = model("u'=diffuse(u,u*(abs(x-4.5)>0.5))\nu(0)=x<2", Grid.of(8))
                .backend(backend)
                .timeStep(0.25);
        assertThat(result(model, 100)).containsExactly(new double[] {0.5, 0.5, 0.5, 0.5, 0, 0, 0, 0}, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource
    void coefficientsOfTimeAloneFollowTheFibres(Backend backend) {
        Grid grid = Grid.of(6, 5).withFibres(1, 2, 0);
        String begin = "\nu(0)=ran(1)";
        double[] plain = result(
                model("u'=t*diffuse(u,1,0.25)" + begin, grid).method(Method.RK4).timeStep(0.05), 0.5);
        Model.Builder model = model("u'=diffuse(u,t,t/4)" + begin, grid).backend(backend);
        assertThat(result(model.method(Method.RK4).timeStep(0.05), 0.5)).containsExactly(plain, within(2e-6));
    }

    private static List<String> shaders(String rate) {
        return model("par d=0.2\nu'=" + rate + "-u*u", Grid.of(16, 16))
                .method(Method.EULER)
                .timeStep(0.1)
                .build()
                .glsl(Settings.defaults());
    }

    @Test
    void aPlainParameterKeepsThePackedShaderOfTheLaplacian() {
        List<String> tuned = shaders("d*laplacian(u)");
        assertThat(tuned.get(0)).contains("packedLaplacian");
        assertThat(shaders("diffuse(u,d,d)")).isEqualTo(tuned);
        assertThat(shaders("diffuse(u,d)")).isEqualTo(tuned);
    }

    @Test
    void thePartsOfACoefficientThatDependOnTimeAloneAreLeftToTheHost() {
        assertThat(shaders("diffuse(u,d+u*cos(t)^2)").get(0)).contains("clock0").doesNotContain("cos(", "clock1");
    }

    @Test
    void aStepThatIsUnstableInOneCellIsRefused() {
        Model.Builder model = model("u'=diffuse(u,1+9*(abs(x-333.5)<0.5))", Grid.of(1000));
        assertThatThrownBy(() -> start(gpu, model.timeStep(0.1))).hasMessageContaining("unstable for diffusion at 10");
        assertThatThrownBy(() -> start(
                        gpu, model("u'=diffuse(u,u)\nu(0)=4*(x<1)", Grid.of(8)).timeStep(0.2)))
                .hasMessageContaining("unstable for diffusion at 4");
    }

    @Test
    void aNegativeCoefficientIsRefusedUnlessItMovesAnotherVariable() {
        assertThatThrownBy(() ->
                        start(gpu, model("v'=0\nu'=diffuse(u,x-1)", Grid.of(8)).timeStep(0.01)))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll("test.ode:2", "falls to -0.5");
        // The gradient of v is 1 and u is 1, so in one step 0.01 goes up the gradient.
        Model.Builder taxis = model("u'=diffuse(v,-u)\nv'=0\nu(0)=1\nv(0)=x", Grid.of(2));
        assertThat(result(taxis.method(Method.EULER).timeStep(0.01), 0.01))
                .containsExactly(new double[] {0.99, 1.01}, within(1e-6));
    }

    @Test
    void unsupportedDiffusionIsRefusedAtItsLine() {
        String text = "v'=0\nu'=diffuse(u,1+v,1)";
        assertThatThrownBy(() -> start(gpu, model(text, Grid.of(4, 4).withFibres(1, 1, 0))))
                .hasMessageContainingAll("test.ode:2", "no fibres");
        assertThatThrownBy(() -> start(gpu, model(text, Grid.of(4, 4).withStencil(Stencil.NINE_POINT))))
                .hasMessageContainingAll("test.ode:2", "nine-point");
        assertThatThrownBy(() -> model("v'=0\nu'=diffuse(u,1+ran(1))")).hasMessageContainingAll("test.ode:2", "noise");
        assertThatThrownBy(() -> model("u'=diffuse(u,laplacian(u))"))
                .hasMessageContainingAll("test.ode:1", "not noise");
        assertThatThrownBy(() -> model("u'=diffuse(u)")).hasMessageContaining("diffuse(variable, D)");
        assertThatThrownBy(() -> start(gpu, model("u'=diffuse(u,u)", Grid.of(8)).layout(Layout.PACKED)))
                .hasMessageContaining("all cells and directions");
    }
}
