package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest extends GpuTest {
    private static final Map<String, String> SMALL = Map.of(
            "ovvr", "--size 24",
            "niederer", "--size 8x4x3 --dx 0.05",
            "rabbit-ventricles", "--size 12x6x5",
            "fhn-ring", "--size 64",
            "fk-ring", "--size 64",
            "diffusion-decay", "--size 20",
            "michaelis-menten", "--seed 1",
            "cooperative", "--seed 1",
            "fhn-phase-plane", "--seed 1",
            "flame", "--size 32x24 --set morph=true");

    @TempDir
    Path folder;

    private Path in(String name) {
        return folder.resolve(name);
    }

    /** The checksum of every array in a checkpoint: all the state, the fields and the measurements. */
    private Map<String, Long> contents(String name) throws IOException {
        Map<String, Long> sums = new TreeMap<>();
        try (ZipFile zip = new ZipFile(in(name).toFile())) {
            zip.stream()
                    .filter(entry -> entry.getName().endsWith(".npy"))
                    .forEach(entry -> sums.put(entry.getName(), entry.getCrc()));
        }
        assertThat(sums).isNotEmpty();
        return sums;
    }

    @Test
    void aResumedRunDoesNotReplaceTheVideoOfItsFirstPart() throws IOException {
        String video = "--out=" + Files.writeString(in("wave.mp4"), "the first part");
        Abubu.ok("run wave --size 16x16 --steps 1", "--checkpoint=" + in("wave"));
        String resumed = "run wave --steps 2 --plain --picture-size 16";
        assertThat(Abubu.run(resumed, "--resume=" + in("wave"), video).err()).contains("would be lost", "--overwrite");
        assertThat(in("wave.mp4")).hasContent("the first part");
        Abubu.ok(resumed + " --overwrite", "--resume=" + in("wave"), video);
        assertThat(in("wave.mp4")).content(StandardCharsets.ISO_8859_1).contains("ftyp");
    }

    /** Runs once without a break, and once in two parts, of which the second is told nothing but the target. */
    private void checkResumes(String target, String options, int pause, int end) throws IOException {
        Abubu.ok(
                "run " + options + " --steps " + end,
                "--checkpoint=" + in("whole"),
                "--out=" + in("whole.npy"),
                target);
        Abubu.ok("run " + options + " --steps " + pause, "--checkpoint=" + in("parts"), target);
        Abubu.ok(
                "run --steps " + end,
                "--resume=" + in("parts"),
                "--checkpoint=" + in("parts"),
                "--out=" + in("parts.npy"),
                target);
        assertThat(contents("parts")).isEqualTo(contents("whole"));
        assertThat(in("parts.npy")).hasSameBinaryContentAs(in("whole.npy"));
    }

    @ParameterizedTest
    @CsvSource({
        "--precision double, --backend gpu, float32 on the gpu",
        "--backend gpu, --precision double, float64 on the cpu",
        "--precision single --threads 1, --threads 2, float32 on the cpu"
    })
    void aRunGoesOnWhereTheLatestCommandSays(String first, String second, String place) {
        Abubu.ok("run gray-scott --size 16x16 --steps 3 " + first, "--checkpoint=" + in("a"), "--out=" + in("a.npy"));
        for (String options : List.of("--steps 6 " + second, "--steps 9")) {
            String said = Abubu.run(
                            "run gray-scott " + options,
                            "--resume=" + in("a"),
                            "--checkpoint=" + in("a"),
                            "--out=" + in("a.npy"))
                    .err();
            assertThat(said).contains(place, "wrote");
        }
    }

    @Test
    void aResumedRunWithANewValueDrawsItsPicture() throws IOException {
        Path model = Files.writeString(folder.resolve("ramp.ode"), "u'=k\npar k=1\n");
        Path checkpoint = folder.resolve("ramp.ckpt");
        Path picture = folder.resolve("ramp.png");
        Path end = folder.resolve("ramp.csv");
        Abubu.ok("run --time 1", model, "--checkpoint", checkpoint);
        Abubu.ok("run --time 2 --set k=3", model, "--resume", checkpoint, "--out", picture, "--out", end);
        assertThat(picture).isNotEmptyFile();
        assertThat(Double.parseDouble(Files.readString(end).strip())).isBetween(4 - 1e-9, 4 + 1e-9);
    }

    @Test
    void aSweepGoesOnWithOtherThreadsButNotInAnotherPrecision() {
        String sweep = "sweep gray-scott --size 16x16 --steps 3 --vary feed=0.02,0.03 --no-pictures ";
        Abubu.ok(sweep + "--precision double --threads 2", "--out=" + in("scan"));
        Abubu.ok(sweep + "--precision double --threads 1", "--out=" + in("scan"));
        assertThat(Abubu.run(sweep + "--precision single", "--out=" + in("scan"))
                        .err())
                .containsOnlyOnce("precision was 'double'");
    }

    static List<String> examples() {
        return Gallery.names().stream()
                .filter(name -> !Gallery.needsCompute(name))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleResumesBitForBit(String example) throws IOException {
        checkResumes(example, SMALL.getOrDefault(example, "--size 32x24 --seed 3"), 3, 8);
    }

    @ParameterizedTest
    @CsvSource({
        "fenton-karma, --size 48x48 --dx 0.05 --set s2_time=30 --measure tips --measure apd --measure beats --electrode 3, 413, 900",
        "vasiev, --preset 1d-noise --seed 5, 450, 4500",
        "fhn-ring, --size 64 --dt 0.1875, 1610, 1700",
        "mandelbrot, --size 16x16 --set x=-0.743643887037151 --set y=0.13182590420533 --set span=1e-11 --set iterations=9000, 2, 6",
        "ifs, --size 32x32 --set algorithm=set, 2, 5"
    })
    void eventsNoiseAndMeasurementsResumeBitForBit(String example, String options, int pause, int end)
            throws IOException {
        checkResumes(example, options, pause, end);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--backend cpu", "--backend gpu --size 9x5 --diffusion 0.001"})
    void everyCellModelResumesBitForBit(String options) throws IOException {
        try (Stream<Path> files = Files.list(Outside.shared("data/cellml"))) {
            for (Path file : files.toList()) {
                checkResumes(file.toString(), options + " --dt 0.005 --overwrite", 30, 70);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--backend cpu", "--backend gpu --layout packed", "--layout channels --method rk4"})
    void aFileWithNoiseAndEventsResumesBitForBit(String options) throws IOException {
        Files.writeString(in("noisy.ode"), "wiener w\nu'=1+w+0.1*laplacian(u)\nglobal 1 u-0.5 {u=0}\n@ dt=0.05\n");
        checkResumes(in("noisy.ode").toString(), options + " --size 9x5 --seed 2", 13, 40);
    }

    @Test
    void theTraceGoesOnAndALiveParameterMayChange() throws IOException {
        String run = "run gray-scott --size 16x16 --every 2.5 --time";
        Abubu.ok(run, 20, "--trace", in("whole.csv"));
        Abubu.ok(run, 9, "--trace", in("first.csv"), "--checkpoint", in("run"));
        Abubu.ok(run, 20, "--trace", in("parts.csv"), "--resume", in("run"));
        assertThat(in("parts.csv")).hasSameTextualContentAs(in("whole.csv"));
        Abubu.ok(run, 20, "--trace", in("changed.csv"), "--resume", in("run"), "--set", "feed=0.1");
        List<String> whole = Files.readAllLines(in("whole.csv"));
        assertThat(Files.readAllLines(in("changed.csv")))
                .hasSameSizeAs(whole)
                .startsWith(whole.subList(0, 5).toArray(String[]::new))
                .doesNotContain(whole.get(9));
    }

    @ParameterizedTest
    @CsvSource({
        "run wave, is a checkpoint of gray-scott",
        "run gray-scott --size 32x32, --size cannot change when a run is resumed",
        "run gray-scott --set start=front, would start the run again",
        "run gray-scott --steps 4, is at step 5"
    })
    void whatWouldBeAnotherRunIsRefused(String line, String message) {
        Abubu.ok("run gray-scott --size 16x16 --steps 5 --checkpoint", in("run"));
        Outside.Result result = Abubu.run(line, "--resume", in("run"), "--out", in("u.npy"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @Test
    void snapshotsAreTheFieldsOfShorterRuns() throws IOException {
        Abubu.ok("run gray-scott --size 16x16 --time 25 --snapshots 10 --out", in("v.csv"));
        Abubu.ok("run gray-scott --size 16x16 --time 20 --out", in("short.csv"));
        assertThat(folder.toFile().list())
                .containsOnly("v.csv", "v-00000000.csv", "v-00000010.csv", "v-00000020.csv", "short.csv");
        assertThat(in("v-00000020.csv")).hasSameTextualContentAs(in("short.csv"));
    }

    /** Starts an endless run that saves all the time, and returns it once it has saved afresh. */
    private Process endless(String every, String... launcher) throws Exception {
        ProcessBuilder command = Outside.java(
                Main.class,
                "run",
                "gray-scott",
                "--size=64x64",
                "--steps=999999999",
                "--checkpoint=run",
                "--checkpoint-every=" + every);
        command.command().addAll(0, List.of(launcher));
        long before = Files.exists(in("run")) ? step() : -1;
        if (before >= 0) {
            command.command().add("--resume=run");
        }
        Process process = command.directory(folder.toFile())
                .redirectError(in("log").toFile())
                .start();
        while (process.isAlive() && !(Files.exists(in("run")) && step() > before)) {
            Thread.sleep(20);
        }
        assertThat(process.isAlive()).as(Files.readString(in("log"))).isTrue();
        return process;
    }

    private long step() throws IOException {
        try (ZipFile zip = new ZipFile(in("run").toFile())) {
            String text = new String(
                    zip.getInputStream(zip.getEntry("checkpoint.json")).readAllBytes(), "UTF-8");
            return Long.parseLong(text.replaceFirst("(?s).*\"step\": (\\d+).*", "$1"));
        }
    }

    private void checkAgainstAnUnbrokenRun() throws IOException {
        long end = step() + 5;
        Abubu.ok("run gray-scott --steps " + end, "--resume", in("run"), "--checkpoint", in("run"));
        Abubu.ok("run gray-scott --size 64x64 --steps " + end, "--checkpoint", in("whole"));
        assertThat(contents("run")).isEqualTo(contents("whole"));
        assertThat(folder.toFile().list()).containsOnly("run", "whole", "log");
    }

    @Test
    void sigtermSavesAndStops() throws Exception {
        Process process = endless("50");
        process.destroy();
        checkStopped(process, 143);
    }

    @Test
    void ctrlCSavesAndStops() throws Exception {
        // A shell's background job ignores SIGINT and hands that down, so the run gets a terminal's default back.
        String restoreSigint = "import os, signal, sys; signal.signal(signal.SIGINT, signal.SIG_DFL);"
                + " os.execv(sys.argv[1], sys.argv[1:])";
        String shell = Outside.program("sh");
        Process process = endless("50", Outside.python("signal"), "-c", restoreSigint);
        Outside.run(shell, "-c", "kill -INT " + process.pid());
        checkStopped(process, 130);
    }

    private void checkStopped(Process process, int status) throws Exception {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).isEqualTo(status);
        assertThat(Files.readString(in("log"))).contains("stopped at step " + step() + "; continue with --resume run");
        checkAgainstAnUnbrokenRun();
    }

    private void kill(int times) throws Exception {
        Random random = new Random(1);
        for (int i = 0; i < times; i++) {
            Process process = endless("1");
            Thread.sleep(random.nextInt(200));
            long saved = step();
            process.destroyForcibly().waitFor();
            assertThat(step()).isGreaterThanOrEqualTo(saved);
        }
        checkAgainstAnUnbrokenRun();
    }

    @Test
    void aKillLeavesTheLastGoodCheckpoint() throws Exception {
        kill(2);
    }

    @Tag("slow")
    @Test
    void twentyKillsEachLeaveTheLastGoodCheckpoint() throws Exception {
        kill(20);
    }
}
