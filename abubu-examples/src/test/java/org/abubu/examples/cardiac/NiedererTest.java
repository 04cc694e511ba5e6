package org.abubu.examples.cardiac;

import static org.abubu.examples.Readings.rises;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.model.Model;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Activation times in ms of the first cell, the far end of the x edge, the centre and the far corner, from a float64
 * reference run with the same grid and step.
 */
class NiedererTest extends GpuTest {
    @Test
    void theCoarseSlabActivatesAtTheReferenceTimes() {
        check("coarse", 1.24, 45.85, 68.01, 132.74);
    }

    @Test
    @Tag("slow")
    void theMediumSlabActivatesAtTheReferenceTimes() {
        check("medium", 1.24, 35.44, 25.47, 55.61);
    }

    @Test
    @Tag("slow")
    void theFineSlabActivatesAtTheReferenceTimes() {
        check("fine", 1.24, 33.17, 21.16, 45.63);
    }

    private void check(String preset, double... expected) {
        check(Niederer.model().toBuilder().backend(Model.Backend.GPU), preset, expected);
        for (Model.Precision precision : Model.Precision.values()) {
            check(Niederer.model().toBuilder().precision(precision), preset, expected);
        }
    }

    private void check(Model.Builder model, String preset, double[] expected) {
        Simulation sim = Simulation.start(
                gpu, model.report(line -> {}).build(), Settings.defaults().withPreset(preset));
        Grid grid = sim.grid();
        List<Series> traces = Stream.of(
                        new int[] {0, 0, 0},
                        new int[] {grid.width() - 1, 0, 0},
                        new int[] {grid.width() / 2, grid.height() / 2, grid.depth() / 2},
                        new int[] {grid.width() - 1, grid.height() - 1, grid.depth() - 1})
                .map(cell -> sim.probe(List.of("V"), 0.04, cell).series())
                .toList();
        sim.advanceTo(1.021 * expected[3]);
        for (int i = 0; i < expected.length; i++) {
            double[] times = rises(traces.get(i).column("t"), traces.get(i).column("V"), 0);
            assertThat(times).isNotEmpty();
            assertThat(times[0]).isCloseTo(expected[i], withinPercentage(2));
        }
    }
}
