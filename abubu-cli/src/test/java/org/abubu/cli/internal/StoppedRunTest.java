package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.sim.Checkpoint;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs in processes of their own, which are stopped, short of memory, or not alone. */
class StoppedRunTest {
    @TempDir
    Path folder;

    /** A clock: x = t, and its steps of 1 are exact. */
    private ProcessBuilder clock(String options) throws IOException {
        Files.writeString(folder.resolve("clock.ode"), "x'=1\n");
        String line = "run clock.ode --method euler --dt 1 " + options;
        return Outside.java(Main.class, line.split(" ")).directory(folder.toFile());
    }

    private Process startUntil(String options, String file) throws Exception {
        Process process = clock("--steps 2000000000 " + options)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        while (folder.resolve(file).toFile().length() < 100) {
            assertThat(process.isAlive())
                    .as(Files.readString(folder.resolve("log")))
                    .isTrue();
            Thread.sleep(10);
        }
        return process;
    }

    /** Returns the number of rows, each of which must be right. */
    private long checkedRows(String name) throws IOException {
        long[] row = {0};
        try (Stream<String> lines = Files.lines(folder.resolve(name))) {
            assertThat(lines.skip(1)
                            .filter(line -> !line.equals(row[0] + "," + row[0]++))
                            .findFirst())
                    .isEmpty();
        }
        return row[0];
    }

    @Test
    void sigtermKeepsTheRowsSoFarWithNoCheckpoint() throws Exception {
        Process process = startUntil("--trace t.csv", "t.csv");
        process.destroy();
        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(checkedRows("t.csv")).isGreaterThan(10);
        assertThat(folder.resolve("log")).content().contains("the rows so far are in t.csv");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("clock.ode", "log", "t.csv");
    }

    @Test
    void aTraceLargerThanTheHeapIsWrittenSavedAndResumed() throws IOException {
        for (String options : List.of("--steps 3000000", "--steps 3000100 --resume a")) {
            ProcessBuilder java = clock(options + " --trace t.csv --checkpoint a");
            java.command().add(1, "-Xmx40m");
            Outside.Result result = Outside.run(java);
            assertThat(result.status()).as(result.err()).isZero();
        }
        assertThat(checkedRows("t.csv")).isEqualTo(3_000_101);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--checkpoint a", "--trace t.csv"})
    void aSecondRunIsRefusedUntilTheFirstIsKilled(String shared) throws Exception {
        Process first = startUntil("--checkpoint a --checkpoint-every 5000 --trace t.csv", "a");
        try {
            Outside.Result second = Outside.run(clock("--steps 9 " + shared));
            assertThat(second.err()).contains("another run is writing it");
            assertThat(second.status()).isEqualTo(2);
        } finally {
            first.destroyForcibly().waitFor();
        }
        long end = Checkpoint.read(folder.resolve("a")).steps() + 7;
        assertThat(Outside.run(clock("--resume a --checkpoint a --trace t.csv --steps " + end))
                        .status())
                .isZero();
        assertThat(checkedRows("t.csv")).isEqualTo(end + 1);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("clock.ode", "log", "t.csv", "a");
    }

    @Test
    void aFullDiskUnderStandardOutputIsAFailure() throws Exception {
        Outside.need(new File("/dev/full").exists(), "needs /dev/full");
        Process process = clock("--steps 1 --json --trace t.csv")
                .redirectOutput(new File("/dev/full"))
                .start();
        assertThat(process.getErrorStream())
                .asString(StandardCharsets.UTF_8)
                .contains("standard output could not be written");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(checkedRows("t.csv")).isEqualTo(2);
    }

    @Test
    void aTraceOnStandardOutputKeepsTheRestOfARedirectedLog() throws Exception {
        Outside.need(new File("/dev/stdout").exists(), "needs /dev/stdout");
        Path log = Files.writeString(folder.resolve("log"), "earlier\n");
        ProcessBuilder java = clock("--steps 1 --trace /dev/stdout");
        assertThat(java.redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                        .start()
                        .waitFor())
                .isZero();
        assertThat(log).content().startsWith("earlier\nt,x\n0,0\n1,1\nclock on 1");
    }

    @Test
    void aNightsLogHasAPlainLineForEachTenth() {
        StringWriter text = new StringWriter();
        ProgressLog log = new ProgressLog("night", 0, 36_000, new PrintWriter(text));
        for (int second = 1; second <= 36_000; second++) {
            log.update(second, Duration.ofSeconds(second));
        }
        assertThat(text.toString().lines())
                .hasSize(10)
                .contains("night 30% done, step 10800 of 36000 after 3:00:00, about 7:00:00 left");
    }
}
