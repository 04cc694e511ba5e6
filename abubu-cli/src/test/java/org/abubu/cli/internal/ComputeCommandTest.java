package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.testing.ComputeGpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command on a device with compute shaders. */
class ComputeCommandTest extends ComputeGpuTest {
    private static final String GRAY_SCOTT =
            "abubu-examples/src/main/resources/org/abubu/examples/patterns/gray-scott.ode";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "flock, --seed 3, ''",
        "model, --target compute, ''",
        "model, --target compute, --target fragment",
        "model, --target fragment, --target compute"
    })
    void aRunResumesBitForBitInEitherTarget(String name, String first, String second) {
        String example =
                name.equals("flock") ? name : Outside.root().resolve(GRAY_SCOTT).toString();
        String start = "run --size 32x24 " + first;
        Abubu.ok(start + " --steps 30", "--out=" + folder.resolve("whole.npy"), example);
        Abubu.ok(start + " --steps 11", "--checkpoint=" + folder.resolve("part"), example);
        Outside.Result resumed = Abubu.run(
                ("run --steps 30 " + second).strip(),
                "--resume=" + folder.resolve("part"),
                "--out=" + folder.resolve("parts.npy"),
                example);
        assertThat(resumed.status()).as(resumed.err()).isZero();
        assertThat(resumed.err().contains("compute shaders")).isEqualTo((first + second).endsWith("compute"));
        assertThat(folder.resolve("parts.npy")).hasSameBinaryContentAs(folder.resolve("whole.npy"));
    }

    @Test
    void aLargeGridRunsInTheTargetThatItsTrialLeavesInTheCache() throws IOException {
        Path model = Files.writeString(
                folder.resolve("heat.ode"), "u'=laplacian(u)\n@ meth=euler, dt=0.1, size=512x256, dx=1\n");
        ProcessBuilder java =
                Outside.java(Main.class, "run", model.toString(), "--backend=gpu", "--layout=channels", "--steps=1");
        java.environment().put("XDG_CACHE_HOME", folder.toString());
        Path cache = Files.createDirectories(folder.resolve("abubu/layouts"));
        Outside.Result run = Outside.run(java);
        assertThat(run.status()).as(run.err()).isZero();
        try (Stream<Path> files = Files.list(cache)) {
            // A trial whose rounds disagree, as on a busy machine, leaves no verdict.
            Optional<Path> verdict = files.findAny();
            assertThat(run.err().contains("compute shaders") ? "compute" : "fragment")
                    .isEqualTo(verdict.isPresent() ? Files.readString(verdict.get()) : "fragment");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gray-scott --target compute --layout channels, 0, 'float32 on the gpu, compute shaders'",
        "fenton-karma --layout packed, 0, four cells",
        "barkley --target compute, 2, the layout and the target are for compiled models",
        "gray-scott --backend cpu --target compute, 2, '--target is for shaders, but --backend cpu'",
        "ovvr --precision single --layout channels, 2, '--layout is for shaders, but --precision'"
    })
    void aLayoutOrATargetIsObeyedOrRefused(String words, int status, String message) {
        Outside.Result run = Abubu.run("run --size 16x16 --steps 1 " + words, "--out=" + folder.resolve("u.npy"));
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err()).contains(message);
    }
}
