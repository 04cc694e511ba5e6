package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.model.Model.Backend;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each operator and each boundary converges at second order to a solution that is known in closed form. */
class OperatorOrderTest extends GpuTest {
    /** The field is u = exp(s), s = sin(p) / 2, with a phase p whose derivative along every axis is 1. Its derivatives are u1 to u4. */
    private static final String WAVE = """
            s=sin(x+y+z)/2
            c=cos(x+y+z)/2
            u1=c*u
            u2=(c^2-s)*u
            u3=(c^3-3*s*c-c)*u
            u4=(c^4-6*s*c^2+3*s^2-4*c^2+s)*u
            n=1+(length_y>0)+(length_z>0)
            u'=0
            u(0)=exp(s)
            """;

    /** The fewest dimensions, an operator, and its value. */
    private static final String OPERATORS = """
            1; d_x(u); u1
            1; d_xx(u); u2
            1; d_xxx(u); u3
            1; d_xxxx(u); u4
            1; d_x(u^2); 2*u*u1
            1; d_x(u*d_x(u)); u1^2+u*u2
            1; d_x(u*d_xxx(u)); u1*u3+u*u4
            1; laplacian(u^2); n*2*(u1^2+u*u2)
            1; laplacian(laplacian(u)); n^2*u4
            1; diffuse(s,u); n*(u1*c-u*s)
            1; diffuse(laplacian(u),2+s); n^2*(c*u3+(2+s)*u4)
            1; diffuse(u,1+d_x(u)^2); n*(u2+3*u1^2*u2)
            1; advect(2,d_x(u),d_y(u),d_z(u)); 2*n*u2
            2; d_y(u); u1
            2; d_xy(u); u2
            2; d_xyy(u); u3
            2; d_xxyy(u); u4
            3; d_z(u); u1
            3; d_xyz(u); u3
            3; d_yzzz(u); u4
            """;

    private static Grid box(int dimensions, int cells, double length) {
        int[] size = new int[dimensions];
        Arrays.fill(size, cells);
        return Grid.of(size).withSpacing(length / cells);
    }

    private static double largest(Simulation sim, String field) {
        return Math.max(sim.field(field).max(), -sim.field(field).min());
    }

    private static double order(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }

    @ParameterizedTest
    @CsvSource({"CPU,1", "CPU,2", "CPU,3", "GPU,3"})
    void everyOperatorIsOfSecondOrder(Backend backend, int dimensions) {
        List<String[]> rows = OPERATORS
                .lines()
                .map(line -> line.split("; ", -1))
                .filter(row -> Integer.parseInt(row[0]) <= dimensions)
                .toList();
        StringBuilder text = new StringBuilder(WAVE);
        for (int i = 0; i < rows.size(); i++) {
            text.append("aux e" + i + "=(" + rows.get(i)[1] + "-(" + rows.get(i)[2] + "))^2\n");
        }
        double[][] errors = new double[2][rows.size()];
        for (int k = 0; k < 2; k++) {
            Grid grid = box(dimensions, 20 << k, 2 * Math.PI).withBoundary(Boundary.PERIODIC);
            try (Simulation sim =
                    start(gpu, model(text.toString(), grid).backend(backend).timeStep(1))) {
                Arrays.setAll(errors[k], i -> Math.sqrt(sim.field("e" + i).mean()));
            }
        }
        for (int i = 0; i < rows.size(); i++) {
            assertThat(order(errors[0][i], errors[1][i])).as(rows.get(i)[1]).isBetween(1.8, 2.2);
        }
    }

    /** Returns the order of the field {@code error}, in the largest or the mean value. */
    private double orderOfRun(String text, Backend backend, IntFunction<Grid> grid, double time, boolean mean) {
        double[] errors = new double[2];
        for (int k = 0; k < 2; k++) {
            try (Simulation sim =
                    until(gpu, model(text, grid.apply(1 << k)).backend(backend).duration(time), time)) {
                errors[k] = mean ? sim.field("error").mean() : largest(sim, "error");
            }
        }
        return order(errors[0], errors[1]);
    }

    /** The limiter flattens the crests, so the error is taken in the mean. */
    @ParameterizedTest
    @CsvSource({"CPU,1", "CPU,2", "GPU,2"})
    void advectionIsOfSecondOrder(Backend backend, int dimensions) {
        String text = """
                n=1+(length_y>0)+(length_z>0)
                p=x+y+z
                v=0.3+sin(p)
                u'=-advect(u,v,v,v)-cos(p-t)+n*(v*cos(p-t)+cos(p)*(2+sin(p-t)))
                u(0)=2+sin(p)
                aux error=abs(u-2-sin(p-t))
                """;
        IntFunction<Grid> grid = k -> box(dimensions, 14 * k, 2 * Math.PI).withBoundary(Boundary.PERIODIC);
        assertThat(orderOfRun(text, backend, grid, 0.2, true)).isGreaterThan(1.85);
    }

