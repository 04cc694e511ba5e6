package org.abubu.examples.fractals.escape;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassLengthsTest {
    private static final double SAMPLES = 512 * 512;

    @ParameterizedTest(name = "{0} iterations a second")
    @ValueSource(doubles = {2e7, 1e9, 3e10})
    void passesSettleAtAFractionOfASecondAndFollowADeviceThatSlowsDown(double rate) {
        PassLengths lengths = new PassLengths();
        double seconds = 0;
        for (int pass = 0; pass < 20; pass++) {
            double iterations = SAMPLES * lengths.next(SAMPLES, 16_384);
            seconds = iterations / (pass < 10 ? rate : rate / 4);
            assertThat(seconds).isLessThan(1);
            lengths.took(iterations, seconds);
        }
        assertThat(seconds).isBetween(0.09, Math.max(0.1, 4 * 0x1p22 / rate));
    }
}
