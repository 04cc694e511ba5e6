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
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sheets, shells, values on points, and the formats of surfaces, on meshes whose voxels are known by analysis. */
class MeshShapesTest {
    /** The corners of a unit cube, row by row, and its faces. */
    private static final String CORNERS = "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n";

    private static final int[][] FACES = {
        {0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}
    };

    private static final String VTK = "# vtk DataFile Version 3.0\n\nASCII\nDATASET ";
    private static final String POLYGONS = Arrays.stream(FACES)
            .map(face -> "4 " + face[0] + " " + face[1] + " " + face[2] + " " + face[3] + "\n")
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    private GeometryFile file(String name, String text) throws IOException {
        return GeometryFile.of(Files.writeString(folder.resolve(name), text)).withUnit("cm");
    }

    private static Grid cube() {
        return Grid.of(12, 12, 12)
                .withSpacing(0.1)
                .withOrigin(-0.1, -0.1, -0.1)
                .withMask((x, y, z) -> Math.min(x, Math.min(y, z)) > 0 && Math.max(x, Math.max(y, z)) < 11);
    }

    /** Of two directions at ±θ with the weights 1 − w and w, the mean has tan 2φ = (2w − 1) tan 2θ. */
    @Test
    void fibresOnPointsAreAveragedWithoutTheirSignsAndTagsAreTheNearest() throws IOException {
        String fibres = "2 -1 0\n2 1 0\n-2 1 0\n2 1 0\n-4 2 0\n-2 -1 0\n2 -1 0\n-2 -1 0\n";
        Grid grid = file(
                        "a.vtk",
                        VTK + "UNSTRUCTURED_GRID\nPOINTS 8 float\n" + CORNERS
                                + "CELLS 1 9\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 1\n11\nPOINT_DATA 8\nVECTORS f0 float\n"
                                + fibres
                                + "SCALARS Region int\nLOOKUP_TABLE default\n1 1 1 1 2 2 2 2\n")
                .read(0.1);
        assertThat(grid.cells()).isEqualTo(1000);
        for (int x = 1; x <= 10; x++) {
            double[] fibre = grid.fibre(x, 3, 8);
            double expected = Math.atan((2 * (x - 0.5) / 10 - 1) * Math.tan(2 * Math.atan(0.5))) / 2;
            assertThat(Math.atan(fibre[1] / fibre[0])).isCloseTo(expected, within(1e-6));
            assertThat(grid.region(2, 9, x)).isEqualTo(x <= 5 ? 1 : 2);
        }
    }

    @Test
    void aFlatMeshIsASheet() throws IOException {
        file("a.ele", "2 6 1\n1 1 2 3 1 1 1 7\n2 1 3 4 1 1 1 8.0\n");
        Grid grid = file("a.node", "4 2 0 1\n1 0 0 1\n2 2.1 0 1\n3 2.1 1 1\n4 0 1 1\n")
                .read(0.1);
        assertThat(grid)
                .isEqualTo(Grid.of(23, 12)
                        .withSpacing(0.1)
                        .withOrigin(-0.1, -0.1, 0)
                        .withMask((x, y) -> x > 0 && x < 22 && y > 0 && y < 11)
                        .withRegions((x, y, z) -> (x - 0.5) / 2.1 > y - 0.5 ? 7 : 8));
        file("b.elem", "1\nQd 0 1 2 3 5\n");
        file("b.lon", "1\n0 0.6 0.8\n");
        Grid upright = file("b.pts", "4\n3 0 0\n3 2.1 0\n3 0 1\n3 2.1 1\n").read(0.1);
        assertThat(upright)
                .isEqualTo(grid.withRegions((x, y, z) -> 5).withFibres((x, y, z) -> new double[] {0.6f, 0.8f}));
    }

    /** Only the corners count, so the six other nodes may be anywhere. */
    @Test
    void gmshMayNumberFreelyRepeatElementsAndUseSecondOrder() throws IOException {
        Grid grid = file("a.msh", """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $Nodes
                5
                40 0 0 0
                7 4.2 0 0
                9 0 4.2 0
                2 0 0 4.2
                5 9 9 9
                $EndNodes
                $Comments
                $Nodes
                $EndComments
                $Elements
                3
                1 2 2 8 1 40 7 9
                2 11 2 3 1 40 7 9 2 5 5 5 5 5 5
                3 11 2 4 1 40 7 9 2 5 5 5 5 5 5
                $EndElements
                """).read(1);
        assertThat(grid.cells()).as("whole numbers i + j + k <= 2").isEqualTo(10);
        assertThat(grid.regions()).containsExactly(4);
    }

