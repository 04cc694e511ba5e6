package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.Grid.Stencil;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Method;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Terms in flux form change a total only by what the boundaries let through. */
class ConservationTest extends GpuTest {
    private static final String ROUGH = """
            u'=0.1*laplacian(u^3-u-0.2*laplacian(u))+diffuse(v,0.3*u)-advect(u,sin(x+y),d_y(v),v)
            v'=diffuse(u*v,0.2+0.1*cos(x-z))-advect(v,v/2,-0.5)+d_x(u*d_x(v))-0.05*d_xxxx(v)+average(v)-v
            u(0)=ran(1)
            v(0)=ran(1)
            """;

    private static List<Grid> grids() {
        Grid sheet = Grid.of(11, 6);
        Grid holed = sheet.withMask((x, y) -> (3 * x + 5 * y * y) % 7 != 0);
        Grid volume = Grid.of(6, 5, 4).withBoundary(Boundary.PERIODIC, Boundary.NO_FLUX, Boundary.PERIODIC);
        return List.of(
                Grid.of(9),
                Grid.of(9).withBoundary(Boundary.PERIODIC),
                sheet,
                holed.withBoundary(Boundary.PERIODIC, Boundary.NO_FLUX).withStencil(Stencil.NINE_POINT),
                volume,
                volume.withMask((x, y, z) -> (3 * x + 5 * y * y + z) % 7 != 0));
    }

    private static double[] values(Simulation sim, String field) {
        return Arrays.stream(sim.field(field).readDoubles())
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("grids")
    void bothBackEndsAgreeAndKeepTheTotals(Grid grid) {
        Model.Builder model =
                model(ROUGH, grid).method(Method.EULER).timeStep(0.02).duration(0.4);
        try (Simulation host = start(gpu, model.backend(Backend.CPU));
                Simulation device = start(gpu, model.backend(Backend.GPU))) {
            double[] first = values(host, "u");
            double[] means = {host.field("u").mean(), host.field("v").mean()};
            host.advanceTo(0.4);
            device.advanceTo(0.4);
            assertThat(values(host, "u")[1]).isNotCloseTo(first[1], within(1e-3));
            for (int i = 0; i < 2; i++) {
                String name = i == 0 ? "u" : "v";
                assertThat(host.field(name).mean()).isCloseTo(means[i], within(1e-14));
                assertThat(device.field(name).mean()).isCloseTo(means[i], within(2e-7));
                assertThat(values(device, name))
                        .hasSize(grid.cells())
                        .containsExactly(values(host, name), within(3e-6));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTotalChangesByExactlyTheGivenFluxes(Backend backend) {
        String text =
                "u'=laplacian(u^2-0.01*laplacian(u))-advect(u,1,1)\nu(0)=1\nflux(u,left)=0.3*y\nflux(u,top)=-0.2*t";
        try (Simulation sim =
                until(gpu, model(text, Grid.of(8, 4).withSpacing(0.5)).backend(backend), 1)) {
            // 0.3 y along a side of 2 lets in 0.6, and 0.2 t along a side of 4 lets out 0.4.
            assertThat(8 * sim.field("u").mean()).isCloseTo(8.2, within(backend == Backend.CPU ? 1e-12 : 5e-6));
        }
    }

    @ParameterizedTest
    @EnumSource
    void cellsStayInWhereOnlyTheirAttractantIsHeld(Backend backend) {
        String text = "u'=laplacian(u)-diffuse(c,2*u)\nc'=laplacian(c)-c\nu(0)=1\nc(left)=1";
        try (Simulation sim = until(
                gpu, model(text, Grid.of(20).withSpacing(0.1)).backend(backend).duration(10), 10)) {
            Field u = sim.field("u");
            Field c = sim.field("c");
            assertThat(u.mean()).isCloseTo(1, within(1e-5));
            // With no flux, u is proportional to exp(2 c).
            assertThat(Math.log(u.get(0) / u.get(19))).isCloseTo(2 * (c.get(0) - c.get(19)), within(2e-3));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFluxThroughACurvedWallCountsItsTrueLength(Backend backend) {
        String text = "u'=laplacian(u)\ndomain()=0.81-(x-1)^2-(y-1)^2\nflux(u,wall)=1\n@ size=40x40, dx=0.05";
        try (Simulation sim = until(gpu, model(text).backend(backend).duration(0.01), 0.01)) {
            double total = sim.field("u").mean() * sim.grid().cells() * 0.05 * 0.05;
            assertThat(total).isCloseTo(0.01 * 2 * Math.PI * 0.9, withinPercentage(1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAverageIsTakenOverTheDomainAtEveryStage(Backend backend) {
        // Of the cells at 0.5, 1.5 and 2.5, the mean m grows as exp(t), and the variance decays as exp(-2 t).
        String text = "u'=2*average(u)-u\nu(0)=x\ndomain()=3-x\naux spread=average((u-average(u))^2)\n@ size=5";
        try (Simulation sim = until(gpu, model(text).backend(backend).timeStep(0.05), 1)) {
            assertThat(sim.field("u").mean()).isCloseTo(1.5 * Math.E, within(2e-6));
            assertThat(sim.field("spread").get(0)).isCloseTo(2.0 / 3 * Math.exp(-2), within(1e-6));
        }
    }
}
