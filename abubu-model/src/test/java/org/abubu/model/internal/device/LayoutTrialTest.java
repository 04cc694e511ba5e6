package org.abubu.model.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LayoutTrialTest {
    @Test
    void onlyRoundsThatAgreeGiveAWinner() {
        assertThat(LayoutTrial.verdict(3, 0.6, 0.7, 0.6, 0.6, 0.7)).contains(LayoutTrial.CHANNELS);
        assertThat(LayoutTrial.verdict(0.3, 1.5, 1.4, 1, 0.9, 1.5)).contains(LayoutTrial.PACKED);
        assertThat(LayoutTrial.verdict(0.3, 4, 0.5, 1.5, 0.2, 3)).isEmpty();
    }
}
