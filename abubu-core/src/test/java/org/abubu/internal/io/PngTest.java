package org.abubu.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PngTest {
    /** Noise does not compress, so it takes several chunks. */
    @ParameterizedTest
    @ValueSource(ints = {0, 0xff000000})
    void stbReadsWhatWasWritten(int alpha, @TempDir Path folder) throws IOException {
        int[] pixels = new Random(1).ints(301 * 200).map(pixel -> pixel | alpha).toArray();
        Png.write(folder.resolve("noise.png"), pixels, 301, 200, "a comment");
        Png.Pixels read = Png.read(folder.resolve("noise.png"));
        assertThat(read.width).isEqualTo(301);
        assertThat(read.argb).isEqualTo(pixels);
    }
}
