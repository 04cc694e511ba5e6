package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.abubu.sim.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EcgIntervalsTest {
    /** A complex from 20 to 80. The tangent to a bell curve at its steepest meets the baseline 2σ from the middle. */
    private static double beat(double t) {
        DoubleUnaryOperator complex = Potential.through(0, 0, 20, 0, 22, 10, 78, -6, 80, 0);
        return complex.applyAsDouble(t) + (t < 100 ? 0 : 3 * Math.exp(-Math.pow((t - 300) / 25, 2) / 2));
    }

    private static Series intervals(double end, double interval) {
        Series ecg = Series.of("t", "e1", "e2");
        for (int i = 0; i * interval <= end; i++) {
            double value = beat(i * interval % 500);
            ecg.add(i * interval, value, -0.5 * value);
        }
        return PseudoEcg.intervals(ecg);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.25})
    void eachBeatHasItsQrsAndQt(double interval) {
        Series beats = intervals(999, interval);
        assertThat(beats.column("t")).containsExactly(new double[] {20, 520}, within(1.0));
        assertThat(beats.column("qrs")).containsExactly(new double[] {60, 60}, within(2.0));
        assertThat(beats.column("qt")).containsExactly(new double[] {330, 330}, within(1.0));
    }

    @Test
    void cornersInATWaveBeginNoBeatButAPrematureComplexDoes() {
        DoubleUnaryOperator beat = Potential.through(0, 0, 20, 0, 22, 10, 78, -6, 80, 0, 240, 2, 250, 4, 270, 0);
        Series ecg = Series.of("t", "e1");
        for (int t = 0; t < 700; t++) {
            ecg.add(t, beat.applyAsDouble(t) + (t < 200 ? 0 : beat.applyAsDouble(t - 200)));
        }
        Series beats = PseudoEcg.intervals(ecg);
        assertThat(beats.column("t")).containsExactly(20, 220);
        assertThat(beats.row(1)).containsExactly(new double[] {220, 60, 250}, within(1e-6));
    }

    @Test
    void anIntervalWhoseEndIsNotInTheRecordIsUnknown() {
        assertThat(intervals(10, 1).size()).isZero();
        assertThat(intervals(70, 1).row(0)).containsExactly(20, Double.NaN, Double.NaN);
        assertThat(intervals(200, 1).row(0)).containsExactly(20, 60, Double.NaN);
        assertThat(intervals(330, 1).row(0)).containsExactly(20, 60, Double.NaN);
    }
}
