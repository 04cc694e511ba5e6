package org.abubu.bench.internal.ratios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RatiosTest {
    @TempDir
    Path cache;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String options) {
        List<String> words = Workload.with(
                List.of("--cache", cache.toString()), "--side 32 --turns 1 --seconds 0.002 --warm-up 0 " + options);
        return Ratios.execute(new PrintWriter(out, true), new PrintWriter(err, true), words.toArray(String[]::new));
    }

    @Test
    void aMissingPeerSkipsItsRowsWithTheReason() {
        assertThat(run("--myokit nowhere cable/myokit/double ten-tusscher/finitewave/double/every-gate"))
                .isZero();
        assertThat(out.toString().lines().filter(line -> line.contains("Skipped")))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("| ten-tusscher/").contains("needs --finitewave"),
                        line -> assertThat(line).contains("--myokit nowhere does not exist"),
                        line -> assertThat(line).startsWith("| cable/myokit/double/every-gate |"));
    }

    @Test
    void aNameThatMatchesNoRowIsRefused() {
        assertThat(run("ovvr/myokit")).isEqualTo(2);
        assertThat(err.toString()).contains("no row matches 'ovvr/myokit'");
    }

    @Test
    void twoSidesStartFromTheSameStateAndGiveARow() {
        assertThat(run("gray-scott/compiled")).as("%s%s", out, err).isZero();
        assertThat(out.toString())
                .containsPattern("\\| gray-scott/compiled/gpu .* \\| [\\d.]+ \\([\\d.]+ to [\\d.]+\\) \\|");
        Matcher difference = Pattern.compile("differs by (\\S+) of").matcher(out.toString());
        assertThat(difference.find()).isTrue();
        assertThat(Double.parseDouble(difference.group(1))).isCloseTo(0, within(1e-4));
    }

    @Test
    void aSideThatCannotStartFailsItsRowWithItsOwnMessage() {
        assertThat(run("--instead=--layout=sideways gray-scott/threads")).isEqualTo(1);
        assertThat(out.toString()).containsPattern("gray-scott/threads .*Failed: .*has stopped: .*'sideways'");
    }

    /** By hand: a difference, an exponential, a sum and a quotient; the stencil; then two products and two sums. */
    @Test
    void theOperationsOfAStepAreCounted() throws IOException {
        Path file = Files.writeString(
                cache.resolve("m.ode"), "u'=laplacian(u)+3*v/(1+exp(u-v))\nv'=0\n@ meth=euler, dt=0.1");
        assertThat(OperationCount.of(Workload.words(file, "--size 8x8 --dx 1")))
                .isEqualTo(new OperationCount(2, 2 + 6 + 4, 1, 1));
    }
}
