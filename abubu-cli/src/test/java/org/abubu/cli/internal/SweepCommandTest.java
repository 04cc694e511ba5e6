package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.io.Png;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside.Result;
import org.abubu.view.Colormap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest extends GpuTest {
    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private List<String> rows() throws IOException {
        return Files.readAllLines(out().resolve("results.csv"));
    }

    /** u ends at a + 2b in every cell. */
    private Path ramp() throws IOException {
        return Files.writeString(folder.resolve("ramp.ode"), "par a=0, b=0\nu'=a+2*b\n@ dt=0.25, total=1\n");
    }

    @Test
    void aPointEqualsTheRunWithItsValues() throws IOException {
        String shared = " --size 16x16 --steps 20 --out";
        Abubu.ok("sweep --vary feed=0.02:0.04:2 kill=0.05,0.06 gray-scott --device 0,0" + shared, out());
        Path field = folder.resolve("v.npy");
        Abubu.ok("run gray-scott --set feed=0.04 --set kill=0.05" + shared, field);
        Field v = Field.of(gpu, Grid.of(16, 16), new double[256]).load(field);
        assertThat(rows())
                .hasSize(5)
                .first()
                .isEqualTo("point,feed,kill,v_mean,v_min,v_max,u_mean,u_min,u_max,status,reason");
        String[] third = rows().get(3).split(",", -1);
        assertThat(third).startsWith("3", "0.04", "0.05");
        assertThat(Double.parseDouble(third[3])).isCloseTo(v.mean(), within(1e-8));
        assertThat(Float.parseFloat(third[5])).isEqualTo((float) v.max());
    }

    /** Returns the middle of the pixels that have the colour of a value from 0 to 3. */
    private static double[] middle(Png.Pixels sheet, double value) {
        int colour = Colormap.GREY.color(value / 4) & 0xff;
        double[] sums = new double[3];
        for (int i = 0; i < sheet.argb.length; i++) {
            if (Math.abs((sheet.argb[i] & 0xff) - colour) <= 1) {
                sums[0] += i % sheet.width;
                sums[1] += i / sheet.width;
                sums[2]++;
            }
        }
        assertThat(sums[2]).as("pixels of %s", value).isGreaterThan(sheet.argb.length / 10.0);
        return new double[] {sums[0] / sums[2] / sheet.width, sums[1] / sums[2] / sheet.height};
    }

    @ParameterizedTest
    @CsvSource({"--size 4x4", "--measure u"})
    void theSheetHasTheFirstParameterAlongXAndTheSecondUp(String option) throws IOException {
        Abubu.ok("sweep --vary a=1:0:2 --vary b=0:1:2 --colormap grey --range 0,4 " + option + " --out", out(), ramp());
        Png.Pixels sheet = Png.read(out().resolve("contact-sheet.png"));
        double[][] at = {middle(sheet, 1), middle(sheet, 2), middle(sheet, 3)};
        assertThat(at[2][0]).isGreaterThan(at[1][0] + 0.25).isCloseTo(at[0][0], within(0.05));
        assertThat(at[2][1]).isGreaterThan(at[0][1] + 0.25).isCloseTo(at[1][1], within(0.05));
    }

    /** Only a = 0 has a finite result, so no line reaches it. */
    @ParameterizedTest
    @CsvSource({"3", "51"})
    void aValueBetweenFailedPointsIsMarked(int count) throws IOException {
        Path lone = Files.writeString(folder.resolve("lone.ode"), "par a=0\nu'=exp(1e6*a*a)\n@ dt=0.25, total=1\n");
        Abubu.ok("sweep --vary a=-1:1:" + count + " --out", out(), lone);
        assertThat(rows()).filteredOn(row -> row.contains(",ok,")).hasSize(1);
        int[] pixels = Png.read(out().resolve("contact-sheet.png")).argb;
        assertThat(Arrays.stream(pixels).filter(pixel -> pixel == 0xff0072b2).count())
                .isGreaterThan(20);
    }

    @Test
    void anUnstablePointIsARowAndAnEditedFileIsRefused() throws IOException {
        String line = "sweep gray-scott --vary Du=0.2,1 --size 8x8 --steps 2 --measure u --out";
        assertThat(Abubu.ok(line, out())).contains("2 of 2 points finished, of which 1 failed");
        assertThat(rows().get(2)).startsWith("2,1,,,,failed,");

        Path start = Files.writeString(folder.resolve("start.csv"), "1,2\n3,4\n");
        Object[] rest = {folder.resolve("other"), ramp(), "--init", "u=" + start};
        Abubu.ok("sweep --vary a=1,2 --size 2x2 --no-pictures --out", rest);
        Files.writeString(start, "1,2\n3,5\n");
        Result again = Abubu.run("sweep --vary a=1,2 --size 2x2 --no-pictures --out", rest);
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).contains("other settings: --init was");
    }

    /** sin(w t) has the period 2 pi / w, and is positive for half of it. */
    @Test
    void measuredTablesBecomeColumnsOfTheResults() throws IOException {
        Path sine = Files.writeString(folder.resolve("sine.ode"), "par w=1\nu'=w*cos(w*t)\n@ dt=0.01, total=20\n");
        Abubu.ok("sweep --vary w=1,2 --measure beats --levels 0.5,0 --out", out(), sine);
        int column = Arrays.asList(rows().get(0).split(",", -1)).indexOf("beat_period");
        assertThat(Double.parseDouble(rows().get(2).split(",", -1)[column])).isCloseTo(Math.PI, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--steps 1|say what to sweep",
                "--vary fed=0:0.1:2|did you mean 'feed'",
                "--vary feed=0:0.1|NAME=FROM:TO:COUNT",
                "--vary feed=0:0.1:0|not 0",
                "--vary feed=0,01:0,05:3|decimal point",
                "--vary feed=0:9:2|from 0 to 0.2",
                "--vary feed=0:0.1:2000 kill=0:0.1:2000|4000000",
                "--vary feed=0.01 --shard 0/2|count from 1",
                "--vary feed=0.01 --shard 3|3/8",
                "--vary feed=0.01 --measure w|'w'",
                "--vary feed=0.01 --dt 50|dt",
                "--points absent.csv|no such file"
            })
    void badInputIsNamedAndWritesNoResult(String options, String message) {
        Result result = Abubu.run("sweep gray-scott --size 8x8 " + options + " --out", out());
        assertThat(result.status()).as(result.err()).isEqualTo(2);
        assertThat(result.err()).contains(message);
        assertThat(out().resolve("sweep.json")).doesNotExist();
    }

    /** The first release stored these names, so its folders go on only while they stay. */
    @ParameterizedTest
    @CsvSource({"mandelbrot, x, Mandelbrot", "gray-scott, feed, GrayScott", "fenton-karma, D, FentonKarma"})
    void anExamplesFolderNamesItsProgramAndNoClassFile(
            String example, String varied, String stored, @TempDir Path out) {
        Abubu.ok(
                "sweep " + example + " --size 8x8 --steps 1 --no-pictures --vary " + varied + "=0.001,0.002 --out",
                out);
        assertThat(out.resolve("sweep.json"))
                .content()
                .containsPattern("\"scenario\": ?\"" + stored + "\"")
                .doesNotContain("class file");
    }
}
