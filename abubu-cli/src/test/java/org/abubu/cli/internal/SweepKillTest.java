package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.abubu.internal.io.Png;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepKillTest extends GpuTest {
    @TempDir
    Path folder;

    @Test
    void aFewKillsOfASweepLoseNothing() throws Exception {
        survive(3);
    }

    @Test
    @Tag("slow")
    void twentyKillsLoseNothing() throws Exception {
        survive(20);
    }

    private static List<Path> files(Path place, String ending) throws IOException {
        if (!Files.isDirectory(place)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(place)) {
            return all.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    /** The points are so short that much of the time goes into writing their files. */
    private void survive(int kills) throws Exception {
        Path model = Files.writeString(folder.resolve("m.ode"), "par k=1\nu'=sin(k*t+cell_x)-u\n@ dt=0.01, total=1\n");
        String line = "sweep --size 4x4 --backend cpu --picture-size 32 --vary k=1:2:" + 40 * kills + " --out";
        Abubu.ok(line, folder.resolve("unbroken"), model);
        List<String> expected = Files.readAllLines(folder.resolve("unbroken/results.csv"));
        Path out = folder.resolve("killed");
        List<String> arguments = new ArrayList<>(List.of(line.split(" ", -1)));
        arguments.addAll(List.of(out.toString(), model.toString()));
        Random random = new Random(kills);
        Map<Path, FileTime> finished = new HashMap<>();
        for (int kill = 0; kill < kills; kill++) {
            ProcessBuilder builder = Outside.java(Main.class, arguments.toArray(String[]::new));
            builder.command().add(1, "-XX:TieredStopAtLevel=1");
            Process process = builder.redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
            try {
                int goal = finished.size() + 1 + random.nextInt(8);
                while (process.isAlive()
                        && files(out.resolve("points"), ".json").size() < goal) {
                    Thread.sleep(5);
                }
                Thread.sleep(random.nextInt(20));
                assertThat(process.isAlive())
                        .as(Files.readString(folder.resolve("log")))
                        .isTrue();
            } finally {
                process.destroyForcibly().waitFor();
            }
            checkWhole(out, finished, expected);
        }
        assertThat(finished).hasSizeLessThan(40 * kills);
        Abubu.ok(line, out, model);
        checkWhole(out, finished, expected);
        assertThat(Files.readAllLines(out.resolve("results.csv"))).isEqualTo(expected);
        try (Stream<Path> all = Files.walk(out)) {
            assertThat(all).noneMatch(file -> file.toString().endsWith(".tmp"));
        }
    }

    /** Checks that every file reads, and that no finished point was lost or done again. */
    private static void checkWhole(Path out, Map<Path, FileTime> finished, List<String> expected) throws IOException {
        for (Map.Entry<Path, FileTime> earlier : finished.entrySet()) {
            assertThat(Files.getLastModifiedTime(earlier.getKey())).isEqualTo(earlier.getValue());
        }
        for (Path record : files(out.resolve("points"), ".json")) {
            assertThat(JsonParser.parseString(Files.readString(record))
                            .getAsJsonObject()
                            .getAsJsonArray("rows"))
                    .hasSize(1);
            assertThat(out.resolve("pictures")
                            .resolve(record.getFileName().toString().replace(".json", ".png")))
                    .exists();
            finished.put(record, Files.getLastModifiedTime(record));
        }
        for (Path picture : files(out.resolve("pictures"), ".png")) {
            assertThat(Png.read(picture).width).isEqualTo(32);
        }
        assertThat(JsonParser.parseString(Files.readString(out.resolve("sweep.json")))
                        .isJsonObject())
                .isTrue();
        if (Files.exists(out.resolve("results.csv"))) {
            assertThat(Files.readAllLines(out.resolve("results.csv"))).isSubsetOf(expected);
        }
    }
}
