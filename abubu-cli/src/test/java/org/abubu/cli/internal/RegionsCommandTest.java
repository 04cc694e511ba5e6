package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that refer to the tags of regions. */
class RegionsCommandTest extends GpuTest {
    private static final String CABLE = " --size 3 --backend cpu --dt 0.25 --regions";

    @TempDir
    Path folder;

    private Path model;
    private Path tags;
    private Path out;

    @BeforeEach
    void writeInputs() throws IOException {
        model = Files.writeString(folder.resolve("rise.ode"), "par k=1\nu'=k\n");
        tags = Files.writeString(folder.resolve("tags.csv"), "1\n2\n5\n");
        out = folder.resolve("out.csv");
    }

    private static String refused(String line, Object... rest) {
        Result result = Abubu.run(line, rest);
        assertThat(result.status()).isNotZero();
        return result.err();
    }

    private String saved() throws IOException {
        return Files.readString(out).strip();
    }

    @Test
    void valuesAndStimuliReachTheirRegionsAndTheTagsCanBeSaved() throws IOException {
        Path mask = Files.writeString(folder.resolve("my mask.csv"), "1\n0\n0\n");
        Abubu.ok(
                "run --time 2 --set k=3@2,5 --set k@5=4 --stimulus region=2:rate=10" + CABLE,
                tags,
                model,
                "--stimulus",
                "on=u:rate=100:mask=" + mask,
                "--potential",
                "u",
                "--out",
                out);
        assertThat(saved()).isEqualTo("202,26,8");
        Abubu.ok("run --time 1 --field region" + CABLE, tags, model, "--out", out);
        assertThat(saved()).isEqualTo("1,2,5");
    }

    @Test
    void aResumedRunKeepsItsRegionsAndMayChangeTheirValues() throws IOException {
        Path checkpoint = folder.resolve("a.ckpt");
        Abubu.ok("run --time 1 --set k=3@2 --set k=2@5" + CABLE, tags, model, "--checkpoint", checkpoint, "--out", out);
        Abubu.ok("run --time 2 --set k=0@2 --resume", checkpoint, model, "--checkpoint", checkpoint, "--out", out);
        Abubu.ok("run --time 3 --resume", checkpoint, model, "--out", out);
        assertThat(saved()).isEqualTo("3,3,6");
        assertThat(refused("run --time 3 --set k=0@1 --resume", checkpoint, model))
                .contains("k@1", "first time");
    }

    @Test
    void aResumedRunMayChangeTheDiffusionOfARegion() throws IOException {
        Path checkpoint = folder.resolve("a.ckpt");
        String first =
                "run --time 1 --dx 1 --potential u --stimulus none --set k=3@2 --diffusion 0.1 --diffusion 0.05@2";
        Abubu.ok(first + CABLE, tags, model, "--checkpoint", checkpoint, "--out", out);
        double before = Double.parseDouble(saved().split(",", -1)[1]);
        Abubu.ok("run --time 2 --set D_u=0@2 --resume", checkpoint, model, "--checkpoint", checkpoint, "--out", out);
        Abubu.ok("run --time 3 --resume", checkpoint, model, "--out", out);
        // The middle cell is now insulated, and so gains 3 in each unit of time.
        assertThat(Double.parseDouble(saved().split(",", -1)[1])).isCloseTo(before + 6, within(1e-4));
        assertThat(refused("run --time 4 --set D_u=0@5 --resume", checkpoint, model))
                .contains("first time");
    }

    @Test
    void aSweepVariesAParameterWithinOneRegion() throws IOException {
        Path results = folder.resolve("sweep");
        String sweep = "sweep --time 1 --no-pictures --measure u --vary k=2:6:3@5" + CABLE;
        Abubu.ok(sweep, tags, model, "--out", results);
        List<String> rows = Files.readAllLines(results.resolve("results.csv"));
        List<String> header = List.of(rows.get(0).split(","));
        for (String column : List.of("k@5", "u_max")) {
            assertThat(rows.stream().skip(1).map(row -> row.split(",", -1)[header.indexOf(column)]))
                    .containsExactly("2", "4", "6");
        }
        Files.writeString(tags, "5\n2\n5\n");
        assertThat(refused(sweep, tags, model, "--out", results)).contains("regions was");
    }

    @Test
    void mistakesAreRefusedWithTheirCause() {
        assertThat(refused("run --set k=3@4" + CABLE, tags, model)).contains("The tags are 1, 2, 5");
        assertThat(refused("run --set k=3@scar" + CABLE, tags, model)).contains("whole number");
        assertThat(refused("run --potential u --diffusion 0.1@2" + CABLE, tags, model))
                .contains("once without a tag");
        assertThat(refused("run --potential u --diffusion 0.1 --velocity 0.1" + CABLE, tags, model))
                .contains("not both");
        assertThat(refused("run" + CABLE, tags, model, "--out", tags)).contains("is an input");
    }
}
