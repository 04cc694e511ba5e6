package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.abubu.CellFunction;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Picture;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.abubu.view.Colormap;
import org.abubu.view.Plot2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VideoTest extends GpuTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("run.mp4");
    }

    /** Films a field, and returns each frame's worst mean error of a channel as FFmpeg decodes it, from 0 to 255. */
    private double worstError(int width, int height, int frames, Colormap colours, IntFunction<CellFunction> values)
            throws IOException {
        Field field = Float32Texture.create(gpu, width, height).field(Channel.R);
        Plot2D plot = Plot2D.create(gpu, field).range(0, 1).colormap(colours);
        Picture picture = Picture.create(gpu, width, height);
        List<int[]> originals = new ArrayList<>();
        try (Video video = Video.create(30)) {
            for (int frame = 0; frame < frames; frame++) {
                field.fill(values.apply(frame));
                plot.renderTo(picture);
                originals.add(picture.read());
                video.add(picture);
            }
            video.saveMp4(file());
        }
        int evenWidth = width + width % 2;
        int evenHeight = height + height % 2;
        Outside.Result probe = Outside.run(
                Outside.program("ffprobe"),
                "-v",
                "warning",
                "-count_frames",
                "-of",
                "csv=p=0",
                "-show_entries",
                "stream=width,height,color_range,color_space,r_frame_rate,nb_read_frames",
                file().toString());
        assertThat(probe.err()).isEmpty();
        assertThat(probe.out().strip()).isEqualTo(evenWidth + "," + evenHeight + ",tv,bt709,30/1," + frames);

        Path raw = folder.resolve("frames.rgb");
        Outside.run(
                Outside.program("ffmpeg"),
                "-y",
                "-i",
                file().toString(),
                "-sws_flags",
                "accurate_rnd+full_chroma_int",
                "-f",
                "rawvideo",
                "-pix_fmt",
                "rgb24",
                raw.toString());
        byte[] decoded = Files.readAllBytes(raw);
        double worst = 0;
        for (int frame = 0; frame < frames; frame++) {
            for (int channel = 0; channel < 3; channel++) {
                double sum = 0;
                for (int i = 0; i < width * height; i++) {
                    int at = (frame * evenHeight + height - 1 - i / width) * evenWidth + i % width;
                    int original = originals.get(frame)[i] >> (16 - 8 * channel) & 0xff;
                    sum += Math.abs((decoded[3 * at + channel] & 0xff) - original);
                }
                worst = Math.max(worst, sum / (width * height));
            }
        }
        return worst;
    }

    @ParameterizedTest
    @CsvSource({"64, 48", "101, 75", "1, 1", "400, 1", "3, 130"})
    void everyFrameOfAMovingWaveComesBackAtAnySize(int width, int height) throws IOException {
        IntFunction<CellFunction> wave = frame -> (x, y) -> 0.5 + 0.5 * Math.sin(0.05 * x + 0.03 * y + 0.2 * frame);
        assertThat(worstError(width, height, 40, Colormap.VIRIDIS, wave)).isLessThanOrEqualTo(3);
    }

    @Test
    void flatColoursAreKept() throws IOException {
        Colormap colours = Colormap.of("test", 0x000000, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0x303030);
        assertThat(worstError(32, 32, 6, colours, frame -> (x, y) -> frame / 5.0))
                .isLessThanOrEqualTo(3);
    }

    @Test
    void blackAndWhiteNoiseFitsTheEncodersBuffers() throws IOException {
        Random random = new Random(1);
        assertThat(worstError(96, 96, 20, Colormap.GREY, frame -> (x, y) -> random.nextInt(2)))
                .isLessThanOrEqualTo(3);
    }

    @Test
    void anUnfinishedVideoLeavesTheOldFile() throws IOException {
        Files.writeString(file(), "old");
        try (Video video = Video.create(30)) {
            assertThatThrownBy(() -> video.saveMp4(file())).hasMessageContaining("no frame");
            video.add(Picture.create(gpu, 8, 8));
            assertThatThrownBy(() -> video.add(Picture.create(gpu, 9, 8)))
                    .hasMessage("a frame of 9 x 8 does not fit a video whose first was 8 x 8");
        }
        assertThat(file()).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("run.mp4");
        assertThatThrownBy(() -> Video.create(0)).hasMessageContaining("1 to 240");
    }

    @Test
    void eachSaveHasItsOwnComment() throws IOException {
        try (Video video = Video.create(30)) {
            video.add(Picture.create(gpu, 8, 8));
            for (String comment : List.of("τ = 0.5\n".repeat(2000) + "end", "short", "")) {
                video.saveMp4(file(), comment);
                Outside.Result probe = Outside.run(
                        Outside.program("ffprobe"),
                        "-v",
                        "warning",
                        "-count_frames",
                        "-of",
                        "default=nw=1:nk=1",
                        "-show_entries",
                        "stream=nb_read_frames:format_tags=comment",
                        file().toString());
                assertThat(probe.err() + probe.out().strip()).isEqualTo(("1\n" + comment).strip());
            }
        }
    }

    @Test
    void aVideoThatCouldNotBeSavedCanBeSavedElsewhere() throws IOException {
        try (Video video = Video.create(30)) {
            Picture picture = Picture.create(gpu, 8, 8);
            video.add(picture);
            assertThatThrownBy(() -> video.saveMp4(folder.resolve("absent/run.mp4")))
                    .hasMessageContaining("its folder does not exist");
            video.saveMp4(file());
            assertThatThrownBy(() -> video.add(picture)).hasMessageContaining("has been saved");
        }
        assertThat(Outside.run(Outside.program("ffprobe"), file().toString()).status())
                .isZero();
    }
}
