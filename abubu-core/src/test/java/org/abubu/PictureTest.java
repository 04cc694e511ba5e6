package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.abubu.internal.spi.Core;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PictureTest extends GpuTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void pixelsAndImagesAreThoseOfThePngAsImageIoReadsIt(int height, @TempDir Path folder) throws IOException {
        Picture picture = Picture.create(gpu, 3, height);
        int[] bottomUp = IntStream.range(0, 3 * height)
                .map(i -> 0x80ff4000 + 0x01000003 * i)
                .toArray();
        Core.writeWords(picture, bottomUp);
        picture.savePng(folder.resolve("p.png"));
        int[] expected = ImageIO.read(folder.resolve("p.png").toFile()).getRGB(0, 0, 3, height, null, 0, 3);
        assertThat(expected[0]).isEqualTo(bottomUp[3 * (height - 1)]);

        int[] kept = new int[3 * height];
        assertThat(picture.readTopDown(kept)).isSameAs(kept).isEqualTo(expected);
        assertThat(picture.readTopDown()).isEqualTo(expected);
        assertThat(picture.toBufferedImage().getRGB(0, 0, 3, height, null, 0, 3))
                .isEqualTo(expected);
    }

    @Test
    void anArrayOfAnotherLengthIsRefused() {
        assertThatThrownBy(() -> Picture.create(gpu, 3, 2).readTopDown(new int[5]))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("has 5 values", "need 6");
    }
}
