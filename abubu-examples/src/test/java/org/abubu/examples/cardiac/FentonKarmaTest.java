package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.model.ActivationMaps;
import org.abubu.model.Beats;
import org.abubu.sim.Parameter;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are from a float64 reference run with the same grid and step. */
class FentonKarmaTest extends GpuTest {
    private Scenario scenario = new FentonKarma();

    private Simulation start(int set, Grid grid, double dt) {
        return Simulation.start(
                gpu,
                scenario,
                Settings.defaults().withPreset("set" + set).withGrid(grid).withTimeStep(dt));
    }

    /** In cm/s, between 3 and 7 cm along a cable of 10. */
    private static double velocity(Simulation sim) {
        Field times = sim.field("activation");
        int cells = sim.grid().width();
        return 4000 / (times.get(cells * 7 / 10) - times.get(cells * 3 / 10));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 156.84, 28.83, 51.61, 0.823",
        "2, 207.97, 46.13, 207.44, 0.997",
        "3, 270.20, 41.67, 267.36, 1.186",
        "4, 249.38, 27.46, 240.10, 1.203",
        "5, 351.01, 31.24, 340.17, 1.224",
        "6, 148.30, 30.25, 140.87, 0.985",
        "7, 129.13, 45.96, 129.15, 0.995",
        "8, 179.91, 32.93, 177.11, 1.029",
        "9, 131.99, 42.18, 130.99, 0.992",
        "10, 172.48, 61.80, 171.80, 1.032"
    })
    void eachSetHasItsDurationAndSpeedInACellAndACable(
            int set, double cellDuration, double velocity, double duration, double peak) {
        for (Scenario each : List.of(new FentonKarma(), new FentonKarmaShader())) {
            scenario = each;
            checkCellAndCable(set, cellDuration, velocity, duration, peak);
        }
    }

    private void checkCellAndCable(int set, double cellDuration, double velocity, double duration, double peak) {
        Simulation cell = start(set, Grid.of(1), 0.1);
        cell.observe(ActivationMaps.of("u").levels(0.1, 0.1));
        cell.advanceTo(cellDuration * 1.05);
        assertThat(cell.field("apd").get(0)).isCloseTo(cellDuration, withinPercentage(1));

        Simulation cable = start(set, Grid.of(400).withSpacing(0.025), 0.1);
        cable.observe(ActivationMaps.of("u"));
        cable.observe(Beats.of("u", 280));
        cable.advanceTo(7000 / velocity + duration * 1.05);
        assertThat(velocity(cable)).isCloseTo(velocity, withinPercentage(1));
        // The model's switches flip at whole steps, which makes the speed vary from one cell to the next.
        assertThat(Arrays.stream(cable.field("velocity").readDoubles(), 120, 280)
                                .average()
                                .orElseThrow()
                        * 1000)
                .isCloseTo(velocity, withinPercentage(1));
        assertThat(cable.field("apd").get(280)).isCloseTo(duration, withinPercentage(1));
        assertThat(cable.series().get("beats").column("peak")[0]).isCloseTo(peak, withinPercentage(1));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "1, 29.64", "2, 50.64", "3, 45.40", "4, 28.18", "5, 32.60",
        "6, 31.27", "7, 50.40", "8, 34.47", "9, 45.63", "10, 74.65"
    })
    void eachSetHasItsSpeedOnAFineCable(int set, double velocity) {
        Simulation cable = start(set, Grid.of(2000).withSpacing(0.005), 0.005);
        cable.observe(ActivationMaps.of("u").every(0.05));
        cable.advanceTo(7000 / velocity);
        assertThat(velocity(cable)).isCloseTo(velocity, withinPercentage(1));
    }

    /** The limits are dx²/2D on a cable and 3dx²/8D for nine points. */
    @Test
    void aStepBeyondTheDiffusionLimitIsRefusedWithTheLargestThatWouldDo() {
        assertThatThrownBy(() -> start(1, Grid.of(400).withSpacing(0.01), 0.1))
                .hasMessageEndingWith("the largest dt that would do is 0.05");
        Grid sheet = Grid.of(16, 16).withSpacing(0.02).withStencil(Grid.Stencil.NINE_POINT);
        assertThatThrownBy(() -> start(1, sheet, 0.16)).hasMessageEndingWith("the largest dt that would do is 0.15");
        Simulation sim = start(1, sheet, 0.15);
        assertThatThrownBy(() -> sim.set("D", 0.002)).hasMessageEndingWith("is 0.075");
        assertThat(sim.get(Parameter.real("D", 0))).isEqualTo(0.001);
    }
}
