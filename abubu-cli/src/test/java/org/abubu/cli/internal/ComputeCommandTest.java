package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    void theFasterTargetIsTimedOnceAndThenRemembered() throws IOException {
        Path model = Files.writeString(
                folder.resolve("heat.ode"), "u'=laplacian(u)\n@ meth=euler, dt=0.1, size=512x256, dx=1\n");
        ProcessBuilder java =
                Outside.java(Main.class, "run", model.toString(), "--backend=gpu", "--layout=channels", "--steps=1");
        java.environment().put("XDG_CACHE_HOME", folder.toString());
        Path cache = folder.resolve("abubu/layouts");
        // A trial whose rounds disagree, as on a busy machine, leaves no verdict.
        String timed = "";
        for (int tries = 0; tries < 10 && !Files.exists(cache); tries++) {
            timed = Outside.run(java).err();
        }
        Path verdict;
        try (Stream<Path> files = Files.list(cache)) {
            verdict = files.findAny().orElseThrow();
        }
        boolean compute = timed.contains("compute shaders");
        assertThat(verdict).hasContent(compute ? "compute" : "fragment");
        Files.writeString(verdict, compute ? "fragment" : "compute");
        assertThat(Outside.run(java).err().contains("compute shaders")).isEqualTo(!compute);
    }
}
