package org.abubu.examples.cardiac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.abubu.model.Beats;
import org.abubu.model.SpiralTips;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tip paths and breakup, against float64 reference runs of the same protocols. */
class FentonKarmaSpiralTest extends GpuTest {
    private Simulation run(String preset, SpiralTips tips) {
        Simulation sim =
                Simulation.start(gpu, new FentonKarma(), Settings.defaults().withPreset(preset));
        sim.observe(tips);
        sim.observe(Beats.of("u", 64, 64));
        sim.advance(sim.plannedSteps().orElseThrow());
        return sim;
    }

    private TipPath onlyPath(Simulation sim) {
        assertThat(sim.series("tip_count").column("count")).containsOnly(1);
        return new TipPath(sim.series("tips"));
    }

    private static double period(Simulation sim) {
        Series beats = sim.series("beats");
        double[] times = Arrays.stream(beats.column("t")).filter(t -> t > 1000).toArray();
        return (times[times.length - 1] - times[0]) / (times.length - 1);
    }

    @Test
    void theTipOfSetOneGoesRoundACircle() {
        Simulation sim = run("fig12a", SpiralTips.of("u").from(1000));
        TipPath.Circles circles = onlyPath(sim).circles();
        assertThat(circles.r1()).isCloseTo(0.474, withinPercentage(5));
        assertThat(Math.abs(circles.t1())).isCloseTo(157.8, withinPercentage(5));
        assertThat(circles.r2()).isLessThan(0.03);
        assertThat(period(sim)).isCloseTo(157.9, withinPercentage(1));
        assertThat(sim.series("tips").column("path")).containsOnly(0);
    }

    /** The second period is negative where the petals point outwards. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"fig12b, 0.375, 135.2, 1.12, 1350", "fig12d, 0.345, 128.7, 2.36, -2116"})
    void aMeanderingTipFollowsTwoCircles(String preset, double r1, double t1, double r2, double t2) {
        TipPath.Circles circles =
                onlyPath(run(preset, SpiralTips.of("u").from(1000))).circles();
        assertThat(circles.r1()).isCloseTo(r1, withinPercentage(5));
        assertThat(Math.abs(circles.t1())).isCloseTo(t1, withinPercentage(5));
        assertThat(circles.r2()).isCloseTo(r2, withinPercentage(5));
        assertThat(circles.t2() * Math.signum(circles.t1())).isCloseTo(t2, withinPercentage(5));
    }

    @Tag("slow")
    @Test
    void betweenInwardAndOutwardPetalsTheTipLoopsAlongALine() {
        TipPath path = onlyPath(run("fig12c", SpiralTips.of("u").from(1600)));
        assertThat(Math.abs(path.circles().t1())).isCloseTo(135, withinPercentage(5));
        assertThat(1000 * path.drift()).isCloseTo(6.8, withinPercentage(5));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"fig12e, 1.65, 123", "fig12f, 3.5, 214"})
    void aLinearCoreDrawsAStar(String preset, double across, double period) {
        Simulation sim = run(preset, SpiralTips.of("u").from(1000));
        assertThat(onlyPath(sim).across()).isCloseTo(across, withinPercentage(5));
        assertThat(period(sim)).isCloseTo(period, withinPercentage(5));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"fig13a, 2", "fig13b, 60", "fig13c, 15"})
    void aSpiralBreaksUp(String preset, int leastTips) {
        double[] counts = tipCounts(preset, 3000);
        assertThat(counts).hasSize(251);
        assertThat(mean(counts, 0, 251)).isGreaterThanOrEqualTo(leastTips);
    }

    /**
     * The fragments of set 3 come and go by chance, and may die out after 3 s: see "Set 3" in docs/departures.md. All
     * float64 runs from slightly disturbed starts had a mean of 3.3 tips in the second second, and over 9 in the third.
     */
    @Tag("slow")
    @Test
    void theSpiralOfSetThreeBreaksUpInItsSecondSecond() {
        double[] counts = tipCounts("fig14b", 1000);
        assertThat(counts).hasSize(501);
        assertThat(mean(counts, 0, 250)).isCloseTo(3.3, withinPercentage(5));
        assertThat(mean(counts, 250, 500)).isGreaterThanOrEqualTo(3);
    }

    private double[] tipCounts(String preset, double from) {
        return run(preset, SpiralTips.of("u").from(from).every(4))
                .series()
                .get("tip_count")
                .column("count");
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).average().orElseThrow();
    }
}
