package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VideoCommandTest {
    private final StringBuilder messages = new StringBuilder();

    @TempDir
    Path folder;

    private int run(String options) {
        Outside.Result result = Abubu.run("run " + options + " --out", folder.resolve("run.mp4"));
        messages.append(result.err());
        return result.status();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gray-scott --size 33x17 --plain --steps 1000                  | 34,18,30/1,300
            gray-scott --size 33x17 --plain --steps 20                    | 34,18,30/1,21
            gray-scott --size 33x17 --plain --steps 0                     | 34,18,30/1,1
            fenton-karma --size 50 --time 5 --frames 7 --fps 12 --picture-size 320x200 | 320,200,12/1,7
            """)
    void aRunGetsItsFrames(String options, String expected) {
        assertThat(run(options)).as(messages.toString()).isZero();
        Outside.Result probe = Outside.run(
                Outside.program("ffprobe"),
                "-v",
                "warning",
                "-count_frames",
                "-of",
                "csv=p=0",
                "-show_entries",
                "stream=width,height,r_frame_rate,nb_read_frames",
                folder.resolve("run.mp4").toString());
        assertThat(probe.err() + probe.out().strip()).isEqualTo(expected);
    }

    @Test
    void aVideoRecordsWhatMadeIt() {
        assertThat(run("gray-scott --size 16x16 --plain --steps 2 --set feed=0.0321"))
                .isZero();
        Outside.Result probe = Outside.run(
                Outside.program("ffprobe"),
                "-show_entries",
                "format_tags=comment",
                folder.resolve("run.mp4").toString());
        assertThat(probe.out()).contains("kill", "command: abubu run gray-scott --size 16x16", "feed=0.0321");
    }

    @Test
    void badOptionsAreRefusedAndWriteNothing() {
        assertThat(run("gray-scott --size 16x16 --frames 1")).isEqualTo(2);
        assertThat(run("gray-scott --size 16x16 --fps 0")).isEqualTo(2);
        assertThat(run("gray-scott --size 16x16 --window")).isEqualTo(2);
        assertThat(messages.toString()).contains("--frames must be 2 or more", "1 to 240", "--window writes no files");
        assertThat(folder).isEmptyDirectory();
    }
}
