package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.io.Png;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.testing.GpuTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PictureOptionsTest extends GpuTest {
    private static final int FIRST_LINE = 0xff0072b2;

    @TempDir
    Path folder;

    private final StringWriter messages = new StringWriter();

    /** u = x + t, where x counts cells, and v = y. */
    public static final class Ramp implements Scenario {
        @Override
        public Grid grid() {
            return Grid.of(8, 4);
        }

        @Override
        public void define(Gpu gpu, Simulation.Builder sim) {
            Float32Texture uv = Float32Texture.create(gpu, sim.grid(), 2);
            Field u = uv.field(Channel.R);
            sim.field("u", u, 0, 15)
                    .field("v", uv.field(Channel.G), 0, 3)
                    .init(() -> uv.fill(Channel.R, (x, y) -> x).fill(Channel.G, (x, y) -> y))
                    .step(n -> u.fill((x, y) -> x + n + 1))
                    .timeStep(1)
                    .duration(8);
        }
    }

    private int run(String options) {
        List<String> arguments =
                new ArrayList<>(List.of("run", Ramp.class.getName(), "--classpath", folder.toString()));
        arguments.addAll(List.of("--out", folder.resolve("out.png").toString()));
        arguments.addAll(List.of(options.split(" ")));
        return Main.execute(
                new PrintWriter(new StringWriter()), new PrintWriter(messages, true), arguments.toArray(String[]::new));
    }

    private Png.Pixels draw(String options) throws IOException {
        assertThat(run(options)).as("%s", messages).isZero();
        return Png.read(folder.resolve("out.png"));
    }

    private static int at(Png.Pixels picture, double across, double up) {
        return picture.argb[(int) (up * picture.height) * picture.width + (int) (across * picture.width)];
    }

    @Test
    void aPlainPictureHasAPixelForEachCellInTheChosenColours() throws IOException {
        Png.Pixels picture = draw("--plain --steps 0 --colormap gray --range -1,4");
        assertThat(List.of(picture.width, picture.height)).containsExactly(8, 4);
        assertThat(Arrays.stream(picture.argb, 0, 8).map(argb -> argb & 0xff))
                .containsExactly(51, 102, 153, 204, 255, 255, 255, 255);
        picture = draw("--plain --colormap grey --range auto --picture-size 80");
        assertThat(List.of(picture.width, picture.height)).containsExactly(80, 40);
        assertThat(List.of(at(picture, 0, 0), at(picture, 0.99, 0))).containsExactly(0xff000000, 0xffffffff);
    }

    @Test
    void theDefaultIsAFigureCutToTheShapeOfTheGrid() throws IOException {
        Png.Pixels picture = draw("--field v");
        assertThat(picture.width).isEqualTo(1000);
        assertThat(picture.height).isBetween(450, 600);
        assertThat(List.of(at(picture, 0, 0), at(picture, 0.5, 0.25), at(picture, 0.5, 0.8)))
                .containsExactly(0xffffffff, 0xff440154, 0xfffde725);
        picture = draw("--picture-size 333x222 --title αβ");
        assertThat(List.of(picture.width, picture.height)).containsExactly(333, 222);
    }

    @Test
    void oneCellGivesItsTraceAndACableItsProfile() throws IOException {
        Png.Pixels trace = draw("--size 1 --plain --range 0,16");
        assertThat(List.of(at(trace, 0.25, 0.125), at(trace, 0.75, 0.375))).containsOnly(FIRST_LINE);
        Png.Pixels profile = draw("--size 10 --plain --range 7.5,17.5");
        assertThat(List.of(at(profile, 0.25, 0.25), at(profile, 0.75, 0.75))).containsOnly(FIRST_LINE);
    }

    @Test
    void otherViewsShowTheRightFields() throws IOException {
        Png.Pixels record = draw("--view space-time --plain --colormap grey --picture-size 8x8");
        assertThat(record.argb[3 * 8 + 2] & 0xff).as("x = 2 at t = 4").isCloseTo(255 * 6 / 15, within(1));
        Png.Pixels channels = draw("--view channels=v,u --plain");
        assertThat(channels.argb[8 + 4]).as("v = 1 and u = 12").isEqualTo(0xff55cc00);
        Png.Pixels phase = draw("--view phase --probe 0,3 --range 0,4 --plain");
        assertThat(at(phase, 0.5, 0.75)).isEqualTo(FIRST_LINE);
    }

    @Test
    void theCameraTurnsASurface() throws IOException {
        // u rises along x, to 15 at the right as seen from where y is least.
        Png.Pixels front = draw("--view surface --plain --camera 0,5");
        Png.Pixels back = draw("--view surface --plain --camera 180,5");
        assertThat(List.of(columnIsYellow(front, 0.9), columnIsYellow(back, 0.1)))
                .containsOnly(true);
        assertThat(List.of(columnIsYellow(front, 0.1), columnIsYellow(back, 0.9)))
                .containsOnly(false);
    }

    private static boolean columnIsYellow(Png.Pixels picture, double across) {
        return IntStream.range(0, 100)
                .map(up -> at(picture, across, up / 100.0))
                .anyMatch(argb -> (argb >> 16 & 0xff) > 80 + (argb & 0xff));
    }

    @Test
    void mistakesAreNamedBeforeTheRun() {
        String[][] mistakes = {
            {"--view spacetime", "space-time"},
            {"--view phase=u", "needs two fields"},
            {"--view trace=u,w", "'w'"},
            {"--view surface=u", "takes no list"},
            {"--view surface --camera 0,30,2", "takes no zoom"},
            {"--view surface --camera 0,-30", "from 5 to 85, not 0 and -30"},
            {"--camera 0,30", "for a field in 3D or --view surface"},
            {"--view space-time --steps 0", "needs a run of some length"},
            {"--view trace --colormap jet", "has no use here"},
            {"--colormap virids", "viridis"},
            {"--range 1,1", "must differ"},
            {"--range 1", "-85,40"},
            {"--picture-size 0", "1600x900"},
            {"--picture-size 999999", "pixels a side"},
            {"--picture-size 1999mm", "pixels a side"},
            {"--picture-size 1mm", "from 5 to 2000"},
            {"--probe 8,0", "not on the 8x4 grid"},
            {"--plain --title x", "has no --title"}
        };
        for (String[] mistake : mistakes) {
            messages.getBuffer().setLength(0);
            assertThat(run(mistake[0])).as(mistake[0]).isEqualTo(2);
            assertThat(messages.toString()).as(mistake[0]).contains(mistake[1]);
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aPrintedSizeHoldsForEveryFormat() throws IOException {
        Path svg = folder.resolve("out.svg");
        Path pdf = folder.resolve("out.pdf");
        assertThat(run("--picture-size 2x1.5in --out " + svg + " --out " + pdf))
                .as("%s", messages)
                .isZero();
        Png.Pixels picture = Png.read(folder.resolve("out.png"));
        assertThat(List.of(picture.width, picture.height)).containsExactly(600, 450);
        assertThat(svg).content().contains("width=\"50.8mm\" height=\"38.1mm\"");
        assertThat(pdf).content(StandardCharsets.ISO_8859_1).contains("144.0 108.0]");
    }
}
