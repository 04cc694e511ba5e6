package org.abubu.model.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpeedTrialTest {
    private static Optional<Boolean> rivalWins(double... ratios) {
        return SpeedTrial.rivalWins(DoubleStream.of(ratios).iterator()::nextDouble);
    }

    @Test
    void onlyRoundsThatAgreeGiveAWinner() {
        assertThat(rivalWins(3, 0.6, 0.7, 0.6, 0.6, 0.7, 0.8, 0.7, 1, 0.6, 0.7, 0.6))
                .contains(true);
        assertThat(rivalWins(0.3, 1.5, 1.4, 1, 0.9, 1.5, 1.2, 0.8, 1, 1, 1.1, 1.3))
                .contains(false);
        assertThat(rivalWins(0.3, 4, 0.5, 1.5, 0.2, 3, 0.3, 4, 0.5, 1.5, 0.2, 3))
                .isEmpty();
    }

    @Test
    void threeLopsidedRoundsAfterTheFirstEndTheContest() {
        assertThat(rivalWins(9, 0.1, 0.2, 0.1)).contains(true);
        assertThat(rivalWins(0.1, 3, 2, 4)).contains(false);
    }

    @Test
    void onlyAVerdictIsRememberedAndItIsNotTimedAgain(@TempDir Path home) {
        Iterator<Optional<String>> races = List.of(
                        Optional.<String>empty(), Optional.of("compute"), Optional.of("fragment"))
                .iterator();
        UnaryOperator<String> winner =
                model -> SpeedTrial.remembered(() -> home.resolve("cache"), model, "fragment", "compute", races::next);
        assertThat(Stream.of("heat", "heat", "heat", "wave", "heat", "wave").map(winner))
                .containsExactly("fragment", "compute", "compute", "fragment", "compute", "fragment");
    }
}
