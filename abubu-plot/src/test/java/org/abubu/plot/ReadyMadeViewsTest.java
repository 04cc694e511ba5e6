package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.sim.Pointer;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.sim.Trajectory;
import org.abubu.testing.GpuTest;
import org.abubu.view.Curve;
import org.junit.jupiter.api.Test;

class ReadyMadeViewsTest extends GpuTest {
    private Simulation start(Grid grid, int fields, Consumer<Simulation.Builder> views) {
        Scenario still = (scope, sim) -> {
            for (int i = 0; i < fields; i++) {
                sim.field("f" + i, Field.of(scope, sim.grid(), new double[grid.cells()]));
            }
            views.accept(sim.step(n -> {}).timeStep(1));
        };
        return Simulation.start(gpu, still, Settings.defaults().withGrid(grid));
    }

    @Test
    void aCableOfManyFieldsGetsThreeViewsThatFollowTheRun() {
        Simulation sim = start(Grid.of(16), 8, builder -> CableViews.add(builder, 10, -1, 1));
        assertThat(sim.views().keySet()).containsExactly("space-time", "signals", "profile");
        for (String view : sim.views().keySet()) {
            var before = Figure.of(sim, view).render(320, 240).read();
            sim.field("f0").fill(0.1 * (sim.steps() + 1));
            sim.advance(2);
            assertThat(Figure.of(sim, view).render(320, 240).read()).as(view).isNotEqualTo(before);
        }
    }

    @Test
    void aSheetGetsNoCableViews() {
        assertThat(start(Grid.of(4, 4), 1, builder -> CableViews.add(builder, 10, -1, 1))
                        .views())
                .isEmpty();
    }

    @Test
    void aClickInThePhasePlaneMovesTheCellToThatPoint() {
        Simulation sim = start(
                Grid.of(1),
                2,
                builder -> PhasePlane.add(builder, Trajectory.of(builder, "f0", "f1"), (x, y) -> y, (x, y) -> -x)
                        .ranges(-2, 2, 10, 20));
        assertThat(sim.views().keySet()).containsExactly("phase-plane", "signals");
        sim.pointer(Pointer.press(0.25, 0.5));
        assertThat(sim.field("f0").get(0)).isEqualTo(-1);
        assertThat(sim.field("f1").get(0)).isEqualTo(15);
    }

    @Test
    void aPhasePlaneOfOneFieldIsRefused() {
        assertThatThrownBy(() -> start(
                        Grid.of(1),
                        1,
                        builder -> PhasePlane.add(builder, Trajectory.of(builder, "f0"), (x, y) -> y, (x, y) -> -x)))
                .hasMessageContaining("needs two fields");
    }

    @Test
    void aFunctionGraphFollowsItsMovingEnd() {
        double[] end = {2};
        Curve square = Curve.graph(1, () -> end[0], x -> x * x);
        assertThat(square.points()[1]).startsWith(1).endsWith(4);
        end[0] = 3;
        assertThat(square.points()[1]).endsWith(9);
    }
}
