package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CellNoiseTest {
    @Test
    void theFirstNumberIsLowbias32OfOne() {
        assertThat(CellNoise.of(0, 32, 32).at(0, 0)).isCloseTo(0.408349, within(1e-6));
    }

    @Test
    void twoSeedsGiveUniformAndUncorrelatedNumbers() {
        double[] first = numbers(0);
        double[] second = numbers(1);
        assertThat(Arrays.stream(first).average().orElseThrow()).isCloseTo(0.5, within(0.01));
        assertThat(Arrays.stream(first).allMatch(value -> value >= 0 && value < 1))
                .isTrue();
        assertThat(IntStream.range(0, first.length)
                        .mapToDouble(i -> first[i] * second[i])
                        .average()
                        .orElseThrow())
                .isCloseTo(0.25, within(0.01));
    }

    private static double[] numbers(long seed) {
        CellNoise noise = CellNoise.of(seed, 20, 20, 20);
        return IntStream.range(0, 8000)
                .mapToDouble(i -> noise.at(i % 20, i / 20 % 20, i / 400))
                .toArray();
    }

    @Test
    void anEmptyBoxIsRefused() {
        assertThatThrownBy(() -> CellNoise.of(0, 4, 0)).hasMessageContaining("[4, 0]");
    }
}
