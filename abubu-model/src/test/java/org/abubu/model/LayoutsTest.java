package org.abubu.model;

import static org.abubu.model.Runs.model;
import static org.abubu.model.Runs.start;
import static org.abubu.model.Runs.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.Grid.Stencil;
import org.abubu.model.Model.Backend;
import org.abubu.model.Model.Layout;
import org.abubu.model.Model.Method;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Both layouts and the host have stencils of their own, which must give one answer on every grid. */
class LayoutsTest extends GpuTest {
    private static final String ROUGH = "u'=laplacian(u)-u*v\nv'=0.5*laplacian(v)+0.01*x\nu(0)=ran(1)\nv(0)=ran(1)";

    private double[] result(Model.Builder model, Consumer<Simulation> run) {
        try (Simulation sim = start(gpu, model)) {
            run.accept(sim);
            return Arrays.stream(sim.field("u").readDoubles())
                    .map(u -> Double.isNaN(u) ? -99 : u)
                    .toArray();
        }
    }

    private void assertAllAgree(Grid grid, Method method, Consumer<Simulation> run) {
        Model.Builder model = model(ROUGH, grid).method(method).timeStep(0.1);
        double[] host = result(model.backend(Backend.CPU), run);
        for (Layout layout : List.of(Layout.PACKED, Layout.CHANNELS)) {
            assertThat(result(model.backend(Backend.GPU).layout(layout), run))
                    .as("%s on %s, %s, %s", layout, grid, grid.boundary(0), grid.stencil())
                    .containsExactly(host, within(2e-6));
        }
    }

    @ParameterizedTest
    @EnumSource
    void layoutsAgreeForAnyWidthBoundaryAndStencil(Boundary boundary) {
        for (int width : new int[] {1, 3, 4, 6, 9}) {
            Grid sheet = Grid.of(width, 3).withBoundary(boundary);
            assertAllAgree(Grid.of(width).withBoundary(boundary), Method.EULER, sim -> sim.advance(5));
            assertAllAgree(sheet.withStencil(Stencil.NINE_POINT), Method.EULER, sim -> sim.advance(5));
        }
        assertAllAgree(Grid.of(7, 4).withBoundary(boundary, Boundary.PERIODIC), Method.RK4, sim -> sim.advance(5));
        Grid holed =
                Grid.of(11, 6).withBoundary(Boundary.FIXED, boundary).withMask((x, y) -> (3 * x + 5 * y * y) % 4 != 0);
        assertAllAgree(holed.withStencil(Stencil.NINE_POINT), Method.EULER, sim -> sim.advance(5));
    }

    @Test
    void aGridThatChangesInMidRunIsFollowed() {
        assertAllAgree(Grid.of(10, 5), Method.EULER, sim -> {
            sim.advance(2);
            sim.setGrid(sim.grid().withBoundary(Boundary.PERIODIC));
            sim.advance(2);
            sim.setGrid(sim.grid().withMask((x, y) -> x != 4));
            sim.advance(2);
            sim.reset();
            sim.advance(1);
            sim.setGrid(sim.grid().withMask((x, y) -> x != 3 || y == 0));
            sim.advance(3);
        });
    }

    @Test
    void aCosineDecaysAtTheRateOfTheStencil() {
        Model.Builder heat =
                model("u'=laplacian(u)\nu(0)=cos(pi*x/10)", Grid.of(10, 2)).timeStep(0.1);
        double factor = 1 - 0.1 * 4 * Math.pow(Math.sin(Math.PI / 20), 2);
        assertThat(until(gpu, heat, 10).field("u").get(0, 1))
                .isCloseTo(Math.cos(Math.PI / 20) * Math.pow(factor, 100), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void backEndsAgreeOnFibresInSheetsAndVolumes(Boundary boundary) {
        Grid volume = Grid.of(6, 5, 4).withBoundary(boundary);
        Grid heart = volume.withMask((x, y, z) -> (x + 2 * y + 3 * z) % 7 != 0)
                .withFibres((x, y, z) -> new double[] {Math.cos(x + z), Math.sin(x + z), 0.3 * y});
        for (Grid grid :
                List.of(volume, heart, Grid.of(7, 6).withBoundary(boundary).withFibres(2, 1, 0))) {
            Model.Builder model = model("u'=-u^2+0.1*cell_z+0.1*ran(1)\nu(0)=ran(1)", grid)
                    .diffuse("u", 1, 0.25)
                    .timeStep(0.05);
            // The device keeps the fibres' weights in 16 bits.
            assertThat(result(model, sim -> sim.advance(6)))
                    .containsExactly(result(model.backend(Backend.CPU), sim -> sim.advance(6)), within(3e-5));
            assertThatThrownBy(() -> start(gpu, model.backend(Backend.GPU).layout(Layout.PACKED)))
                    .hasMessageContaining("packed layout");
        }
    }

    @Test
    void manyVariablesAreSplitIntoPassesThatAllSeeTheOldValues() {
        String chain = IntStream.range(0, 70)
                .mapToObj(i -> "c" + i + "'=c" + (i + 1) % 70 + "-c" + i + "\nc" + i + "(0)=" + i)
                .collect(Collectors.joining("\n"));
        Model.Builder shift = model(chain, Grid.of(2)).method(Method.EULER).timeStep(1);
        assertThat(shift.build().glsl(Settings.defaults())).hasSize(3);
        Simulation sim = until(gpu, shift, 3);
        for (int i = 0; i < 70; i++) {
            assertThat(sim.field("c" + i).get(1)).isEqualTo((i + 3) % 70);
        }
    }
}
