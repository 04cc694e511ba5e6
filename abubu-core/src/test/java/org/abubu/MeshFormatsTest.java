package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One mesh in every format: a sheared bar of four blocks, in mm, made of a hexahedron, two wedges, six pyramids and six
 * tetrahedra. Each block has its own tag and fibre. The samples are named for the program that wrote them: meshio 5 or
 * VTK 9. Those of openCARP, TetGen and Chaste were written from the formats' descriptions.
 */
class MeshFormatsTest {
    static final Path SAMPLES = Outside.root().resolve("abubu-core/src/test/resources/org/abubu/meshes");

    private static final double[][] FIBRES = {{1, 0, 0}, {0.6, 0.8, 0}, {0, 0.6, -0.8}, {0.8, 0, 0.6}};

    @TempDir
    Path folder;

    static List<String> samples() throws IOException {
        try (Stream<Path> files = Files.list(SAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("(meshio|vtk)-.*|.*\\.(pts|node)"))
                    .sorted()
                    .toList();
        }
    }

    private static Grid read(Path file, double spacing) throws IOException {
        GeometryFile source = GeometryFile.of(file);
        source = file.toString().endsWith(".node") ? source.withFibreArray("axi") : source;
        return (file.toString().endsWith(".pts") ? source : source.withUnit("mm")).read(spacing);
    }

    /** Returns the block that holds a voxel's centre, or -1, by undoing the shear. */
    private static int block(Grid grid, int i, int j, int k) {
        double w = (10 * (grid.origin(2) + (k + 0.5) * grid.spacing()) - 0.1) / 0.7;
        double v = (10 * (grid.origin(1) + (j + 0.5) * grid.spacing()) + 1 - 0.2 * w) / 0.9;
        double u = (10 * (grid.origin(0) + (i + 0.5) * grid.spacing()) - 2 - 0.3 * w) / 1.1;
        return u > 0 && u < 4 && v > 0 && v < 1 && w > 0 && w < 1 ? (int) u : -1;
    }

