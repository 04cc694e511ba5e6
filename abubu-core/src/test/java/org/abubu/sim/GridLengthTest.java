package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;

class GridLengthTest extends GpuTest {
    private static final Parameter LENGTH = Parameter.real("L", 0).range(0, 20);

    private Simulation start(Grid grid) {
        Scenario cable = new Scenario() {
            @Override
            public List<Parameter> parameters() {
                return List.of(LENGTH);
            }

            @Override
            public void define(Gpu gpu, Simulation.Builder sim) {
                sim.field("u", Field.of(gpu, sim.grid(), new double[10]))
                        .rest(() -> {})
                        .step(n -> {});
                sim.bindLength(LENGTH);
            }
        };
        return Simulation.start(gpu, cable, Settings.defaults().withGrid(grid));
    }

    @Test
    void theParameterStartsAtTheGridsLengthAndItsChangeOutlastsAReset() {
        Simulation sim = start(Grid.of(10).withSpacing(0.5));
        assertThat(sim.get(LENGTH)).isEqualTo(5);
        sim.set(LENGTH, 20);
        assertThat(sim.grid().spacing()).isEqualTo(2);
        sim.reset();
        assertThat(sim.grid().length()).isEqualTo(20);
    }

    @Test
    void aGridBeyondTheParametersRangeKeepsItsLength() {
        Simulation sim = start(Grid.of(10).withSpacing(3));
        assertThat(sim.get(LENGTH)).isZero();
        assertThat(sim.grid().length()).isEqualTo(30);
    }
}
