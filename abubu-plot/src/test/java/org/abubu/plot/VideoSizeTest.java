package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import org.abubu.plot.internal.video.Mp4Writer;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the compression saves, and that FFmpeg's decoder stays in step with it. */
class VideoSizeTest {
    private static final int SIDE = 96;

    @TempDir
    Path folder;

    private Path film(int frames, IntFunction<int[]> pixels) throws IOException {
        Path file = folder.resolve(frames + ".mp4");
        try (Mp4Writer writer = new Mp4Writer(30)) {
            for (int frame = 0; frame < frames; frame++) {
                writer.add(pixels.apply(frame), SIDE, SIDE);
            }
            writer.save(file, "");
        }
        return file;
    }

    private static int[] noise(int seed) {
        return new Random(seed).ints(SIDE * SIDE).map(rgb -> rgb | 0xff000000).toArray();
    }

    @Test
    void aPictureThatDoesNotChangeIsStoredOnce() throws IOException {
        long one = Files.size(film(1, frame -> noise(1)));
        assertThat(Files.size(film(50, frame -> noise(1)))).isLessThan(2 * one);
    }

    /** A ring that grows over rising noise, so that every kind of macroblock and of level is met. */
    private static int[] ring(int frame) {
        int[] pixels = noise(frame);
        for (int i = 0; i < pixels.length; i++) {
            int x = i % SIDE;
            int y = i / SIDE;
            int grey = Math.abs(Math.hypot(x - 40, y - 50) - frame / 3.0) < 5 ? 255 : x + y;
            pixels[i] = y < frame / 4 ? pixels[i] : 0xff000000 | grey * 0x010101;
        }
        return pixels;
    }

    @Test
    void noBlockDriftsBetweenKeyFrames() throws IOException {
        int frames = 130;
        Path raw = folder.resolve("frames.yuv");
        String file = film(frames, VideoSizeTest::ring).toString();
        Outside.Result result =
                Outside.run(Outside.program("ffmpeg"), "-v", "warning", "-i", file, "-f", "rawvideo", raw.toString());
        assertThat(result.err()).isEmpty();
        byte[] decoded = Files.readAllBytes(raw);
        int bytesPerFrame = SIDE * SIDE * 3 / 2;
        assertThat(decoded).hasSize(frames * bytesPerFrame);
        for (int frame = 0; frame < frames; frame++) {
            int[] pixels = ring(frame);
            double[] squares = new double[SIDE * SIDE / 16];
            for (int i = 0; i < pixels.length; i++) {
                int rgb = pixels[(SIDE - 1 - i / SIDE) * SIDE + i % SIDE];
                double luma = 0.2126 * (rgb >> 16 & 0xff) + 0.7152 * (rgb >> 8 & 0xff) + 0.0722 * (rgb & 0xff);
                double error = (decoded[frame * bytesPerFrame + i] & 0xff) - (16 + 219 * luma / 255);
                squares[i / SIDE / 4 * (SIDE / 4) + i % SIDE / 4] += error * error / 16;
            }
            // The transform is orthogonal, a coefficient is off by 2/3 of a step of 4, and samples are rounded twice.
            for (double square : squares) {
                assertThat(Math.sqrt(square)).as("frame %d", frame).isLessThan(4 * 2 / 3.0 + 1);
            }
        }
    }
}