    /** Returns a copy of a sample, and of the files that go with it, with one change. */
    private Path edited(String name, String from, String to) throws IOException {
        for (String part : List.of("bar.pts", "bar.elem", "bar.lon", name)) {
            Files.copy(SAMPLES.resolve(part), folder.resolve(part), StandardCopyOption.REPLACE_EXISTING);
        }
        String text = Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1);
        assertThat(text).contains(from);
        Files.writeString(folder.resolve(name), text.replace(from, to), StandardCharsets.ISO_8859_1);
        return folder.resolve(name.startsWith("bar.") ? "bar.pts" : name);
    }

    private static void refused(Path file, String... words) {
        assertThatIOException().isThrownBy(() -> read(file, 0.01)).withMessageContainingAll(words);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyFormatGivesTheVoxelsTagsAndFibresOfTheBar(String name) throws IOException {
        Grid grid = read(SAMPLES.resolve(name), 0.0093);
        assertThat(grid.size()).containsExactly(53, 14, 10);
        assertThat(grid.origin(0)).isCloseTo(0.2 - 0.0093, within(1e-12));
        assertThat(grid)
                .isEqualTo(grid.withMask((x, y, z) -> block(grid, x, y, z) >= 0)
                        .withRegions((x, y, z) -> 10 * (block(grid, x, y, z) + 1))
                        .withFibres((x, y, z) -> Arrays.stream(FIBRES[block(grid, x, y, z)])
                                .map(c -> (float) c)
                                .toArray()));
    }

    /** At these spacings many centres lie exactly on faces, and the files differ in unit and precision. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.01})
    void centresOnFacesFallAlikeInEveryFormat(double spacing) throws IOException {
        Grid expected = read(SAMPLES.resolve("bar.pts"), spacing).withOrigin(0, 0, 0);
        for (String name : samples()) {
            assertThat(read(SAMPLES.resolve(name), spacing).withOrigin(0, 0, 0))
                    .as(name)
                    .isEqualTo(expected);
        }
    }

    @Test
    void textIsReadAsEditorsSaveIt() throws IOException {
        for (String name : List.of("vtk-ascii.vtk", "vtk-ascii.vtu", "meshio-zlib.vtu", "meshio-4.1-ascii.msh")) {
            Grid clean = read(SAMPLES.resolve(name), 0.02);
            assertThat(read(edited(name, "\n", "\r\n"), 0.02)).as(name).isEqualTo(clean);
            Path wide = Files.writeString(
                    folder.resolve(name), Files.readString(SAMPLES.resolve(name)), StandardCharsets.UTF_16);
            assertThat(read(wide, 0.02)).as(name).isEqualTo(clean);
        }
    }

    @Test
    void aUnitThatIsNotStatedIsAskedForWithTheSizeInEach() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grid.read(SAMPLES.resolve("meshio-zlib.vtu"), 0.01))
                .withMessageContainingAll(
                        "--geometry-unit", "0.4700 x 0.1100 x 0.07000 cm if the unit is mm", "470.0 x");
    }

    @Test
    void aZeroFibreOfOpenCarpMarksBath() throws IOException {
        Grid grid = read(edited("bar.lon", "\n1 0 0 ", "\n0 0 0 "), 0.0093);
        assertThat(grid.regions()).containsExactly(20, 30, 40);
        assertThat(grid.origin(0)).isCloseTo(0.31 - 0.0093, within(1e-12));
    }

    @Test
    void arraysAreFoundByUsualNamesOrByAGivenOne() throws IOException {
        Path file = edited("meshio-ascii.vtu", "elemTag", "zone");
        List<String> notes = new ArrayList<>();
        GeometryFile source = GeometryFile.of(file).withUnit("mm").withNotes(notes::add);
        assertThat(source.read(0.02).hasRegions()).isFalse();
        assertThat(String.join("\n", notes)).contains("--tag-array can name", "'zone'", "fibres from 'fiber'");
        assertThat(source.withTagArray("zone").read(0.02).regions()).containsExactly(10, 20, 30, 40);
        assertThat(source.withFibreArray("none").read(0.02).hasFibres()).isFalse();
        assertThatIOException()
                .isThrownBy(() -> source.withTagArray("zones").read(0.02))
                .withMessageContainingAll("no array 'zones'", "'zone' (1 on elements)", "'x' (1 on points)");
        assertThatIOException()
                .isThrownBy(() -> source.withTagArray("x").read(0.02))
                .withMessageContaining("holds 3.1 for point 1");
        String second = "FIELD FieldData 3\nregion 1 15 int\n" + "7 ".repeat(15);
        refused(edited("meshio-4.2-ascii.vtk", "FIELD FieldData 2", second), "several arrays", "'region'", "'elemTag'");
    }

    @Test
    void brokenMeshesAreRefusedWithTheLineOrTheElement() throws IOException {
        refused(edited("bar.elem", "Hx 0 ", "Hx 21 "), "bar.elem:2", "no node 21");
        refused(edited("bar.elem", "Hx", "Oc"), "bar.elem:2", "starts with Tt");
        refused(edited("bar.elem", "15\nHx", "40000000\nHx"), "bar.elem:1", "33,554,432");
        refused(edited("bar.elem", "15\nHx", "30000000\nHx"), "cut short, after 15");
        refused(edited("bar.lon", "1 0 0 0 0 1\n", ""), "14 fibres", "15 elements");
        refused(edited("meshio-4.2-ascii.vtk", "POINTS 21", "POINTS 22"), ".vtk:7", "not 'CELLS'");
        refused(
                edited("meshio-4.2-ascii.vtk", "CELL_TYPES 15\n12", "CELL_TYPES 15\n42"),
                "element 0",
                "Tetrahedralize");
        refused(edited("meshio-4.2-binary.vtk", "POINTS 21", "POINTS 16000000"), "at byte", "cut short");
        refused(edited("meshio-5.1-binary.vtk", "CELLS 16 74", "CELLS 16 200000000"), "at byte", "cut short");
        refused(edited("meshio-2.2-ascii.msh", "\n21 ", "\n99 "), ".msh:", "element 4 has the node 21");
        refused(edited("meshio-4.1-ascii.msh", "4.1 0 8", "4 0 8"), ".msh:2", "version 4 ");
        refused(edited("meshio-zlib.vtu", "Points=\"21\"", "Points=\"22\""), ".vtu:8", "504 bytes", "528");
        refused(edited("vtk-raw.vtu", "Cells=\"15\"", "Cells=\"99999999999\""), "NumberOfCells", "limit");
        refused(edited("vtk-ascii.vtu", "<VTKFile", "<!DOCTYPE a SYSTEM 'a.dtd'><VTKFile"), "none is ever loaded");
        refused(SAMPLES.resolve("lzma.vtu"), "LZMA", "save the file with ZLib");
    }

    /** Each block is 3 MB of zeros in 3 kB. */
    private Path zeros(int points, int blocks, int announced) throws IOException {
        Deflater deflater = new Deflater();
        deflater.setInput(new byte[3_000_000]);
        deflater.finish();
        byte[] packed = new byte[10_000];
        int length = deflater.deflate(packed);
        deflater.end();
        ByteBuffer data = ByteBuffer.allocate(12 + blocks * (4 + length)).order(ByteOrder.LITTLE_ENDIAN);
        data.putInt(blocks).putInt(announced).putInt(0);
        IntStream.range(0, blocks).forEach(block -> data.putInt(length));
        IntStream.range(0, blocks).forEach(block -> data.put(packed, 0, length));
        return Files.writeString(folder.resolve("zeros.vtu"), """
                <VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor"><Piece NumberOfPoints="%d"><Points>
                <DataArray type="Float32" NumberOfComponents="3" format="binary">%s</DataArray></Points></Piece></VTKFile>
                """.formatted(
                        points, Base64.getEncoder().encodeToString(data.array())));
    }

    @Test
    void dataThatUnpackToTooMuchAreRefusedUnread() throws IOException {
        refused(zeros(16_000_000, 64, 3_000_000), "zeros.vtu:2", "48,000,000 numbers", "over the limit");
        refused(zeros(1_000_000, 4, 3_000_000), "bytes to 12,000,000", "limit of 100 times");
        refused(zeros(10, 1, 120), "block 1", "not of the announced size");
    }
}
