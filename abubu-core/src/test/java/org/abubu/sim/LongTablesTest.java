package org.abubu.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that outgrow memory, their files while they grow, and their checkpoints. */
class LongTablesTest extends GpuTest {
    /** One cell whose value after n steps is n². */
    private static final Scenario SQUARES = (scope, sim) -> {
        double[] value = {0};
        sim.name("squares")
                .state("value", value)
                .field("u", Field.of(scope, sim.grid(), value))
                .rest(() -> value[0] = 0)
                .step(n -> value[0] += 2 * n + 1);
    };

    @TempDir
    Path folder;

    private Probe everyStep;
    private Probe everyThird;

    private Simulation start() {
        Simulation sim = Simulation.start(gpu, SQUARES, Settings.defaults().withGrid(Grid.of(1)));
        everyStep = sim.probe(1, 0);
        everyThird = sim.probe(3, 0);
        return sim;
    }

    private void assertHolds(Path file, int steps) throws IOException {
        try (Simulation resumed = start()) {
            Checkpoint.read(file).restore(resumed);
            assertThat(resumed.steps()).isEqualTo(steps);
            resumed.advance(6);
            assertThat(everyStep.series().column("u")).isEqualTo(squares(steps + 6, 1));
            assertThat(everyThird.series().column("u")).isEqualTo(squares(steps + 6, 3));
        }
    }

    private static double[] squares(int last, int every) {
        return IntStream.rangeClosed(0, last / every)
                .mapToDouble(i -> Math.pow(i * every, 2))
                .toArray();
    }

    /** Saves at 6,000, 12,000 and so on, which is format 2 from the second save. */
    private static void saveOften(Simulation sim, Path file, int times) throws IOException {
        for (int i = 0; i < times; i++) {
            sim.advance(6000);
            Checkpoint.save(sim, file);
        }
    }

    @Test
    void aSeriesBeyondItsMemoryGivesEveryRowBackAndCanStartAgain() {
        Series series = Series.of("i", "square", "negative");
        for (int round = 1; round <= 2; round++) {
            series.clear();
            for (int i = 0; i <= 900_000; i++) {
                series.add(i, Math.pow(i, 2), -i * round);
            }
            assertThat(series.column("square")).isEqualTo(squares(900_000, 1));
            assertThat(series.row(2730)).containsExactly(2730, 2730 * 2730, -2730 * round);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "npy"})
    void aGrowingFileIsAlwaysWhatSavingTheSeriesWouldGive(String ending) throws IOException {
        Series series = Series.of("t", "u");
        Path file = folder.resolve("growing." + ending);
        Path whole = folder.resolve("whole." + ending);
        try (SeriesWriter writer = SeriesWriter.open(series, file)) {
            for (int rows : new int[] {0, 1, 5000, -1, 3}) {
                if (rows < 0) {
                    series.clear();
                }
                IntStream.range(0, rows).forEach(i -> series.add(i, i / 7.0));
                writer.update();
                if (ending.equals("csv")) {
                    series.saveCsv(whole);
                } else {
                    series.saveNpy(whole);
                }
                assertThat(file).hasSameBinaryContentAs(whole);
            }
        }
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void anEarlierFileIsReplacedOnlyByAFinishedTableOrOneThatContinuesIt() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "t\n1\n2\n");
        SeriesWriter.open(Series.of("t").add(5), file).close();
        assertThat(file).hasContent("t\n1\n2\n");
        assertThat(folder.resolve("t.csv.part")).hasContent("t\n5\n");

        SeriesWriter.open(Series.of("t").add(1).add(2).add(3), file).close();
        assertThat(file).hasContent("t\n1\n2\n3\n");

