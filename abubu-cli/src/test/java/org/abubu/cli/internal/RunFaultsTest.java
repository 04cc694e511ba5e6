package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.abubu.sim.Checkpoint;
import org.abubu.testing.Faults;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Breaks a run at each of its writes, and loses its context. The folder starts each round with the files of a shorter
 * run, which must not come to harm.
 */
class RunFaultsTest {
    /** On the CPU, the trace is long enough to make the later checkpoints format 2, with a spare that is used again. */
    private static final String OUTPUTS = " --checkpoint @a --checkpoint-every %d --trace @t.csv --measure beats=@b.npy"
            + " --levels 0.3 --snapshots %d --out @u.npy --out @u.png --plain";

    @TempDir
    Path temporary;

    private Path folder;
    private int earlier;
    private int end;
    private String command;
    private Map<String, byte[]> before;
    private Map<String, byte[]> unbroken;

    @Test
    void eachFailedWriteCostsAtMostItsOwnFile() throws IOException {
        assertThat(roundsInChild("once")).isGreaterThan(40);
    }

    @Test
    void aDiskThatFillsUpAtAnyWriteLeavesWhatWasStored() throws IOException {
        assertThat(roundsInChild("full")).isGreaterThan(10);
    }

    @Test
    void aLostContextFailsTheRunAndStoresNothingFalse() throws IOException {
        assertThat(roundsInChild("lost")).isGreaterThan(10);
    }

    @Test
    void aVideoThatCannotKeepItsFramesCostsNoOtherFile() throws IOException {
        assertThat(roundsInChild("video")).isEqualTo(1);
    }

    private int roundsInChild(String fault) throws IOException {
        Path frames = Files.createDirectory(temporary.resolve("tmp")).toRealPath();
        ProcessBuilder java = Faults.java(RunFaultsTest.class, fault, temporary.toRealPath());
        java.command().add(1, "-Djava.io.tmpdir=" + frames);
        Outside.Result result = Outside.run(java);
        assertThat(result.status()).as(result.err()).isZero();
        return Integer.parseInt(result.out().strip());
    }

    public static void main(String[] args) throws IOException {
        RunFaultsTest rounds = new RunFaultsTest();
        rounds.prepare(Path.of(args[1]), args[0].equals("lost") ? "gpu" : "cpu");
        System.out.println(
                switch (args[0]) {
                    case "once" -> rounds.failEachWrite();
                    case "full" -> rounds.fillTheDisk();
                    case "lost" -> rounds.loseTheContext();
                    default -> rounds.failTheVideo();
                });
    }

    private void prepare(Path root, String backend) throws IOException {
        int scale = backend.equals("cpu") ? 100 : 10;
        earlier = 30 * scale;
        end = 55 * scale;
        folder = Files.createDirectory(root.resolve("run"));
        Path model = Files.writeString(root.resolve("m.ode"), "u'=v/100+laplacian(u)/9\nv'=-u/100\ninit u=1\n");
        command = "run " + model + " --size 4x4 --method rk4 --dt 1 --backend " + backend
                + OUTPUTS.formatted(9 * scale, 40 * scale);
        assertThat(run("--steps " + earlier).status()).isZero();
        before = files();
        before.remove("u-00000000.npy"); // It is the same in both runs, which would hide its loss.
        assertThat(run("--steps " + end).status()).isZero();
        unbroken = files();
    }

    private Outside.Result run(String more) {
        return Abubu.run((command + " " + more).replace("@", folder + "/"));
    }

