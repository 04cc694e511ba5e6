package org.abubu.cli.internal;

import org.junit.jupiter.params.provider.CsvSource;
import java.nio.file.Files;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

import org.abubu.testing.ComputeGpuTest;
import org.abubu.testing.Outside;

/** The command on a device with compute shaders. */
class ComputeCommandTest extends ComputeGpuTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"flock, --seed 3, ''", "gray-scott, --target compute, ''", "gray-scott, --target compute, --target fragment", "fenton-karma, --target fragment, --target compute"})
    void aRunResumesBitForBitInEitherTarget(String example, String first, String second) {
        String start = "run " + example + " --size 32x24 " + first;
        Abubu.ok(start + " --steps 30", "--out=" + folder.resolve("whole.npy"));
        Abubu.ok(start + " --steps 11", "--checkpoint=" + folder.resolve("part"));
        Outside.Result resumed = Abubu.run(("run " + example + " --steps 30 " + second).strip(), "--resume=" + folder.resolve("part"), "--out=" + folder.resolve("parts.npy"));
        assertThat(resumed.status()).as(resumed.err()).isZero();
        assertThat(resumed.err().contains("compute shaders")).isEqualTo((first + second).endsWith("compute"));
        assertThat(folder.resolve("parts.npy")).hasSameBinaryContentAs(folder.resolve("whole.npy"));
    }

    @Test
    void theFasterTargetIsTimedOnceAndThenRemembered() throws IOException {
        Path model = Files.writeString(folder.resolve("heat.ode"), "u'=laplacian(u)\n@ meth=euler, dt=0.1, size=512x256, dx=1\n");
        ProcessBuilder java = Outside.java(Main.class, "run", model.toString(), "--backend=gpu", "--layout=channels", "--steps=1");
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
