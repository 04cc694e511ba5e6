package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.examples.Readings;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from float64 runs of the same scheme. */
class RingsTest extends GpuTest {
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "fig7a, 1344.95, 0.00744, 56.65, 0.9248, -0.1155",
        "fig7b, 789.74, 0.01266, 91.99, 0.9609, -0.1856",
        "fig7c, 666.99, 0.01499, 112.08, 0.9682, -0.2196"
    })
    void theFitzHughNagumoPulseHasItsPeriodSpeedAndShape(
            String preset, double period, double speed, double apd, double most, double least) {
        Simulation sim =
                Simulation.start(gpu, new FhnRing(), Settings.defaults().withPreset(preset));
        Series trace = sim.probe(0.25, 256).series();
        sim.advance(sim.plannedSteps().orElseThrow());
        double[] rises = Readings.rises(trace, 0.5);
        int beat = rises.length - 2;
        double[] u = Arrays.copyOfRange(trace.column("u"), (int) (4 * rises[beat]), (int) (4 * rises[beat + 1]));
        assertThat(rises[beat + 1] - rises[beat]).isCloseTo(period, withinPercentage(1));
        assertThat(10 / (rises[beat + 1] - rises[beat])).isCloseTo(speed, withinPercentage(1));
        assertThat(Readings.falls(trace, 0.5)[beat] - rises[beat]).isCloseTo(apd, withinPercentage(1));
        assertThat(Readings.max(u)).isCloseTo(most, withinPercentage(1));
        assertThat(Readings.min(u)).isCloseTo(least, withinPercentage(1));
    }

    @Tag("slow")
    @Test
    void aFourTimesFinerRingHasAPeriodHalfAPercentShorter() {
        Settings fine = Settings.defaults()
                .withPreset("fig7c")
                .withGrid(grid -> grid.withSize(2048).withSpacing(10.0 / 2048))
                .withTimeStep(0.005);
        Simulation sim = Simulation.start(gpu, new FhnRing(), fine);
        Series trace = sim.probe(0.25, 1024).series();
        sim.advanceTo(2500);
        double[] rises = Readings.rises(trace, 0.5);
        assertThat((rises[rises.length - 1] - rises[rises.length - 2]) / 666.99).isCloseTo(0.995, within(0.001));
    }

    @Test
    void withTheAuthorsEpsilonNoPulseSurvivesTheHighestThreshold() {
        Simulation sim = Simulation.start(gpu, new FhnRing(), Map.of("a", 0.3, "epsilon", 0.01));
        sim.advanceTo(700);
        assertThat(sim.field("u").max()).isLessThan(0.05);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "8, 240.2, 107.7, 214.0, 139.0, 289.0, 176.6, 176.7, 0.2",
        "7.5, 240.1, 87.9, 213.8, 119.1, 271.1, 168.9, 169.1, 0.2",
        "7, 240.2, 81.7, 209.0, 105.0, 253.2, 159, 163, 4",
        "6.5, 240.6, 80.5, 201.6, 93.7, 235.5, 136, 167, 31",
        "6, 240.2, 78.8, 192.7, 84.2, 217.8, 97, 183, 87"
    })
    void beatsAlternateAsTheRingShrinks(ArgumentsAccessor row) {
        Simulation sim = Simulation.start(gpu, new FkRing(), Map.of("L", row.getDouble(0)));
        Series trace = sim.probe(0.2, 256).series();
        sim.advanceTo(20_300);
        double[] starts = Readings.rises(trace, 0.1);
        double[] ends = Readings.falls(trace, 0.1);
        for (int beat = 0; beat < 4; beat++) {
            assertThat(ends[beat] - starts[beat]).isCloseTo(row.getDouble(1 + beat), withinPercentage(1));
        }
        int[] late = IntStream.range(0, ends.length)
                .filter(beat -> starts[beat] >= 15_000 && starts[beat] <= 20_000)
                .toArray();
        double[] apd = Arrays.stream(late)
                .mapToDouble(beat -> ends[beat] - starts[beat])
                .toArray();
        double change = IntStream.range(1, apd.length)
                .mapToDouble(i -> Math.abs(apd[i] - apd[i - 1]))
                .max()
                .orElseThrow();
        assertThat((starts[late[late.length - 1]] - starts[late[0]]) / (late.length - 1))
                .isCloseTo(row.getDouble(5), withinPercentage(1));
        assertThat(Readings.min(apd)).isCloseTo(row.getDouble(6), withinPercentage(1));
        assertThat(Readings.max(apd)).isCloseTo(row.getDouble(7), withinPercentage(1));
        assertThat(change).isCloseTo(row.getDouble(8), within(1.0));
    }

    @Test
    void theShortRingAlternatesFromItsFirstBeats() {
        Simulation sim = Simulation.start(gpu, new FkRing(), Settings.defaults().withPreset("fig8c"));
        Series trace = sim.probe(0.2, 256).series();
        sim.advanceTo(550);
        double[] starts = Readings.rises(trace, 0.1);
        double[] ends = Readings.falls(trace, 0.1);
        assertThat(ends[0] - starts[0]).isCloseTo(240.2, withinPercentage(1));
        assertThat(ends[1] - starts[1]).isCloseTo(78.8, withinPercentage(1));
    }

    @Test
    void joiningTheEndsTooEarlyKillsThePulse() {
        Simulation sim = Simulation.start(gpu, new FkRing(), Map.of("join", 200));
        sim.advanceTo(900);
        assertThat(sim.field("u").max()).isLessThan(0.01);
    }

    @Test
    void theLengthIsLiveAndOutlastsAReset() {
        Simulation sim = Simulation.start(gpu, new FkRing(), Map.of());
        sim.advanceTo(251);
        sim.reload(new FkRing());
        assertThat(sim.grid()).isEqualTo(FkRing.ring(8));
        sim.set("L", 6.4);
        assertThat(sim.grid()).isEqualTo(FkRing.ring(6.4));
        assertThatThrownBy(() -> sim.set("L", 4)).hasMessageContaining("largest dt");
        sim.reload(new FkRing());
        assertThat(sim.grid()).isEqualTo(FkRing.ring(6.4));
        sim.reset();
        assertThat(sim.grid().spacing()).isEqualTo(6.4 / 512);
        assertThat(sim.grid().boundary(0)).isEqualTo(Grid.Boundary.NO_FLUX);
    }

    @Test
    void aRunFromTheUsersOwnValuesStartsOnAClosedRing() {
        Settings settings = Settings.defaults().withInitial("u", u -> u.fill(1, (x, y) -> x < 25));
        Simulation sim = Simulation.start(gpu, new FhnRing(), settings);
        sim.advanceTo(60);
        assertThat(sim.field("u").get(500)).isGreaterThan(0.5);
    }
}
