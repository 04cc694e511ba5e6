package org.abubu.examples.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.abubu.Grid;
import org.abubu.examples.Readings;
import org.abubu.examples.kinetics.DiffusionDecay.Walls;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are analytic. */
class DiffusionDecayTest extends GpuTest {
    @ParameterizedTest
    @CsvSource({"DIRICHLET, 0.365554, -0.232741", "NEUMANN, 0.321478, -1.074157", "MIXED, 0.498886, -0.864739"})
    void theProfileAndItsScalingFactorHaveTheirAnalyticValuesAtTheMiddle(Walls walls, double u, double scaling) {
        assertThat(walls.steady(0.5, 1, 0.6, 1)).isCloseTo(u, within(1e-6));
        assertThat(walls.scaling(0.5, 1, 0.6)).isCloseTo(scaling, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"DIRICHLET", "NEUMANN", "MIXED"})
    void theScalingFactorIsTheRatioOfTwoSlopes(Walls walls) {
        double h = 1e-5;
        for (double xi = 0.1; xi < 1; xi += 0.2) {
            double byLength = walls.steady(xi, 2 + h, 0.7, 1) - walls.steady(xi, 2 - h, 0.7, 1);
            double byPlace = walls.steady(xi + h, 2, 0.7, 1) - walls.steady(xi - h, 2, 0.7, 1);
            assertThat(walls.scaling(xi, 2, 0.7)).isCloseTo(-byLength / byPlace, within(1e-7));
        }
        assertThat(walls.scaling(0.4, 2, 0.001)).isCloseTo(-0.4 / 2, within(1e-9));
    }

    @Test
    void chiMovesToTheLeftWallAsTheDecayLengthGrows() {
        assertThat(Walls.chi(1, 0.2)).isCloseTo(0.8731, within(1e-4));
        assertThat(Walls.chi(1, 0.4)).isCloseTo(0.5975, within(1e-4));
        assertThat(Walls.chi(1, 0.6)).isCloseTo(0.2581, within(1e-4));
        assertThat(Walls.chi(1, 0.7472)).isPositive();
        assertThat(Walls.chi(1, 0.7474)).isZero();
        assertThat(Walls.chi(1.339, 1)).isPositive();
        assertThat(Walls.chi(1.337, 1)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dirichlet", "neumann", "mixed"})
    void aRunSettlesOnTheFormula(String preset) {
        Simulation sim =
                Simulation.start(gpu, new DiffusionDecay(), Settings.defaults().withPreset(preset));
        sim.advanceTo(5);
        double b = 1 / 0.6;
        double[] exact = Arrays.stream(Readings.centres(sim.grid()))
                .map(xi -> (1 - xi) * b)
                .map(w -> switch (preset) {
                    case "dirichlet" -> Math.sinh(w) / Math.sinh(b);
                    case "neumann" -> 0.6 * Math.cosh(w) / Math.sinh(b);
                    default -> Math.cosh(w) / Math.cosh(b);
                })
                .toArray();
        assertThat(sim.field("u").readDoubles()).containsExactly(exact, within(3e-4));
    }

    /** Against the closed wall |S| is in the hundreds, which would flatten the rest. */
    @Test
    void theSurfaceIsCutOffAtThree() {
        Simulation sim =
                Simulation.start(gpu, new DiffusionDecay(), Settings.defaults().withPreset("neumann"));
        assertThat(DiffusionDecay.surface(gpu, sim).max()).isEqualTo(3);
    }

    @Test
    void aGridWithEndsOfItsOwnIsRefused() {
        Settings joined = Settings.defaults().withGrid(grid -> grid.withBoundary(Grid.Boundary.PERIODIC));
        assertThatThrownBy(() -> Simulation.start(gpu, new DiffusionDecay(), joined))
                .hasMessageContaining("'walls'");
    }
}
