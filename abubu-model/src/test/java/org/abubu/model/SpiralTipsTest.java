package org.abubu.model;

import static org.abubu.model.KnownWave.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.abubu.Grid;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpiralTipsTest extends GpuTest {
    private static final Grid SHEET = Grid.of(62, 45).withSpacing(0.1);

    /** An Archimedean spiral about a point. It turns anticlockwise for a positive sense. */
    private static String spiral(String x, String y, int sense) {
        return "(dot(vec2(x - X, y - Y), vec2(cos(PHASE), sin(PHASE))))"
                .replace("PHASE", "(" + sense + ".0 * (0.1 * t - 0.5 * length(vec2(x - X, y - Y))))")
                .replace("X", x)
                .replace("Y", y);
    }

    /** The second and third centres lie on the edge and on the corner of a block of squares. */
    @ParameterizedTest
    @CsvSource({"3.127, 2.281, 1", "3.25, 2.281, -1", "3.25, 2.05, 1"})
    void aRigidSpiralHasOneTipAtItsCentre(String x, String y, int sense) {
        Simulation sim = KnownWave.start(gpu, SHEET, 0.5, "0.5 + " + spiral(x, y, sense));
        sim.observe(SpiralTips.of("u"));
        sim.advanceTo(80);
        assertThat(column(sim, "tip_count", "count")).hasSize(40).containsOnly(1);
        assertThat(column(sim, "tips", "t")).startsWith(2, 4, 6);
        // A bilinear patch misplaces it by a small part of a cell, which is 0.1 wide.
        assertThat(column(sim, "tips", "x")).containsOnly(new double[] {Double.parseDouble(x)}, within(0.003));
        assertThat(column(sim, "tips", "y")).containsOnly(new double[] {Double.parseDouble(y)}, within(0.003));
        assertThat(column(sim, "tips", "turn")).containsOnly(sense);
        assertThat(column(sim, "tips", "path")).containsOnly(0);
    }

    /** A line that turns about the origin at the distance 1 touches the unit circle, and meets itself beside it. */
    @Test
    void aTipThatCirclesIsOnePath() {
        Simulation sim = KnownWave.start(gpu, SHEET, 0.5, "(x - 3.0) * cos(0.1 * t) + (y - 2.0) * sin(0.1 * t) - 0.5");
        sim.observe(SpiralTips.of("u").from(10));
        sim.advanceTo(100);
        double[] t = column(sim, "tips", "t");
        assertThat(t).hasSize(46).startsWith(10);
        for (int i = 0; i < t.length; i++) {
            double angle = 0.1 * (t[i] - 0.5);
            assertThat(column(sim, "tips", "x")[i]).isCloseTo(3 + Math.cos(angle) / Math.cos(0.05), within(2e-4));
            assertThat(column(sim, "tips", "y")[i]).isCloseTo(2 + Math.sin(angle) / Math.cos(0.05), within(2e-4));
        }
        assertThat(column(sim, "tips", "path")).containsOnly(0);
    }

    @Test
    void aMirroredPairKeepsTwoPaths() {
        String pair = "0.5 + " + spiral("1.5", "2.2", 1).replace("x -", "abs(x - 3.1) -");
        Simulation sim = KnownWave.start(gpu, SHEET, 0.5, pair);
        sim.observe(SpiralTips.of("u"));
        sim.advanceTo(20);
        assertThat(column(sim, "tip_count", "count")).containsOnly(2);
        assertThat(column(sim, "tips", "turn")).containsOnly(1, -1);
        double[] x = sim.series("tips").curve("x", "y", "path").points()[0];
        assertThat(Arrays.copyOfRange(x, 0, 10)).containsOnly(new double[] {1.6}, within(0.003));
        assertThat(x[10]).isNaN();
        assertThat(Arrays.copyOfRange(x, 11, 21)).containsOnly(new double[] {4.6}, within(0.003));
    }

    /** The four tips lie where both sines vanish. Those at (X, Y) are on the seams, or on the edges of their squares. */
    @ParameterizedTest
    @CsvSource({"0.02, 4.47", "6.17, 1.03", "0.05, 0.05"})
    void aPeriodicSheetHasTipsOnItsSeams(double x, double y) {
        String wave =
                "0.5 + sin(6.2831853 * (x - X) / 6.2) * cos(0.1 * t) + sin(6.2831853 * (y - Y) / 4.5) * sin(0.1 * t)";
        Simulation sim = KnownWave.start(
                gpu,
                SHEET.withBoundary(Grid.Boundary.PERIODIC),
                0.5,
                wave.replace("X", "" + x).replace("Y", "" + y));
        sim.observe(SpiralTips.of("u"));
        sim.advanceTo(20);
        assertThat(column(sim, "tip_count", "count")).hasSize(10).containsOnly(4);
        assertThat(column(sim, "tips", "x")).containsOnly(new double[] {x, (x + 3.1) % 6.2}, within(0.003));
        assertThat(column(sim, "tips", "y")).containsOnly(new double[] {y, (y + 2.25) % 4.5}, within(0.003));
    }

    @Test
    void aTipKeepsItsPathAcrossASeamAndIsDrawnWithAGapThere() {
        String wave = "0.5 + sin(6.2831853 * (x - 5.9 - 0.03 * t) / 6.2) * cos(0.1 * t) + (y - 2.0) * sin(0.1 * t)";
        Simulation sim =
                KnownWave.start(gpu, SHEET.withBoundary(Grid.Boundary.PERIODIC, Grid.Boundary.NO_FLUX), 0.5, wave);
        sim.observe(SpiralTips.of("u"));
        sim.advanceTo(24);
        assertThat(column(sim, "tip_count", "count")).containsOnly(2);
        assertThat(column(sim, "tips", "path")).containsOnly(0, 1);
        double[] x = sim.series("tips").curve("x", "y", "path").points()[0];
        assertThat(Arrays.stream(x).filter(Double::isNaN)).hasSize(2);
        for (int i = 1; i < x.length; i++) {
            assertThat(Math.abs(x[i] - x[i - 1]) > 0.3).isFalse();
        }
    }

    @Test
    void aPlaneWaveHasNoTip() {
        Simulation sim = KnownWave.start(gpu, SHEET, 0.5, "pulse(t - 3.0 * x - 4.0 * y)");
        sim.observe(SpiralTips.of("u"));
        sim.advanceTo(70);
        assertThat(column(sim, "tip_count", "count")).containsOnly(0);
    }

    @Test
    void aCableIsRefused() {
        Simulation sim = KnownWave.start(gpu, Grid.of(9), 1, "0.0");
        assertThatThrownBy(() -> sim.observe(SpiralTips.of("u"))).hasMessageContaining("need a sheet");
    }
}
