package org.abubu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.abubu.testing.ComputeGpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's program that needs OpenGL 4.3. */
class ComputeDocsTest extends ComputeGpuTest {
    @Test
    void theHistogramPrintsWhatTheManualSays(@TempDir Path folder) throws IOException {
        Page.Block block = Page.read(Outside.root().resolve("docs/shaders.md")).blocks().stream()
                .filter(each -> each.runBy().equals(Optional.of("ComputeDocsTest")))
                .findFirst()
                .orElseThrow();
        Path source = Files.writeString(folder.resolve(block.fileName().orElseThrow()), block.text());
        ProcessBuilder java = Outside.java(ComputeDocsTest.class);
        java.command().set(java.command().size() - 1, source.toString());
        Outside.Result result = Outside.run(java);
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(block.text()).contains("// prints " + result.out().strip() + "\n");
    }
}
