package org.abubu.examples.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.examples.Readings;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from float64 runs of the same scheme. Widths and areas are of u above ½. */
class VasievTest extends GpuTest {
    private static Settings preset(String name) {
        return Settings.defaults().withPreset(name);
    }

    private Simulation run(Settings settings, double time) {
        Simulation sim = Simulation.start(gpu, new Vasiev(), settings);
        sim.advanceTo(time);
        return sim;
    }

    private static double[] rises(Simulation sim) {
        return Readings.rises(Readings.centres(sim.grid()), sim.field("u").readDoubles(), 0.5);
    }

    private static double[] falls(Simulation sim) {
        return Readings.falls(Readings.centres(sim.grid()), sim.field("u").readDoubles(), 0.5);
    }

    private static double width(Simulation sim) {
        return Arrays.stream(falls(sim)).sum() - Arrays.stream(rises(sim)).sum();
    }

    private static double area(Simulation sim) {
        return Readings.countAbove(sim.field("u"), 0.5);
    }

    /** Returns a measure at each multiple of an interval, from now until a time. */
    private static double[] follow(Simulation sim, double every, double until, ToDoubleFunction<Simulation> measure) {
        double from = sim.time();
        double[] values = new double[1 + (int) Math.round((until - from) / every)];
        for (int i = 0; i < values.length; i++) {
            sim.advanceTo(from + i * every);
            values[i] = measure.applyAsDouble(sim);
        }
        return values;
    }

