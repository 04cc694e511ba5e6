package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.abubu.testing.Outside;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closed surfaces, filled with voxels. */
class SurfaceTest {
    private static final String NODES = """
            # a corner of a cube
            4 3 0 0
            1 0 0 0
            2 4.2 0 0
            3 0 4.2 0
            4 0 0 4.2
            """;
    private static final String FACES = "4 0\n1 1 2 3\n2 1 2 4\n3 1 3 4\n4 2 3 4\n";

    @TempDir
    Path folder;

    /** Returns the nine coordinates of each triangle of |x|/a + |y|/b + |z|/c = 1. */
    private static List<float[]> octahedron(float a, float b, float c) {
        List<float[]> triangles = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            float zero = i % 3 == 0 ? -0f : 0f;
            triangles.add(new float[] {i % 2 == 0 ? a : -a, zero, 0, 0, i % 4 < 2 ? b : -b, 0, 0, 0, i < 4 ? c : -c});
        }
        return triangles;
    }

    private Path text(List<float[]> triangles) throws IOException {
        StringBuilder text = new StringBuilder("solid a\r\n");
        for (float[] t : triangles) {
            text.append(" facet normal 0 0 0\r\n  outer loop\r\n");
            for (int i = 0; i < 9; i += 3) {
                text.append("   vertex " + t[i] + " " + t[i + 1] + " " + t[i + 2] + "\r\n");
            }
            text.append("  endloop\r\n endfacet\r\n");
        }
        return file("text.stl", text + "endsolid a\r\n");
    }

    private static byte[] binary(List<float[]> triangles) {
        ByteBuffer bytes = ByteBuffer.allocate(84 + 50 * triangles.size()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("solid, though binary".getBytes(StandardCharsets.US_ASCII)).putInt(80, triangles.size());
        for (int i = 0; i < triangles.size(); i++) {
            bytes.position(96 + 50 * i).asFloatBuffer().put(triangles.get(i));
        }
        return bytes.array();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static void refused(Path file, double spacing, String... words) {
        assertThatIOException().isThrownBy(() -> Grid.read(file, spacing)).withMessageContainingAll(words);
    }

    /** Centres are whole numbers here, so rays run exactly through corners and along the shadows of edges. */
    @Test
    void raysThroughEdgesAndCornersDoNotLeak() throws IOException {
        List<float[]> shell = octahedron(7.5f, 7.5f, 7.5f);
        shell.addAll(octahedron(2.5f, 2.5f, 2.5f));
        Grid expected = Grid.of(17, 17, 17)
                .withSpacing(1)
                .withOrigin(-8.5, -8.5, -8.5)
                .withMask((x, y, z) -> {
                    int sum = Math.abs(x - 8) + Math.abs(y - 8) + Math.abs(z - 8);
                    return sum > 2.5 && sum < 7.5;
                });
        assertThat(Grid.read(text(shell), 1)).isEqualTo(expected);
        assertThat(Grid.read(Files.write(folder.resolve("b.STL"), binary(shell)), 1))
                .isEqualTo(expected);
    }

    private static List<float[]> moved(List<float[]> triangles, float x) {
        triangles.forEach(t -> IntStream.of(0, 3, 6).forEach(at -> t[at] += x));
        return triangles;
    }

    /** Returns a grid's box, filled by a rule of the coordinates of the voxels' centres. */
    private static Grid filled(Grid grid, Predicate<Vector3d> inside) {
        return grid.withMask((x, y, z) -> inside.test(
                new Vector3d(x + 0.5, y + 0.5, z + 0.5).add(grid.origin(0), grid.origin(1), grid.origin(2))));
    }

    private static boolean within(Vector3d point, double x, double radius) {
        return Math.abs(point.x - x) + Math.abs(point.y) + Math.abs(point.z) < radius;
    }

    @Test
    void solidsThatOverlapAreJoinedAndOneInACavityIsKept() throws IOException {
        List<float[]> parts = octahedron(2.5f, 2.5f, 2.5f);
        parts.addAll(moved(octahedron(6.5f, 6.5f, 6.5f), 15));
        parts.addAll(octahedron(5.5f, 5.5f, 5.5f));
        parts.addAll(octahedron(14.5f, 14.5f, 14.5f));
        Grid grid = Grid.read(text(parts), 1);
        assertThat(grid)
                .isEqualTo(filled(
                        grid,
                        p -> within(p, 0, 2.5) || within(p, 15, 6.5) || (within(p, 0, 14.5) && !within(p, 0, 5.5))));
    }

    @Test
    void aCavityThatSticksOutALittleLeavesAnOpening() throws IOException {
        List<float[]> parts = octahedron(14.5f, 14.5f, 14.5f);
        parts.addAll(octahedron(17.5f, 6.1f, 6.1f));
        Grid grid = Grid.read(text(parts), 1);
        assertThat(grid)
                .isEqualTo(filled(
                        grid,
                        p -> within(p, 0, 14.5) && Math.abs(p.x) / 17.5 + (Math.abs(p.y) + Math.abs(p.z)) / 6.1 > 1));
    }

    @Test
    void aPartThatMayBeASolidOrACavityIsRefused() throws IOException {
        List<float[]> parts = octahedron(14.5f, 14.5f, 14.5f);
        parts.addAll(moved(octahedron(6.5f, 6.5f, 6.5f), 10));
        refused(text(parts), 1, "text.stl", "(10, 0, 6.5)", "of its volume within another", "mesh editor");
    }

    /** The surface winds twice round the middle of this five-pointed star, which is two pyramids on one base. */
    @Test
    void aSurfaceThatPassesThroughItselfHasNoCavity() throws IOException {
        List<float[]> star = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            float[] from = {(float) (20 * Math.cos(0.8 * Math.PI * i)), (float) (20 * Math.sin(0.8 * Math.PI * i))};
            double turn = 0.8 * Math.PI * ((i + 1) % 5);
            float[] to = {(float) (20 * Math.cos(turn)), (float) (20 * Math.sin(turn))};
            star.add(new float[] {from[0], from[1], 0, to[0], to[1], 0, 0, 0, 20});
            star.add(new float[] {to[0], to[1], 0, from[0], from[1], 0, 0, 0, -20});
        }
        double inner = 20 * Math.cos(0.4 * Math.PI) / Math.cos(0.2 * Math.PI);
        double area = 5 * 20 * inner * Math.sin(0.2 * Math.PI);
        assertThat(Grid.read(text(star), 0.25).cells() / 64.0).isCloseTo(area * 40 / 3, withinPercentage(0.5));
    }

    @Test
    void theGridKeepsTheAxesAndCoordinatesOfTheSurface() throws IOException {
        Grid grid = Grid.read(text(octahedron(1.03f, 2.11f, 0.57f)), 0.1);
        assertThat(grid)
                .isEqualTo(grid.withMask((x, y, z) -> Math.abs(grid.origin(0) + (x + 0.5) * 0.1) / 1.03
                                + Math.abs(grid.origin(1) + (y + 0.5) * 0.1) / 2.11
                                + Math.abs(grid.origin(2) + (z + 0.5) * 0.1) / 0.57
                        < 1));
        assertThat(grid.size()).containsExactly(23, 45, 14);
    }

    @Test
    void tetGenCountsFromOneOrZeroWithFacesOrElements() throws IOException {
        Path nodes = file("a.1.node", NODES);
        refused(nodes, 1, "needs a.1.face or a.1.ele beside it");
        Path faces = file("a.1.face", FACES);
        Grid grid = Grid.read(nodes, 1);
        assertThat(grid.cells()).as("whole numbers i + j + k <= 2").isEqualTo(10);
        assertThat(Grid.read(faces, 1)).isEqualTo(grid);
        assertThat(Grid.read(file("a.1.ELE", "1 4 0\n1 1 2 3 4\n"), 1)).isEqualTo(grid);
    }

    @ParameterizedTest
    @CsvSource({"0.04, 103165", "0.025, 422378", "0.02, 824810"})
    void theRabbitHasTheVoxelsOfAnIndependentCount(double spacing, int voxels) throws IOException {
        assertThat(Grid.read(Outside.shared("data/geometry/UCSD_heart.node"), spacing)
                        .cells())
                .isEqualTo(voxels);
    }

    @Test
    void tetrahedraAndTheirBoundaryHoldTheSameVolume() throws IOException {
        String mesh = "data/geometry/UCSD_heart_decimated_173nodes.";
        Grid grid = Grid.read(Outside.shared(mesh + "ele"), 0.02);
        assertThat(grid).isEqualTo(Grid.read(Outside.shared(mesh + "face"), 0.02));
        assertThat(grid.cells() * Math.pow(0.02, 3)).isCloseTo(6.4045, withinPercentage(0.05));
    }

    @Test
    void aSurfaceThatCannotBeFilledIsRefusedWithTheCause() throws IOException {
        List<float[]> whole = octahedron(30, 30, 30);
        refused(text(whole.subList(1, 8)), 1, "text.stl", "open", "3 edges", "(0, 30, 0) to (0, 0, 30)");
        refused(text(List.of()), 1, "no triangles");
        Path file = text(whole);
        refused(file, 0.025, "2402x2402x2402", "60.00 x 60.00 x 60.00", "larger spacing");
        refused(file, 1e-15, "over the limit");
        refused(file, 0.1, "voxels of tissue are over the limit", "larger spacing");
        refused(file, 100, "no voxel's centre is inside", "smaller");
        assertThatIllegalArgumentException().isThrownBy(() -> Grid.read(file)).withMessageContaining("size of a voxel");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grid.read(file, 0))
                .withMessageContaining("positive");
    }

    @Test
    void damagedMeshesAreRefusedWithThePlace() throws IOException {
        byte[] bytes = binary(octahedron(1, 1, 1));
        Path stl = folder.resolve("b.stl");
        refused(Files.write(stl, Arrays.copyOf(bytes, 300)), 1, "announces 8 triangles", "room for 4");
        Arrays.fill(bytes, 80, 84, (byte) -1);
        refused(Files.write(stl, bytes), 1, "4,294,967,295");
        refused(file("c.stl", "solid\nfacet\nouter loop\nvertex 0,5 1 1\n"), 1, "c.stl:4", "decimal point");
        file("a.face", FACES);
        refused(file("a.node", NODES.replace("4 3 0 0", "2000000000 3 0 0")), 1, "a.node:2", "16,777,216");
        refused(file("a.node", NODES.replace("4 3 0 0", "5 3 0 0")), 1, "cut short, after 4 of its 5");
        refused(file("a.node", NODES.replace("4 3 0 0", "3 3 0 0")), 1, "a.node:6", "more than the 3");
        refused(file("a.node", NODES.replace("2 4.2", "2 nan")), 1, "a.node:4", "x is not a finite number");
        file("a.node", NODES);
        refused(file("a.face", FACES.replace("4 2 3 4", "4 0 3 4")), 1, "a.face:5", "no node 0");
    }
}
