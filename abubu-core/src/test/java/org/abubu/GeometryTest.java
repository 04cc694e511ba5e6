package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.abubu.internal.io.Png;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading voxel files, and writing VTK images. */
class GeometryTest extends GpuTest {
    private static final String BBG = """
            5 -1 7 1 2 0 0
            6 -1 7 1 0 0.3 0.4
            7 -1 7 0 1 0 0
            7 0 8 2 0 0 0
            """;

    /** Four slices of 2 x 1. The top left tile is slice 0, and the bottom right slice 3. */
    private static final String STRUCTURE = """
            {"mx": 2, "my": 2, "full_width": 4, "full_height": 2, "comp_width": 2, "comp_height": 2,
             "boundaryFacets": {"indices": [1, 2]}, "fullTexelIndex": [1,1,1,1, 2,0,1,1, 2,1,1,1, 0,0,0,0]}
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private String python(String module, String program) {
        Outside.Result result =
                Outside.run(new ProcessBuilder(Outside.python(module), "-c", program).directory(folder.toFile()));
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }

    private static void refused(Path file, String... words) {
        assertThatIOException().isThrownBy(() -> Grid.read(file)).withMessageContainingAll(words);
    }

    @Test
    void aBeatBoxFileSpansItsIndicesAndGetsUnitFibres() throws IOException {
        Grid grid = Grid.read(file("a.bbg", BBG)).withSpacing(0.5);
        assertThat(grid.size()).containsExactly(3, 2, 2);
        assertThat(grid.contains(2, 0, 0)).isFalse();
        assertThat(grid.contains(2, 1, 1)).isTrue();
        assertThat(grid.fibre(0, 0, 0)).containsExactly(1, 0, 0);
        assertThat(grid.fibre(1, 0, 0)).containsExactly(new double[] {0, 0.6, 0.8}, within(1e-6));
        assertThat(grid.describe()).isEqualTo("""
                3 voxels in a box of 3x2x2, which is 1.5 x 1 x 1 cm at a spacing of 0.5 cm
                not connected to the largest piece: 1 voxel in 1 piece
                fibres in 2 voxels; unusable in 1 voxel, where conduction is isotropic""");
    }

    @Test
    void beatBoxIsReadAsOtherProgramsSaveIt() throws IOException {
        Grid plain = Grid.read(file("a.bbg", BBG));
        for (String text : new String[] {
            BBG.replace(" ", ", "),
            "\uFEFF" + BBG.replace("\n", "\r\n"),
            "# a heart\n\n" + BBG.replace(' ', '\t').replace('\n', '\r').strip(),
            BBG.replace("5 -1", "5.000e+00 -1.0").replace("2 0 0 0", "2 nan nan nan")
        }) {
            assertThat(Grid.read(file("b.BBG", text))).as(text).isEqualTo(plain);
        }
        assertThat(Grid.read(Files.write(folder.resolve("c.bbg"), BBG.getBytes(StandardCharsets.UTF_16))))
                .isEqualTo(plain);
    }

    @Test
    void theBeatBoxRabbitHasItsPublishedVoxelsAndLosesItsNoisyFibres() throws IOException {
        Grid rabbit = Grid.read(Outside.shared("data/geometry/rabbit3.bbg")).withSpacing(0.075);
        assertThat(rabbit.describe())
                .contains("17,456 voxels in a box of 43x39x36", "one piece", "fibres in 15,163", "unusable in 2,293");
    }

    @Test
    void aGridFromAFileNeverRunsWithoutItsSpacing() throws IOException {
        Grid grid = Grid.read(file("a.bbg", BBG));
        assertThat(grid.describe()).contains("no spacing given");
        Shader heat = Shader.of("heat", """
                #include <abubu/stencil.glsl>
                uniform sampler2D u;
                out vec4 next;
                void main() { next = laplacian(u); }
                """);
        assertThatIllegalStateException()
                .isThrownBy(() -> Solver.builder(gpu, heat)
                        .target("next", Float32Texture.create(gpu, grid.withBoundary(Grid.Boundary.FIXED)))
                        .build())
                .withMessageContaining("withSpacing");
        assertThat(Grid.read(file("a.bbg", BBG), 0.1)).isEqualTo(grid.withSpacing(0.1));
    }

    @Test
    void badVoxelFilesAreRefusedWithTheCause() throws IOException {
        refused(file("a.bbg", "1 1 1 1\n2 1 1 1 0,5 0,5 0,5\n"), "a.bbg:2", "not 10");
        refused(file("a.bbg", "1 1.5 1 1\n"), "a.bbg:1", "y must be a whole number");
        refused(file("a.bbg", "1 1 1 0\n"), "mask is empty");
        refused(file("a.bbg", "1 1 1 1\n1 1 1 2\n"), "[1, 1, 1] is listed twice");
        refused(file("a.bbg", "-2000000000 1 1 1\n2000000000 9 9 1\n"), "4000000001x9x9", "over the limit");
        refused(file("a.bbg", "1".repeat(100_000)), "a.bbg:1", "characters");
        refused(file("a.inp", ""), "a.inp", ".bbg", ".stl");
        refused(folder.resolve("absent.bbg"), "absent.bbg", "no such file");
    }

    @Test
    void anAbubuJsStructureHasSliceZeroAtTheTopLeft() throws IOException {
        assertThat(Grid.read(file("a.json", STRUCTURE)))
                .isEqualTo(Grid.of(2, 1, 4).withMask((x, y, z) -> z == 0 ? x == 1 : z % 2 == 1 && x == 0));
    }

    @Test
    void badStructuresAreRefusedWithTheCause() throws IOException {
        refused(file("a.json", STRUCTURE.substring(0, 140)), "cut short");
        refused(file("a.json", STRUCTURE.replace("\"my\"", "\"ny\"")), "has no 'my'");
        refused(file("a.json", STRUCTURE.replace("2,0,1,1", "4,0,1,1")), "(4, 0)", "outside");
        refused(file("a.json", STRUCTURE.replace(", 0,0,0,0", "")), "3 texels", "2 x 2");
        refused(file("a.json", STRUCTURE.replace("\"mx\": 2", "\"mx\": 3")), "does not divide");
        refused(file("a.json", STRUCTURE.replace("\"mx\": 2", "\"mx\": []")), "line 1");
        refused(file("a.json", STRUCTURE.replace("width\": 4", "width\": 2000000000")), "over the limit");
        refused(file("a.json", "{\"a\": " + "[".repeat(100_000)), "nested");
    }

    @Test
    void masksAndFibresFromNumpyKeepTheirAxes() throws IOException {
        python("numpy", """
                import numpy as np
                z, y, x = np.mgrid[:3, :4, :5]
                np.save('bool.npy', x + 2 * y > 3 * z)
                np.save('labels.npy', np.asfortranarray(np.where(x + 2 * y > 3 * z, 1 + z, np.nan).astype('>f4')))
                np.save('fibres.npy', np.stack([x + 1, y, np.where(x == 4, np.inf, z)], -1))
                np.save('first.npy', np.stack([x + 1, y, z]))
                np.save('zeros.npy', np.zeros((3, 4, 5, 3)))
                np.save('flat.npy', np.stack([y[0], x[0]], -1))
                np.save('empty.npy', x < 0)
                np.save('field.npy', x / 4)
                with open('huge.npy', 'wb') as f:
                    np.lib.format.write_array_header_1_0(f, dict(descr='<f8', fortran_order=False, shape=(999,) * 3))
                """);
        Grid expected = Grid.of(5, 4, 3).withMask((x, y, z) -> x + 2 * y > 3 * z);
        assertThat(Grid.read(folder.resolve("bool.npy"))).isEqualTo(expected);
        assertThat(Grid.read(folder.resolve("labels.npy"))).isEqualTo(expected);
        Grid fibrous = expected.withFibres(folder.resolve("fibres.npy"));
        assertThat(fibrous.fibre(1, 2, 1)).containsExactly(new double[] {2 / 3.0, 2 / 3.0, 1 / 3.0}, within(1e-6));
        assertThat(fibrous.fibre(4, 2, 1)).containsExactly(0, 0, 0);
        assertThat(Grid.of(5, 4).withFibres(folder.resolve("flat.npy")).fibre(4, 3, 0))
                .containsExactly(new double[] {0.6, 0.8, 0}, within(1e-6));
        assertThatIOException()
                .isThrownBy(() -> expected.withFibres(folder.resolve("first.npy")))
                .withMessageContainingAll("(3, 3, 4, 5)", "(3, 4, 5, 3)");
        assertThatIOException()
                .isThrownBy(() -> expected.withFibres(folder.resolve("zeros.npy")))
                .withMessageContaining("no cell");
        refused(folder.resolve("empty.npy"), "mask is empty");
        refused(folder.resolve("field.npy"), "0.25", "array > 0.5");
        refused(folder.resolve("fibres.npy"), "fibres?");
        refused(folder.resolve("huge.npy"), "promises", "999, 999, 999");
    }

    @Test
    void aPictureIsTissueWhereBrightAndLooksAsItDoesOnTheScreen() throws IOException {
        python("PIL", """
                from PIL import Image
                picture = Image.new('RGBA', (3, 2), 'black')
                picture.putpixel((0, 0), (255, 255, 255, 255))
                picture.putpixel((1, 0), (255, 255, 255, 0))
                picture.putpixel((2, 1), (200, 0, 0, 255))
                picture.save('a.png')
                """);
        assertThat(Grid.read(folder.resolve("a.png")))
                .isEqualTo(Grid.of(3, 2).withMask((x, y) -> y == 1 ? x == 0 : x == 2));
    }

    @Test
    void badPicturesAreRefusedWithTheCause() throws IOException {
        Path file = folder.resolve("a.png");
        Png.write(file, new int[] {0xff000000}, 1, 1, "");
        refused(file, "mask is empty", "bright");
        byte[] bytes = Files.readAllBytes(file);
        refused(Files.write(file, Arrays.copyOf(bytes, 45)), "damaged");
        ByteBuffer.wrap(bytes).putInt(16, 60_000).putInt(20, 60_000);
        refused(Files.write(file, bytes), "60000 x 60000", "over the limit");
        refused(file("b.png", "GIF89a"), "not a PNG");
    }

    @Test
    void vtkFindsEachValueAtItsCellsCentre() throws IOException {
        Grid volume = Grid.of(40, 30, 20).withSpacing(0.25).withOrigin(-1, 2, 3).withMask((x, y, z) -> x != z + 1);
        Float32Texture.create(gpu, volume, 1)
                .field(Channel.R)
                .fill((x, y, z) -> x + 100 * y + 10_000 * z)
                .saveVti(folder.resolve("3.vti"), "<V> & \"é\"");
        Float32Texture.create(gpu, Grid.of(3, 2).withSpacing(2), 1)
                .field(Channel.R)
                .fill((x, y) -> x + 100 * y)
                .saveVti(folder.resolve("2.vti"), "tissue");
        Field cable = Field.of(gpu, Grid.of(2).withSpacing(0.5), new double[] {0.1, 1 / 3.0});
        cable.saveVti(folder.resolve("1.vti"), "u");
        String seen = python("vtkmodules.vtkIOXML", """
                from vtkmodules.vtkIOXML import vtkXMLImageDataReader
                def show(name, *places):
                    reader = vtkXMLImageDataReader()
                    reader.SetFileName(name)
                    reader.Update()
                    image = reader.GetOutput()
                    values, mask = image.GetPointData().GetScalars(), image.GetPointData().GetArray(1)
                    print(image.GetDimensions(), image.GetSpacing(), image.GetOrigin(), ascii(values.GetName()))
                    print([(values.GetValue(i), int(mask.GetTuple1(i))) for i in map(image.FindPoint, places)])
                show('3.vti', (0.875, 2.875, 4.375), (-0.625, 2.125, 3.125), (8.875, 9.375, 7.875))
                show('2.vti', (5, 1, 0), (1, 3, 0))
                show('1.vti', (0.75, 0, 0))
                """);
        assertThat(seen).isEqualToNormalizingNewlines("""
                (40, 30, 20) (0.25, 0.25, 0.25) (-0.875, 2.125, 3.125) '<V> & "\\xe9"'
                [(50307.0, 1), (nan, 0), (192939.0, 1)]
                (3, 2, 1) (2.0, 2.0, 2.0) (1.0, 1.0, 0.0) 'tissue'
                [(2.0, 1), (100.0, 1)]
                (2, 1, 1) (0.5, 0.5, 0.5) (0.25, 0.0, 0.0) 'u'
                [(0.3333333333333333, 1)]
                """);
        assertThatIllegalArgumentException().isThrownBy(() -> cable.saveVti(folder.resolve("0.vti"), "a\nb"));
    }

    @Test
    void piecesJoinAcrossAPeriodicEdge() {
        Grid ends = Grid.of(6, 2).withMask((x, y) -> x == 0 || x > 3);
        assertThat(ends.describe()).contains("2 cells in 1 piece");
        assertThat(ends.withBoundary(Grid.Boundary.PERIODIC).describe()).contains("in one piece");
    }
}