    private static void assertNear(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(1));
    }

    @Test
    void twoPulsesRunOutwards() {
        Simulation sim = run(preset("1d-travelling"), 0);
        Series near = sim.probe(0.02, 140).series();
        Series far = sim.probe(0.02, 180).series();
        sim.advanceTo(28);
        assertThat(rises(sim)).hasSize(2);
        sim.advanceTo(35);
        assertNear(40 * 0.4 / (Readings.rises(far, 0.5)[0] - Readings.rises(near, 0.5)[0]), 1.1343);
    }

    @Test
    void withThePrintedEpsilonNothingTravels() {
        Simulation sim = run(preset("1d-travelling").with("eps_v", 1), 25);
        assertThat(sim.field("u").max()).isLessThan(0.1);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1.7, true", "2, false", "2.4, false", "2.8, false"})
    void pulsesReachTheWallsOnlyWithASlowInhibitor(double dv, boolean reaches) {
        Simulation sim = run(preset("1d-travelling").with("Dv", dv), 0);
        Series wall = sim.probe(0.1, 199).series();
        sim.advanceTo(400);
        assertThat(Readings.max(wall.column("u")) > 0.5).isEqualTo(reaches);
        assertThat(sim.field("u").max()).isLessThan(0.01);
    }

    @Test
    @Tag("slow")
    void aSpotPulsates() {
        double[] widths = follow(run(preset("1d-pulsating"), 1000), 0.25, 2000, VasievTest::width);
        double[] times =
                IntStream.range(0, widths.length).mapToDouble(i -> 0.25 * i).toArray();
        assertNear(Readings.period(Readings.rises(times, widths, 13), 0), 71.05);
        assertNear(Readings.min(widths), 3.38);
        assertNear(Readings.max(widths), 22.90);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"3.3, true", "3.5, false"})
    void thePulsationPersistsOrFades(double dv, boolean persists) {
        Simulation sim = run(preset("1d-pulsating").with("Dv", dv), 700);
        double[] widths = follow(sim, 1, 1500, VasievTest::width);
        double[] early = Arrays.copyOfRange(widths, 0, 100);
        double[] late = Arrays.copyOfRange(widths, 700, 800);
        double kept = (Readings.max(late) - Readings.min(late)) / (Readings.max(early) - Readings.min(early));
        assertThat(kept).isBetween(persists ? 0.9 : 0, persists ? 1.1 : 0.5);
    }

    @Test
    @Tag("slow")
    void aSpotComesToRest() {
        Simulation sim = run(preset("1d-stationary"), 1000);
        assertNear(width(sim), 12.22);
        assertNear(sim.field("u").get(100), 0.8313);
        assertNear(sim.field("v").get(100), 0.4973);
        assertNear(width(run(preset("1d-stationary").with("Dv", 6), 1000)), 15.04);
    }

    @Test
    @Tag("slow")
    void fromAZeroBackgroundThereAreTwoSpots() {
        Settings settings = preset("1d-stationary").withInitial("u", u -> u.fill(0.5, (x, y) -> x >= 95 && x < 105));
        assertThat(rises(run(settings, 500))).hasSize(2);
    }

    @Test
    void aRadialRingExpands() {
        Simulation sim = run(preset("radial-ring"), 60);
        assertNear(rises(sim)[0], 39.75);
        assertNear(falls(sim)[0], 59.12);
    }

    @Test
    @Tag("slow")
    void radialRingsAndSpotsComeToRest() {
        Simulation ring = run(preset("radial-halted"), 1000);
        assertNear(rises(ring)[0], 60.27);
        assertNear(falls(ring)[0], 71.45);
        Simulation spot = run(preset("radial-spot"), 300);
        assertNear(falls(spot)[0], 8.722);
        assertNear(spot.field("u").get(0), 0.7092);
    }

    @Test
    void radialIsRefusedOnASheet() {
        assertThatThrownBy(() -> run(Settings.defaults().with("radial", true), 0))
                .hasMessageContaining("needs a cable");
    }

    @Test
    @Tag("slow")
    void aDiscOpensIntoARingAndLeaves() {
        Simulation sim = run(preset("2d-ring"), 20);
        assertNear(area(sim), 9308);
        sim.advanceTo(30);
        assertThat(sim.field("u").get(100, 100)).isLessThan(0.5);
        sim.advanceTo(90);
        assertThat(area(sim)).isZero();
    }

    @Test
    @Tag("slow")
    void anOscillatingFigureDies() {
        double[] areas = follow(run(preset("2d-oscillating"), 0), 5, 600, VasievTest::area);
        long peaks = IntStream.range(1, areas.length - 1)
                .filter(i -> areas[i] > areas[i - 1] && areas[i] >= areas[i + 1])
                .count();
        assertThat(peaks).isGreaterThan(1);
        assertThat(areas[areas.length - 1]).isZero();
    }

    @Test
    @Tag("slow")
    void aFourFoldFigureBreathes() {
        double[] areas = follow(run(preset("2d-breathing"), 300), 2, 700, VasievTest::area);
        assertNear(Readings.min(areas), 14200);
        assertNear(Readings.max(areas), 17100);
    }

    @Test
    @Tag("slow")
    void aFourLeafFigureComesToRest() {
        assertNear(area(run(preset("2d-four-leaf"), 600)), 15684);
    }

    @Test
    @Tag("slow")
    void theRoundSpotIsUnstableInShape() {
        Simulation smooth = run(preset("2d-spot"), 100);
        assertNear(area(smooth), 1500);
        assertNear(smooth.field("u").get(100, 100), 0.710);
        assertThat(elongation(smooth)).isCloseTo(1, within(0.01));
        assertThat(elongation(run(preset("2d-labyrinth"), 300))).isGreaterThan(1.2);
    }

    @Test
    @Tag("slow")
    void aFasterInhibitorKeepsTheSpot() {
        Simulation sim = run(preset("2d-lasting-spot"), 300);
        assertNear(area(sim), 484);
    }

    /** The ratio of the spot's principal axes. */
    private static double elongation(Simulation sim) {
        double[] u = sim.field("u").readDoubles();
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int cell = 0; cell < u.length; cell++) {
            double x = u[cell] > 0.5 ? cell % 200 - 99.5 : 0;
            double y = u[cell] > 0.5 ? cell / 200 - 99.5 : 0;
            xx += x * x;
            yy += y * y;
            xy += x * y;
        }
        double split = Math.hypot(xx - yy, 2 * xy);
        return Math.sqrt((xx + yy + split) / (xx + yy - split));
    }

    @ParameterizedTest
    @CsvSource({"1d-noise, 0.1, 0.19", "1d-noise, 0.2, 0.97", "2d-noise, 0.15, 0.21", "2d-noise, 0.3, 0.94"})
    void aKickFadesOrRaisesABriefSpot(String name, double amount, double peak) {
        Settings settings = preset(name).with("noise", 0).with("kick", amount);
        Simulation sim = run(settings.withGrid(grid -> grid.dimensions() == 1 ? grid : grid.withSize(64, 64)), 0);
        Series centre =
                sim.probe(0.05, sim.grid().width() / 2, sim.grid().height() / 2).series();
        sim.advanceTo(40);
        assertThat(Readings.max(centre.column("u"))).isCloseTo(peak, within(0.02));
        assertThat(sim.field("u").max()).isLessThan(0.01);
    }

    @Test
    void noiseRepeatsWithItsSeed() {
        float[] first = run(preset("1d-noise"), 22).field("u").read();
        assertThat(run(preset("1d-noise"), 22).field("u").read()).isEqualTo(first);
        assertThat(run(preset("1d-noise").withSeed(1), 22).field("u").read()).isNotEqualTo(first);
    }

    @Test
    @Tag("slow")
    void noiseOfTheAppendixsSizeExcitesTheCableAndWeakerNoiseDoesNot() {
        ToDoubleFunction<Simulation> top = sim -> sim.field("u").max();
        assertThat(Readings.max(follow(run(preset("1d-noise"), 0), 2, 300, top)))
                .isGreaterThan(0.8);
        assertThat(Readings.max(follow(run(preset("1d-noise").with("noise", 0.02), 0), 2, 300, top)))
                .isLessThan(0.05);
    }

    @Test
    void theEstimateHasItsDerivedValues() {
        Vasiev.SpotEstimate estimate = Vasiev.SpotEstimate.of(run(preset("1d-stationary"), 0));
        assertThat(estimate.edge()).isCloseTo(0.307125, within(1e-6));
        assertThat(estimate.slope()).isCloseTo(-3.1496, within(1e-4));
        assertThat(estimate.leastDv()).isCloseTo(9.36, within(0.005));
        assertThat(estimate.width()).isCloseTo(6.02, within(0.005));
        assertThat(estimate.v(0)).isCloseTo(1 - Math.sqrt(1 - 2 * 0.307125), within(1e-9));
        assertThat(estimate.v(estimate.width() / 2)).isCloseTo(0.307125, within(1e-9));
        assertThat(Vasiev.SpotEstimate.of(run(preset("1d-stationary").with("ku", 9), 0))
                        .width())
                .isNaN();
    }
}