        try (SeriesWriter writer = SeriesWriter.open(Series.of("t").add(5), file)) {
            writer.finish();
        }
        assertThat(file).hasContent("t\n5\n");
        assertThat(folder.toFile().list()).containsExactly("t.csv");
    }

    @Test
    void aFileThatIsDeletedMeanwhileGetsAllItsRowsAgain() throws IOException {
        Path file = folder.resolve("t.csv");
        Series series = Series.of("t").add(1);
        try (SeriesWriter writer = SeriesWriter.open(series, file)) {
            writer.update();
            Files.delete(file);
            series.add(2);
            writer.finish();
        }
        assertThat(file).hasContent("t\n1\n2\n");
    }

    @Test
    void anotherThreadCannotWriteTheSameFile() throws IOException {
        Path file = folder.resolve("t.csv");
        try (SeriesWriter first = SeriesWriter.open(Series.of("t"), file)) {
            CompletableFuture.runAsync(() -> assertThatThrownBy(() -> SeriesWriter.open(Series.of("t"), file))
                            .hasMessageContaining("t.csv: another run is writing it"))
                    .join();
            first.finish();
        }
    }

    @Test
    void eachOfManySavesStandsAloneAndTheSpareGoesWithTheRun() throws IOException {
        Path file = folder.resolve("run.ckpt");
        try (Simulation sim = start()) {
            for (int save = 1; save <= 6; save++) {
                saveOften(sim, file, 1);
                assertHolds(
                        Files.copy(
                                file, Files.createTempDirectory(folder, "copy").resolve("a")),
                        6000 * save);
            }
            sim.reset();
            saveOften(sim, file, 3);
        }
        assertHolds(file, 18_000);
        assertThat(folder).isDirectoryNotContaining("glob:**/.abubu*");
    }

    @Test
    void aCheckpointThatTheUserLinkedOrMovedIsNeverWrittenAgain() throws IOException {
        Path file = folder.resolve("run.ckpt");
        try (Simulation sim = start()) {
            saveOften(sim, file, 4);
            Files.createLink(folder.resolve("linked"), file);
            saveOften(sim, file, 3);
            Files.move(file, folder.resolve("moved"));
            saveOften(sim, file, 3);
        }
        assertHolds(folder.resolve("linked"), 24_000);
        assertHolds(folder.resolve("moved"), 42_000);
        assertHolds(file, 60_000);
    }

    @Test
    void aDamagedRowIsFound() throws IOException {
        Path file = folder.resolve("run.ckpt");
        saveOften(start(), file, 2);
        byte[] bytes = Files.readAllBytes(file);
        bytes[5000] ^= 1;
        assertThatThrownBy(() -> Checkpoint.read(Files.write(file, bytes)))
                .hasMessageContaining("the checksum of its tables is wrong");
    }

    @Test
    void theKeptSampleOfFormat2Opens() throws IOException {
        assertHolds(Outside.root().resolve("abubu-core/src/test/resources/org/abubu/sim/format-2.ckpt"), 3300);
    }

    @Test
    void pythonReadsFormat2AsTheManualDescribesIt() throws IOException {
        Path file = folder.resolve("run.ckpt");
        saveOften(start(), file, 4);
        Outside.Result result = Outside.run(Outside.python("numpy"), "-c", """
                import json, struct, sys, zlib, numpy
                archive = numpy.load(sys.argv[1])
                about = json.loads(archive["checkpoint.json"])
                rows = open(sys.argv[1], "rb").read(about["tables"]["bytes"])
                assert about["format"] == 2 and zlib.crc32(rows) == about["tables"]["crc"]
                at, total = 4, [0, 0]
                while at < len(rows):
                    table, count = struct.unpack_from(">ii", rows, at)
                    total[table] += numpy.frombuffer(rows, "<f8", count, at + 8)[1::2].sum()
                    at += 8 + 8 * count
                print(int(archive["fields/u"][0]), int(total[0]))
                """, file.toString());
        long n = 24_000;
        assertThat(result.out().strip()).as(result.err()).isEqualTo(n * n + " " + n * (n + 1) * (2 * n + 1) / 6);
    }
}
