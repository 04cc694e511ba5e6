package org.abubu.bench.internal.ratios;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private final StringBuilder order = new StringBuilder();

    /** Takes no real time. It reports the given seconds for a step, or ten times that while it is still compiling. */
    private final class Scripted implements Turns.Player {
        final List<Long> steps = new ArrayList<>();
        private final String name;
        private final double each;
        private final int stride;
        private final int slowTurns;

        Scripted(String name, double each, int stride, int slowTurns) {
            this.name = name;
            this.each = each;
            this.stride = stride;
            this.slowTurns = slowTurns;
        }

        @Override
        public Turns.Turn play(long count) {
            order.append(name);
            steps.add(count);
            boolean compiling = steps.size() <= slowTurns;
            return new Turns.Turn(count * each * (compiling ? 10 : 1), compiling);
        }

        @Override
        public int stride() {
            return stride;
        }
    }

    @Test
    void sidesAlternateInTurnsOfEqualLengthAndWholeStrides() {
        Scripted fast = new Scripted("a", 1.0 / 1024, 10, 0);
        Scripted slow = new Scripted("b", 1.0 / 8, 1, 0);
        List<double[]> times = new Turns(3, 0.5, 0).take(List.of(fast, slow));
        assertThat(order).endsWith("ab" + "ba" + "ab");
        assertThat(fast.steps).endsWith(510L, 510L, 510L);
        assertThat(slow.steps).endsWith(4L, 4L, 4L);
        assertThat(Quartiles.ofRatios(times.get(1), times.get(0))).isEqualTo(new Quartiles(128, 128, 128));
    }

    @Test
    void aSideIsNotTimedUntilItsCompilerHasFinished() {
        List<double[]> times = new Turns(3, 0.5, 0).take(List.of(new Scripted("a", 0.125, 1, 9)));
        assertThat(times.get(0)).containsExactly(0.125, 0.125, 0.125);
    }

    /** The expected values are NumPy's percentiles. */
    @Test
    void quartilesAreInterpolated() {
        assertThat(Quartiles.of(10, 1, 4, 2)).isEqualTo(new Quartiles(1.75, 3, 5.5));
        assertThat(Quartiles.of(1234.5)).hasToString("1230 (1230 to 1230)");
    }

    @Test
    void aSlowSpellThatHitsBothSidesLeavesTheRatioAlone() {
        assertThat(Quartiles.ofRatios(new double[] {6, 30, 3}, new double[] {2, 10, 1}))
                .isEqualTo(new Quartiles(3, 3, 3));
    }
}
