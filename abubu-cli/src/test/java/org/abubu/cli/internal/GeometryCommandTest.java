package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.abubu.internal.io.Npy;
import org.abubu.internal.io.Png;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command's options for reading and drawing tissue in 3D. */
class GeometryCommandTest extends GpuTest {
    @TempDir
    Path folder;

    /** A corner of a cube of 4.2 mm. At a spacing of 0.2 mm it holds the 1540 voxels with i + j + k <= 19. */
    @BeforeEach
    void writeMesh() throws IOException {
        Files.writeString(folder.resolve("a.node"), "4 3 0 0\n0 0 0 0\n1 4.2 0 0\n2 0 4.2 0\n3 0 0 4.2\n");
        Files.writeString(folder.resolve("a.ele"), "1 4 0\n0 0 1 2 3\n");
    }

    /** Returns the messages. In the arguments, % stands for the folder. */
    private String run(int status, String arguments) {
        StringWriter messages = new StringWriter();
        String[] words = Arrays.stream(("run " + arguments).split(" "))
                .map(word -> word.replace("%", folder + "/"))
                .toArray(String[]::new);
        assertThat(Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(messages, true), words))
                .as("%s", messages)
                .isEqualTo(status);
        return messages.toString();
    }

    private int[] picture(String arguments) throws IOException {
        run(0, arguments + " --plain --picture-size 100 --out %x.png");
        return Png.read(folder.resolve("x.png")).argb;
    }

    private static long red(int[] pixels) {
        return Arrays.stream(pixels)
                .filter(pixel -> (pixel >> 16 & 0xff) > (pixel >> 8 & 0xff) + 80)
                .count();
    }

    @Test
    void aSurfaceInMillimetresIsDescribedRunDrawnAndSaved() throws IOException {
        String said = run(
                0,
                "fenton-karma --geometry %a.node --geometry-unit mm --dx 0.02 --fibres 1,1,0 --dt 0.02"
                        + " --steps 5 --picture-size 300 --out %x.png --out %x.vti");
        assertThat(said)
                .containsOnlyOnce("1,540 voxels in a box")
                .contains("0.46 x 0.46 x 0.46 cm", "one piece", "fibres in 1,540");
        assertThat(Files.readString(folder.resolve("x.vti"), StandardCharsets.ISO_8859_1))
                .contains("0 22 0 22 0 22", "Spacing=\"0.02 0.02 0.02\"", "Origin=\"-0.01 -0.01 -0.01\"", "Name=\"u\"");
        assertThat(Png.read(folder.resolve("x.png")).width).isEqualTo(300);
    }

    @Test
    @Tag("slow")
    void oneMeshInFourFormatsGivesTheSameActivationTimes() throws IOException {
        String samples = Outside.root().resolve("abubu-core/src/test/resources/org/abubu/meshes") + "/";
        Files.writeString(
                folder.resolve("front.ode"), "u'=diffuse(u,0.001,0.00025)+5*u*(1-u)*(u-0.1)\nu(0)=heav(0.3-x)\n");
        List<byte[]> times = new ArrayList<>();
        for (String mesh : List.of(
                "bar.pts",
                "vtk-raw-zlib.vtu --geometry-unit mm",
                "meshio-4.1-binary.msh --geometry-unit mm",
                "bar.ele --geometry-unit mm --fibre-array axi")) {
            String said = run(
                    0,
                    "%front.ode --dx 0.01 --dt 0.01 --time 25 --levels 0.5,0.1 --measure activation=%t.npy --geometry "
                            + samples + mesh);
            assertThat(said).contains("fibres from", "tags from");
            times.add(Files.readAllBytes(folder.resolve("t.npy")));
        }
        assertThat(times).allSatisfy(bytes -> assertThat(bytes).isEqualTo(times.get(0)));
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        Npy.read(
                folder.resolve("t.npy"),
                Npy.shape(folder.resolve("t.npy")),
                (cell, time) -> range.accept(Double.isNaN(time) ? 0 : time));
        assertThat(range.getMax()).as("the front has travelled").isGreaterThan(5);
    }

    @Test
    void optionsForMeshesSayWhatIsMissing() {
        String mesh = "fenton-karma --geometry %a.node --dx 0.2 --steps 1 ";
        assertThat(run(2, mesh + "--fibres endo=1")).contains("endo=1:epi=2");
        assertThat(run(2, mesh + "--fibres endo=1:epi=2:angle=5")).contains("angles");
        assertThat(run(2, mesh + "--fibres endo=1:epi=2,3")).contains("[1, 2, 3]", "no regions");
        assertThat(run(2, mesh + "--thickness 1")).contains("solid elements");
        assertThat(run(2, "fenton-karma --tag-array a")).contains("--tag-array needs --geometry");
    }

    @Test
    void theFirstWaveStartsWhereAMasksTissueDoes() throws IOException {
        int[] pixels = new int[2 * 30];
        Arrays.setAll(pixels, i -> i % 30 < 15 ? 0xff000000 : 0xffffffff);
        Png.write(folder.resolve("mask.png"), pixels, 30, 2, "");
        run(0, "fenton-karma --geometry %mask.png --dx 0.04 --steps 0 --out %u.npy");
        double[] u = Npy.read(folder.resolve("u.npy"), new int[] {2, 30});
        assertThat(u[14]).isNaN();
        assertThat(Arrays.copyOfRange(u, 15, 25)).containsOnly(1);
        assertThat(u[25]).isZero();
    }

    @Test
    void theCameraAndCutsChangeWhatIsSeen() throws IOException {
        // The first 10 columns start excited, which is white; the others are black.
        String slab = "fenton-karma --size 20x20x20 --dt 0.02 --steps 0 --colormap grey --range 0,1 --camera ";
        int middle = 50 * 100 + 50;
        assertThat(picture(slab + "90,0")[middle] & 0xff).isLessThan(60);
        assertThat(picture(slab + "-90,0")[middle] & 0xff).isGreaterThan(200);
        assertThat(picture(slab + "90,0 --cut x=0.3")[middle] & 0xff).isGreaterThan(200);
        assertThat(picture(slab + "-90,0 --cut -x=0.3")[middle] & 0xff).isLessThan(60);
        assertThat(picture(slab + "90,0 --opacity 0")[middle] & 0xff).isGreaterThan(200);
    }

    @Test
    void aBrokenFrontHasAFilamentAndAWholeOneHasNone() throws IOException {
        // Within the lag, half of the wave is put to rest. A front and a back then meet on a line through the slab.
        String slab = "fenton-karma --size 48x40x6 --dx 0.035 --time 8 --filaments --set s2_time=6 --set s2=";
        assertThat(red(picture(slab + "cut"))).isPositive();
        assertThat(red(picture(slab + "none"))).isZero();
    }

    @Test
    void mistakesInGeometryOptionsAreNamed() throws IOException {
        Npy.write(folder.resolve("f.npy"), new int[] {2, 3}, false, i -> 0);
        assertThat(run(2, "fenton-karma --geometry %a.node")).contains("a.node", "--dx");
        assertThat(run(2, "fenton-karma --geometry %a.node --dx 1 --size 9")).contains("not both");
        assertThat(run(2, "fenton-karma --geometry %a.node --dx 1e-4")).contains("over the limit");
        assertThat(run(2, "fenton-karma --size 9x9x9 --fibres %f.npy")).contains("(9, 9, 9, 3)");
        assertThat(run(2, "fenton-karma --size 9x9x9 --cut w --out %x.png")).contains("--cut takes a form");
        assertThat(run(2, "fenton-karma --size 9x9 --filaments --out %x.png")).contains("in 3D");
    }
}
