package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.abubu.internal.io.Png;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CablePictureTest {
    @TempDir
    Path folder;

    private int[] picture(String rate, String options) throws IOException {
        Path model = Files.writeString(
                folder.resolve("pulse.ode"), "u'=" + rate + "\nu(0)=sin(x/4)\n@ size=25, boundary=periodic, total=2\n");
        Path out = folder.resolve("pulse.png");
        Abubu.ok("run --picture-size 300" + options, model, "--out", out);
        return Png.read(out).argb;
    }

    @Test
    void aModelWithTransportIsDrawnAgainstTimeUnlessAFieldIsNamed() throws IOException {
        assertThat(picture("-d_x(u)", ""))
                .isEqualTo(picture("-d_x(u)", " --view space-time"))
                .isNotEqualTo(picture("-d_x(u)", " --field u"));
    }

    @Test
    void aModelThatOnlyDiffusesIsDrawnAgainstX() throws IOException {
        assertThat(picture("laplacian(u)", "")).isEqualTo(picture("laplacian(u)", " --field u"));
    }
}