    @Test
    void objPlyAndPolygonalVtkHoldTheSameCube() throws IOException {
        String obj = "mtllib absent.mtl\no cube\n" + CORNERS.replaceAll("(?m)^", "v ") + "vn 0 0 1\n"
                + "f 1/1/1 2/1/1 4/1/1 3/1/1\nf -4//1 -3//1 \\\n -1//1 -2//1\nf 1 2 6 5\nf 3 4 8 7\nf 1 3 7 5\nf 2 4 8\nf 2 8 6\n";
        assertThat(file("a.obj", obj).read(0.1)).isEqualTo(cube());
        assertThat(file("a.vtk", VTK + "POLYDATA\nPOINTS 8 float\n" + CORNERS + "POLYGONS 6 30\n" + POLYGONS)
                        .read(0.1))
                .isEqualTo(cube());
        String header = "ply\nformat %s 1.0\ncomment a cube\nelement vertex 8\nproperty float x\nproperty float y\n"
                + "property float z\nelement face 6\nproperty list uchar int vertex_indices\nend_header\n";
        assertThat(file("a.ply", header.formatted("ascii") + CORNERS + POLYGONS).read(0.1))
                .isEqualTo(cube());
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            byte[] start = header.formatted("binary_" + order.toString().toLowerCase(Locale.ROOT))
                    .getBytes(StandardCharsets.US_ASCII);
            ByteBuffer bytes = ByteBuffer.allocate(start.length + 8 * 12 + 6 * 17)
                    .order(order)
                    .put(start);
            Arrays.stream(CORNERS.split("\\s")).forEach(word -> bytes.putFloat(Float.parseFloat(word)));
            for (int[] face : FACES) {
                bytes.put((byte) 4);
                Arrays.stream(face).forEach(bytes::putInt);
            }
            assertThat(GeometryFile.of(Files.write(folder.resolve("b.ply"), bytes.array()))
                            .withUnit("cm")
                            .read(0.1))
                    .isEqualTo(cube());
        }
        assertThatIOException()
                .isThrownBy(
                        () -> file("a.obj", obj.replace("f 2 4 8", "f 2 4 9")).read(0.1))
                .withMessageContainingAll("a.obj:18", "no vertex 9");
    }

    /** Each piece numbers its points from 0, and has its own part of each array. */
    @Test
    void thePiecesOfAnXmlFileAreJoined() throws IOException {
        String piece = """
                <Piece NumberOfPoints="8" NumberOfCells="1"><!-- a <comment> -->
                <Points><DataArray type="Float64" NumberOfComponents="3">%s</DataArray></Points>
                <Cells><DataArray type="Int32" Name="connectivity">0 1 3 2 4 5 7 6</DataArray>
                <DataArray type="Int32" Name="offsets">8</DataArray><DataArray type='UInt8' Name='types'>12</DataArray></Cells>
                <CellData><DataArray type="Int32" Name="MaterialID">%d</DataArray></CellData></Piece>
                """;
        String pieces = piece.formatted(CORNERS.replace("1\n", "0.3\n"), 4)
                + piece.formatted(CORNERS.replace("0\n", "0.3\n"), 5);
        assertThat(file("a.vtu", "<VTKFile type='UnstructuredGrid'>" + pieces + "</VTKFile>")
                        .read(0.1))
                .isEqualTo(cube().withRegions((x, y, z) -> z <= 3 ? 4 : 5));
    }

    /** Each face has corners of its own, which are off by up to {@code error}. */
    private GeometryFile roughCube(double error) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int[] face : FACES) {
            for (int corner : face) {
                text.append("v");
                for (int axis = 0; axis < 3; axis++) {
                    text.append(' ').append((corner >> axis & 1) + error * (2 * random.nextDouble() - 1));
                }
                text.append('\n');
            }
            text.append("f -4 -3 -2 -1\n");
        }
        return file("rough.obj", text.toString());
    }

    @Test
    void cornersThatDifferByRoundingAreOnePointButARealGapIsNot() throws IOException {
        for (double error : new double[] {0, 1e-17, 6e-8, 5e-6}) {
            assertThat(roughCube(error).read(0.1).cells()).isEqualTo(1000);
        }
        assertThatIOException().isThrownBy(() -> roughCube(1e-3).read(0.1)).withMessageContaining("open");
    }

    /** The shell is two faces of the unit cube, which meet along the z axis. */
    @Test
    void aShellHoldsTheVoxelsWithinHalfItsThickness() throws IOException {
        file("a.elem", "2\nQd 0 1 5 4 1\nQd 0 2 6 4 2\n");
        file("a.lon", "1\n1 0 0\n0 1 0\n");
        GeometryFile shell =
                file("a.pts", "8\n" + CORNERS.replace("0 1 0", "0 1.03 0").replace("0 1 1", "0 1.03 1"));
        assertThatIOException().isThrownBy(() -> shell.read(0.1)).withMessageContaining("--thickness");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shell.withThickness(0.1).read(0.1))
                .withMessageContaining("0.05 or less");
        Grid grid = shell.withThickness(0.27).read(0.1);
        assertThat(grid.size()).containsExactly(15, 15, 15);
        assertThat(grid)
                .isEqualTo(grid.withMask((x, y, z) -> Math.min(toFace(x, y, z, 1), toFace(y, x, z, 1.03)) <= 0.135));
        assertThat(grid.region(8, 2, 5)).isEqualTo(1);
        assertThat(grid.region(2, 8, 5)).isEqualTo(2);
        assertThat(grid.fibre(2, 8, 5)).containsExactly(0, 1, 0);
    }

    private static double toFace(int along, int across, int up, double length) {
        return Math.hypot(Math.hypot(beyond(along, length), beyond(up, 1)), beyond(across, 0));
    }

    private static double beyond(int index, double length) {
        double place = (index + 0.5) * 0.1 - 0.235;
        return Math.max(0, Math.max(-place, place - length));
    }

    @Test
    void numbersInAVoxelFileMayBeQuoted() throws IOException {
        assertThat(file("a.bbg", "\"1\",\"1\",\"1\",\"1\"\n\"2\",\"1\",\"2\",\"1\"\n")
                        .read(1))
                .isEqualTo(file("b.bbg", "1 1 1 1\n2 1 2 1\n").read(1));
    }
}
