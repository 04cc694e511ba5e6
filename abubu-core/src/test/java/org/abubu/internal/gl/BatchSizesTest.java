package org.abubu.internal.gl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plays the part of {@link Context#drew} against a device on paper, whose draws take known times. All times are in ms. */
class BatchSizesTest {
    private record Pass(String name, double ms) {}

    private final BatchSizes batches = new BatchSizes();
    private final List<Double> lengths = new ArrayList<>();
    private double now;
    private double deviceFree;
    private double work;

    private void draw(int rounds, Pass... passes) {
        for (int i = 0; i < rounds * passes.length; i++) {
            Pass pass = passes[i % passes.length];
            now += 0.005;
            work += pass.ms;
            if (batches.add(pass, () -> (long) (now * 1e6))) {
                now = Math.max(now, deviceFree);
                deviceFree = now + work;
                lengths.add(work);
                work = 0;
                batches.end((long) (now * 1e6));
            }
        }
    }

    @Test
    void quickDrawsSoonShareFullBatches() {
        draw(5000, new Pass("a", 0.001), new Pass("b", 0.003));
        assertThat(lengths).hasSizeLessThan(10_000 / BatchSizes.MOST_DRAWS + 30);
        assertThat(lengths.get(lengths.size() - 1)).isCloseTo(0.002 * BatchSizes.MOST_DRAWS, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4.4, 30, 400})
    void slowDrawsAfterQuickOnesNeverMakeALongBatch(double ms) {
        Pass quick = new Pass("quick", 0.001);
        Pass slow = new Pass("slow", ms);
        draw(5000, quick);
        for (int round = 0; round < 20; round++) {
            draw(100, slow, quick, quick);
            draw(1, new Pass("new in round " + round, 0.001));
            draw(300, slow);
            now += 10_000; // A pause in the viewer.
        }
        assertThat(Collections.max(lengths)).isLessThan(500 + ms);
        double mean = lengths.stream().mapToDouble(x -> x).average().orElseThrow();
        assertThat(mean).as("the device has work while the host waits").isGreaterThan(10);
    }
}
