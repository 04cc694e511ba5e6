package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.abubu.AbubuException;
import org.abubu.DeviceFailureException;
import org.abubu.Gpu;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.SweepOutputs;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Simulation;
import org.abubu.sim.Sweep;
import org.abubu.sim.SweepFolder;
import org.abubu.testing.Faults;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.abubu.testing.Outside.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault of the machine costs a sweep no finished point, and puts nothing false into its folder. */
class SweepFaultsTest extends GpuTest {
    private static final String MODEL = "par k=1\nu'=k-u\n@ dt=0.25, total=1\n";
    private static final String PLAIN = "sweep --vary k=1,2 --size 4x4 --picture-size 16 --out";
    private static final String ENSEMBLE = "sweep --vary k=1:2:5 --backend gpu --out";

    @TempDir
    Path folder;

    private static Path model(Path folder) throws IOException {
        return Files.writeString(folder.resolve("m.ode"), MODEL);
    }

    private static Map<String, String> contents(Path out) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> all = Files.exists(out) ? Files.walk(out) : Stream.empty()) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                contents.put(out.relativize(file).toString(), HexFormat.of().formatHex(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    /** Runs a sweep with a fault at each nth place, checks what it stored, and runs it again. */
    private static void breakAndRepeat(
            Path folder, String line, int stride, BiConsumer<Path, Integer> fault, Consumer<Result> check)
            throws IOException {
        Path model = model(folder);
        Path unbroken = Files.createTempDirectory(folder, "unbroken");
        Abubu.ok(line, unbroken, model);
        Map<String, String> expected = contents(unbroken);
        for (int n = 1; ; n += stride) {
            Path place = Files.createTempDirectory(folder, "broken");
            Path out = place.resolve("out");
            fault.accept(place, n);
            Result result = Abubu.run(line, out, model);
            if (!Faults.clear()) {
                assertThat(n).isGreaterThan(1 + stride);
                return;
            }
            check.accept(result);
            Map<String, String> stored = contents(out);
            if (result.status() != 0) {
                if (stored.remove("results.csv") != null) {
                    assertThat(Files.readAllLines(unbroken.resolve("results.csv")))
                            .containsAll(Files.readAllLines(out.resolve("results.csv")));
                }
                assertThat(expected.entrySet()).as("at %d: %s", n, result).containsAll(stored.entrySet());
                Abubu.ok(line, out, model);
            }
            assertThat(contents(out)).as("after %d: %s", n, result).isEqualTo(expected);
        }
    }

    @Test
    void eachWriteMayFail() {
        Faults.inChild(FullDisk.class, folder);
    }

    static final class FullDisk {
        private FullDisk() {}

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            Consumer<Result> blamesTheDisk = result -> {
                int status = result.err().contains("cannot make a sweep's folder") ? 2 : 1;
                assertThat(result.status()).as(result.err()).isEqualTo(status);
                assertThat(result.err())
                        .containsPattern("abubu: .*/out\\b.*No space left")
                        .doesNotContain("\tat ");
            };
            breakAndRepeat(folder, PLAIN, 1, Faults::failWrite, result -> {
                if (result.status() != 0) { // Java tries twice to make a folder.
                    blamesTheDisk.accept(result);
                }
            });
            breakAndRepeat(folder, ENSEMBLE, 1, Faults::failWritesFrom, blamesTheDisk);

            long[] writes = new long[3];
            for (int i = 0; i < writes.length; i++) {
                Path out = Files.createTempDirectory(folder, "counted");
                Faults.countWrites(out.resolve("points"));
                cells(10 * (i + 1)).build().run(out);
                writes[i] = Faults.writes();
            }
            assertThat(writes[2] - writes[1]).as("writes for ten points").isEqualTo(writes[1] - writes[0]);
        }
    }

    @Test
    void theDeviceMayFailAtAnyTime() {
        Faults.inChild(LostDevice.class, folder);
    }

    static final class LostDevice {
        private LostDevice() {}

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            Consumer<Result> blamesTheDevice = result -> {
                assertThat(result.status()).as(result.err()).isIn(0, 1);
                assertThat(result.err())
                        .containsPattern(
                                result.status() == 0 ? "is tried again" : "lost its OpenGL context|out of memory");
            };
            breakAndRepeat(folder, PLAIN, 5, (place, n) -> Faults.loseContext(n), blamesTheDevice);
            breakAndRepeat(folder, ENSEMBLE, 4, (place, n) -> Faults.failAllocation(n), blamesTheDevice);
            Faults.offerResetNotification(false);
            breakAndRepeat(folder, ENSEMBLE, 7, (place, n) -> Faults.loseContext(n), blamesTheDevice);
            aPointThatAlwaysLosesTheDeviceEndsItsShardWithNoRow(folder.resolve("always"));
        }

        private static void aPointThatAlwaysLosesTheDeviceEndsItsShardWithNoRow(Path out) throws IOException {
            Sweep.Builder sweep = cells(5);
            Sweep failing = cells(5).onStart(at(3, sim -> {
                        sim.gpu().renderer();
                        Faults.loseContextNow();
                        throw new AbubuException("a symptom that looks like the point's own fault");
                    }))
                    .build();
            assertThatThrownBy(() -> failing.run(out, 1, 2, List.of())).isInstanceOf(DeviceFailureException.class);
            assertThat(Files.readAllLines(out.resolve("results.csv"))).hasSize(2);
            assertThat(sweep.build().run(out).failures()).isEmpty();
        }
    }

    /** Cells with k = 1, 2 and so on, which run one after another on the CPU. */
    private static Sweep.Builder cells(int count) {
        Model model = Model.builder(Equations.parse("m.ode", "par k=1\nu'=k-u\n@ total=1\n"))
                .report(line -> {})
                .build();
        return Sweep.builder(model).vary("k", 1, count, count).ensemble(false).report(line -> {});
    }

    private static Consumer<Simulation> at(int k, Consumer<Simulation> action) {
        return sim -> {
            if (sim.scenario().parameters().stream()
                    .anyMatch(each -> each.name().equals("k") && sim.get(each) == k)) {
                action.accept(sim);
            }
        };
    }

    @Test
    void javasLackOfMemoryIsNoVerdictOnAnyWorker() throws IOException {
        Thread caller = Thread.currentThread();
        AtomicInteger others = new AtomicInteger();
        Sweep failing = cells(4).onStart(sim -> {
                    if (Thread.currentThread() != caller && others.incrementAndGet() == 1) {
                        throw new AbubuException("wrapped", new OutOfMemoryError("Java heap space"));
                    }
                    while (others.get() == 0) {
                        Thread.yield();
                    }
                })
                .build();
        assertThatThrownBy(() -> failing.run(folder, 1, 1, List.of(Gpu.builder(), Gpu.builder())))
                .isInstanceOf(OutOfMemoryError.class);
        assertThat(failing.open(folder).finished()).isLessThan(4);
        assertThat(cells(4).build().run(folder).failures()).isEmpty();
    }

    @Test
    void aFileThatAnotherProgramHasOpenEndsNoSweep() {
        Faults.inChild(OpenFile.class, folder);
    }

    static final class OpenFile {
        private OpenFile() {}

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            Path out = folder.resolve("out");
            Abubu.ok(PLAIN.replace("--out", "--shard 1/2 --out"), out, model(folder));
            for (String name : List.of("results.csv", "contact-sheet.png")) {
                Faults.holdOpen(name);
                Result result = Abubu.run(PLAIN, out, model(folder));
                assertThat(result.status()).isEqualTo(1);
                assertThat(result.out()).contains("2 of 2 points finished");
                assertThat(result.err()).contains(out.resolve(name) + " is out of date", "run it again");
                assertThat(out.resolve("contact-sheet.png")).exists();
            }
            Faults.clear();
            Abubu.ok(PLAIN, out, model(folder));
            Abubu.ok(PLAIN, folder.resolve("unbroken"), model(folder));
            assertThat(contents(out)).isEqualTo(contents(folder.resolve("unbroken")));
            theTableIsHeldInTheMiddleOfASweep(folder.resolve("long"));
        }

        private static void theTableIsHeldInTheMiddleOfASweep(Path out) throws IOException {
            cells(100).build().run(out, 1, 100, List.of());
            Faults.holdOpen("results.csv");
            List<String> lines = new ArrayList<>();
            SweepFolder done = cells(100)
                    .onStart(at(2, sim -> waitUntilTheTableIsDue()))
                    .report(lines::add)
                    .build()
                    .run(out);
            assertThat(done.finished()).isEqualTo(100);
            assertThat(done.isTableStale()).isTrue();
            assertThat(lines).filteredOn(line -> line.contains("out of date")).hasSize(2);
            assertThat(lines).hasSizeLessThan(15).contains("2 of 100 points finished");
        }

        private static void waitUntilTheTableIsDue() {
            try {
                Thread.sleep(5001);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--points @results.csv",
                "--vary k=1,2 --init u=@contact-sheet.png",
                "--vary k=1,2 --init u=@points/../pictures/0000002.png"
            })
    void aSweepThatWouldOverwriteItsInputIsRefused(String options) throws IOException {
        Path out = Files.createDirectories(folder.resolve("out/points")).getParent();
        Path input = out.resolve(options.substring(options.indexOf('@') + 1));
        Files.createDirectories(input.getParent().normalize());
        Files.writeString(input, "k\n1\n");
        Result result = Abubu.run("sweep --size 4x4 " + options.replace("@", out + "/") + " --out", out, model(folder));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(input + ": is an input of this sweep");
        assertThat(contents(out)).hasSize(1).containsValue("6b0a310a");
    }

    @Test
    void aProgramsPointsAreNotOverwrittenThroughALink() throws IOException {
        Path points = Files.writeString(folder.resolve("mine.csv"), "k\n1\n");
        Sweep sweep = Sweep.builder(
                        Model.builder(Equations.parse("m.ode", MODEL)).build())
                .points(points)
                .build();
        Files.createSymbolicLink(folder.resolve("results.csv"), points);
        assertThatThrownBy(() -> sweep.run(folder)).hasMessageContaining("mine.csv: is an input of this sweep");
    }

    @Test
    void aDraftStaysWhileItsWriterLivesAndGoesOnceItIsKilled() throws Exception {
        Path records = Files.createDirectories(folder.resolve("points"));
        Process writer = Outside.java(SlowWriter.class, folder.toString()).start();
        try {
            assertThat(writer.getInputStream().read()).isEqualTo('\n');
            cells(2).build().run(folder);
            assertThat(records).isDirectoryContaining("glob:**.tmp");
        } finally {
            writer.destroyForcibly().waitFor();
        }
        cells(2).build().run(folder);
        assertThat(records).isDirectoryNotContaining("glob:**.tmp");
    }

    static final class SlowWriter {
        private SlowWriter() {}

        public static void main(String[] arguments) throws IOException {
            SweepOutputs outputs = new SweepOutputs(Path.of(arguments[0]));
            outputs.writePoint(() -> AtomicFiles.write(outputs.records.resolve("0000001.json"), out -> {
                System.out.write('\n');
                System.out.flush();
                out.write(System.in.read());
            }));
        }
    }
}
