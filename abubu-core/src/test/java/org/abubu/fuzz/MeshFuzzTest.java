package org.abubu.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;

/** Damages the sample meshes at random, from a fixed seed. Each must be read, or refused with a message of ours. */
class MeshFuzzTest {
    private static final int ROUNDS = Integer.getInteger("abubu.fuzzRounds", 25);
    private static final Path SAMPLES = Outside.root().resolve("abubu-core/src/test/resources/org/abubu/meshes");
    private static final List<String> WORDS = List.of("-1", "0", "2147483647", "1e300", "nan", "1.5", "", "\n", "<");
    private static final String CORNERS = "0 0 0\n4 0 0\n0 4 0\n0 0 4\n";

    private static String text(String name) throws IOException {
        return Files.readString(SAMPLES.resolve(name), StandardCharsets.ISO_8859_1);
    }

    private static List<String> seeds() throws IOException {
        List<String> seeds = new ArrayList<>();
        try (Stream<Path> files = Files.list(SAMPLES)) {
            for (Path file : files.sorted().toList()) {
                int kind = MeshFuzzer.KINDS.indexOf(FileEndings.of(file));
                if (kind >= 0) {
                    seeds.add(kind + text(file.getFileName().toString()));
                }
            }
        }
        seeds.add("3" + CORNERS.replaceAll("(?m)^", "v ") + "f 1 2 3\nf 1/1 2/1 4/1\nf 1 3 -1\nf 2 3 4\n");
        seeds.add(
                "4ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nelement face 4\n"
                        + "property list uchar int vertex_index\nend_header\n" + CORNERS
                        + "3 0 1 2\n3 0 1 3\n3 0 2 3\n3 1 2 3\n");
        seeds.add("5" + String.join(MeshFuzzer.BETWEEN, text("bar.pts"), text("bar.elem"), text("bar.lon")));
        seeds.add("6" + text("bar.node") + MeshFuzzer.BETWEEN + text("bar.ele"));
        seeds.add("6" + text("binary.node") + MeshFuzzer.BETWEEN + text("binary.ele"));
        return seeds;
    }

    private static String damaged(String seed, Random random) {
        int at = 1 + random.nextInt(seed.length() - 1);
        Matcher number = Pattern.compile("\\d+").matcher(seed);
        return switch (random.nextInt(6)) {
            case 0 -> seed.substring(0, at + 1);
            case 1 -> seed.substring(0, at) + (char) random.nextInt(256) + seed.substring(at + 1);
            case 2 -> seed.substring(0, at) + seed.substring(1 + random.nextInt(seed.length() - 1));
            default ->
                number.find(at)
                        ? seed.substring(0, number.start())
                                + WORDS.get(random.nextInt(WORDS.size()))
                                + seed.substring(number.end())
                        : seed;
        };
    }

    @Test
    void aDamagedMeshIsReadOrRefusedWithAMessage() throws IOException {
        Random random = new Random(1);
        for (String seed : seeds()) {
            for (int round = 0; round < ROUNDS; round++) {
                String text = damaged(seed, random);
                assertThatCode(() -> MeshFuzzer.fuzzerTestOneInput(text.getBytes(StandardCharsets.ISO_8859_1)))
                        .as("%s", text)
                        .doesNotThrowAnyException();
            }
        }
    }
}