    private Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> all = Files.list(folder)) {
            for (Path file : all.toList()) {
                files.put(file.getFileName().toString(), Files.readAllBytes(file));
            }
        }
        return files;
    }

    private void restore(Map<String, byte[]> files) throws IOException {
        for (String name : files().keySet()) {
            Files.delete(folder.resolve(name));
        }
        for (String name : files.keySet()) {
            Files.write(folder.resolve(name), files.get(name));
        }
    }

    private int failEachWrite() throws IOException {
        for (int n = 1; ; n++) {
            restore(before);
            Faults.failWrite(folder, n);
            Outside.Result result = run("--steps " + end);
            if (!Faults.clear()) {
                return n - 1;
            }
            String round = "write " + n + ": " + result.err();
            List<String> missing = missing();
            if (result.status() == 2) { // The run was refused before its first step.
                assertThat(result.err()).as(round).contains(folder + "/").contains("No space left");
            } else {
                assertThat(missing).as(round).hasSize(result.status());
                missing.forEach(name -> assertThat(result.err()).as(round).contains("abubu: " + folder.resolve(name)));
            }
            checkAndRecover(round);
        }
    }

    private int fillTheDisk() throws IOException {
        for (int round = 0; ; round++) {
            restore(before);
            Faults.failWritesFrom(folder, 1 + 4 * round);
            Outside.Result result = run("--steps " + end);
            if (!Faults.clear()) {
                return round;
            }
            assertThat(result.status()).isNotZero();
            assertThat(result.err().lines()).as(result.err()).hasSizeLessThan(20);
            checkAndRecover("full from write " + (1 + 4 * round) + ": " + result.err());
        }
    }

    private int loseTheContext() throws IOException {
        Faults.clear();
        run("--steps " + end);
        long calls = Faults.drawsAndReads();
        List<Long> points = new ArrayList<>(List.of(1L, calls - 4, calls - 3, calls - 2, calls - 1, calls));
        Stream.of(1, 4, 5, 6, 7).forEach(eighth -> points.add(calls * eighth / 8));
        for (int round = 0; round < points.size(); round++) {
            restore(before);
            Faults.offerResetNotification(round % 2 == 0);
            Faults.loseContext(points.get(round));
            Outside.Result result = run("--steps " + end);
            String what = "call " + points.get(round) + ": " + result.err();
            assertThat(Faults.clear()).as(what).isTrue();
            assertThat(result.status()).as(what).isEqualTo(1);
            assertThat(result.err()).as(what).contains("lost");
            checkAndRecover(what);
        }
        return points.size();
    }

    /** The frames wait in the temporary folder. */
    private int failTheVideo() throws IOException {
        restore(before);
        Faults.failWritesFrom(Path.of(System.getProperty("java.io.tmpdir")), 5);
        Outside.Result result = run("--steps " + end + " --out @u.mp4");
        assertThat(Faults.clear()).isTrue();
        assertThat(result.err()).contains("abubu: " + folder.resolve("u.mp4")).contains("No space left");
        assertThat(result.status()).isEqualTo(1);
        assertThat(missing()).as("a picture records its command").allMatch(name -> name.endsWith(".png"));
        return 1;
    }

    /** Returns the files that are not as after an unbroken run. */
    private List<String> missing() throws IOException {
        Map<String, byte[]> now = files();
        long steps = Checkpoint.read(folder.resolve("a")).steps();
        return unbroken.keySet().stream()
                .filter(name -> name.equals("a") ? steps != end : !Arrays.equals(now.get(name), unbroken.get(name)))
                .toList();
    }

    private void checkAndRecover(String round) throws IOException {
        Map<String, byte[]> left = files();
        assertThat(left.keySet()).as(round).containsAll(before.keySet()).noneMatch(name -> name.startsWith("."));
        assertThat(Checkpoint.read(folder.resolve("a")).steps()).as(round).isGreaterThanOrEqualTo(earlier);
        left.forEach((name, bytes) -> {
            if (name.startsWith("t.csv")) {
                assertThat(new String(unbroken.get("t.csv"))).as(round).startsWith(new String(bytes));
                assertThat(bytes).as(round).endsWith((byte) '\n');
            } else if (name.startsWith("u")) {
                assertThat(Arrays.equals(bytes, before.get(name)) || Arrays.equals(bytes, unbroken.get(name)))
                        .as("%s after %s", name, round)
                        .isTrue();
            }
        });
        assertThat(left.get("t.csv").length).as(round).isGreaterThanOrEqualTo(before.get("t.csv").length);

        assertThat(run("--resume @a --steps " + end).status()).as(round).isZero();
        assertThat(missing()).as(round).doesNotContain("a", "t.csv", "b.npy", "u.npy");

        restore(left);
        assertThat(run("--steps " + end).status()).as(round).isZero();
        assertThat(missing()).as(round).isEmpty();
        assertThat(files().keySet()).as(round).isEqualTo(unbroken.keySet());
    }
}