    /** A value, a flux and a Robin condition, all of which vary in space and time, meet at the corners. */
    @ParameterizedTest
    @CsvSource({"CPU,1", "CPU,2", "CPU,3", "GPU,3"})
    void valuesFluxesAndRobinConditionsAreOfSecondOrder(Backend backend, int dimensions) {
        String text = """
                n=1+(length_y>0)+(length_z>0)
                e=2+sin(1+x+y+z-t)
                e1=cos(1+x+y+z-t)
                D=0.2+0.1*x
                u'=diffuse(u,D)-0.3*d_x(u)-e1-0.1*e1-n*D*(2-e)+0.3*e1
                u(0)=e
                aux error=u-e
                u(left)=e
                flux(u,right)=D*e1+3*(e-u)
                """
                + (dimensions > 1 ? "flux(u,bottom)=-D*e1\nu(top)=e\n" : "")
                + (dimensions > 2 ? "flux(u,back)=-D*e1+e^2-u^2\nflux(u,front)=D*e1\n" : "");
        assertThat(orderOfRun(text, backend, k -> box(dimensions, 8 * k, 1), 0.5, false))
                .isBetween(1.8, 2.3);
    }

    @ParameterizedTest
    @CsvSource({"CPU,1", "CPU,2", "GPU,2"})
    void heldValuesPassIntoFormulasMixedDerivativesAndAdvection(Backend backend, int dimensions) {
        String text = """
                n=1+(length_y>0)+(length_z>0)
                e=exp((x+y+z-t)/2)
                u'=0.1*laplacian(u^2)+0.1*d_xy(u)-advect(u,1,-0.5)-e/2-0.1*n*e^2+e/2-(n>1)*(0.025+0.25)*e
                u(0)=e
                aux error=u-e
                u(edges)=e
                """;
        assertThat(orderOfRun(text, backend, k -> box(dimensions, (dimensions == 1 ? 40 : 10) * k, 1), 0.2, false))
                .isBetween(1.8, 2.3);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theShadersOperatorsAndSidesAreOfSecondOrderOnCablesAndSheets(int dimensions) {
        everyOperatorIsOfSecondOrder(Backend.GPU, dimensions);
        valuesFluxesAndRobinConditionsAreOfSecondOrder(Backend.GPU, dimensions);
    }

    @Tag("slow")
    @Test
    void advectionKeepsItsOrderOnTheOtherShapes() {
        advectionIsOfSecondOrder(Backend.GPU, 1);
        advectionIsOfSecondOrder(Backend.GPU, 3);
        advectionIsOfSecondOrder(Backend.CPU, 3);
        heldValuesPassIntoFormulasMixedDerivativesAndAdvection(Backend.CPU, 3);
    }

    /** The modes of a beam: with cosines nothing flows, and with sines the ends are held and free to turn. */
    @ParameterizedTest
    @CsvSource({"CPU,1", "CPU,2", "CPU,3", "GPU,2"})
    void fourthOrderTermsAreOfSecondOrderAtBothKindsOfSide(Backend backend, int dimensions) {
        String text = """
                n=1+(length_y>0)+(length_z>0)
                e=1+exp(-n^2*t)*sin(x)*cos(y)*cos(z)
                u'=-laplacian(laplacian(u))
                u(0)=e
                aux error=u-e
                u(left)=1
                u(right)=1
                """;
        assertThat(orderOfRun(text, backend, k -> box(dimensions, 6 * k, Math.PI), 0.1, false))
                .isBetween(1.8, 2.2);
    }

    @ParameterizedTest
    @EnumSource
    void aDrivenEndSendsAWaveDownAString(Backend backend) {
        String text = "u'=v\nv'=d_xx(u)\nu(0)=sin(-x)\nv(0)=cos(x)\nu(left)=sin(t)\nflux(v,right)=-cos(t-x)\n"
                + "aux error=u-sin(t-x)";
        assertThat(orderOfRun(text, backend, k -> box(1, 16 * k, 2), 1, false)).isBetween(1.8, 2.2);
    }

    @ParameterizedTest
    @EnumSource
    void aThirdOrderEquationConvergesBetweenHeldEnds(Backend backend) {
        // The steady solution has a slope of 0 at the right, as the equation's third condition asks.
        String text = "e=sin(x)\nu'=-d_xxx(u)-cos(x)\nu(0)=e\nu(edges)=e\naux error=u-e";
        assertThat(orderOfRun(text, backend, k -> box(1, 10 * k, Math.PI / 2), 0.5, false))
                .isGreaterThan(1.8);
    }

    @Test
    void aFluxIsOfSecondOrderWhereAFactorBeforeTheOperatorVaries() {
        // A spherical shell with fluxes through both surfaces, and a rod whose coefficient depends on its temperature.
        String shell = """
                r=1+x
                u'=d_x(r^2*d_x(u))/r^2
                flux(u,left)=-1
                flux(u,right)=2
                u(0)=r^2/2
                aux error=abs(u-r^2/2-3*t)
                """;
        String rod = "u'=exp(-u)*laplacian(u)\nu(left)=0\nflux(u,right)=exp(-u)\nu(0)=x\naux error=abs(u-x)";
        assertThat(orderOfRun(shell, Backend.CPU, finer -> box(1, 8 * finer, 1), 0.05, false))
                .isGreaterThan(1.8);
        try (Simulation sim = until(gpu, model(rod, box(1, 8, 1)).backend(Backend.CPU), 0.05)) {
            assertThat(largest(sim, "error")).isLessThan(1e-6);
        }
    }
}
