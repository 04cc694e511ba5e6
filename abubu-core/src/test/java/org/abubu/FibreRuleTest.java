package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fibres by rule. In a tube from radius a to b, the potential at r is ln(r / a) / ln(b / a), and the angle follows it. */
class FibreRuleTest {
    private static final double INNER = 1;
    private static final double OUTER = 2;
    private static final int SIDES = 120;

    @TempDir
    Path folder;

    /** Returns the angle in degrees between a fibre and the exact one at a place in a tube along z. */
    private static double error(Vector3d fibre, Vector3d place, double endo, double epi) {
        double radius = Math.hypot(place.x, place.y);
        double angle = Math.toRadians(endo + (epi - endo) * Math.log(radius / INNER) / Math.log(OUTER / INNER));
        Vector3d exact =
                new Vector3d(-place.y, place.x, 0).mul(Math.cos(angle) / radius).add(0, 0, Math.sin(angle));
        return Math.toDegrees(Math.acos(Math.min(1, Math.abs(exact.dot(fibre)))));
    }

    private static DoubleSummaryStatistics errors(Grid grid, Matrix3d turn, double endo, double epi) {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (int i = 0; i < grid.width() * grid.height() * grid.depth(); i++) {
            int x = i % grid.width();
            int y = i / grid.width() % grid.height();
            int z = i / grid.width() / grid.height();
            if (grid.contains(x, y, z)) {
                Vector3d place = new Vector3d(x + 0.5, y + 0.5, z + 0.5)
                        .mul(grid.spacing())
                        .add(grid.origin(0), grid.origin(1), grid.origin(2));
                errors.accept(error(
                        turn.transformTranspose(new Vector3d(grid.fibre(x, y, z))),
                        turn.transformTranspose(place),
                        endo,
                        epi));
            }
        }
        return errors;
    }

    /** Returns a tube of hexahedra, whose inner faces have the tag 6 and whose outer ones 7. */
    private GeometryFile tube(Matrix3d turn) throws IOException {
        StringBuilder points = new StringBuilder(4 * SIDES + "\n");
        StringBuilder elements = new StringBuilder(3 * SIDES + "\n");
        for (int side = 0; side < SIDES; side++) {
            for (int corner = 0; corner < 4; corner++) {
                Vector3d point = new Vector3d(corner % 3 == 0 ? INNER : OUTER, 0, corner < 2 ? 0 : 1.5);
                turn.transform(point.rotateZ(2 * Math.PI * side / SIDES));
                points.append(point.x + " " + point.y + " " + point.z + "\n");
            }
            int a = 4 * side;
            int b = 4 * ((side + 1) % SIDES);
            elements.append("Hx %s %s %s %s %s %s %s %s 1\n".formatted(a, a + 1, a + 2, a + 3, b, b + 1, b + 2, b + 3));
            elements.append(
                    "Qd %s %s %s %s 6\nQd %s %s %s %s 7\n".formatted(a, a + 3, b + 3, b, a + 1, a + 2, b + 2, b + 1));
        }
        Files.writeString(folder.resolve("tube.elem"), elements);
        return GeometryFile.of(Files.writeString(folder.resolve("tube.pts"), points))
                .withUnit("cm");
    }

    @Test
    void taggedFacesGiveTheExactFibresOfATube() throws IOException {
        Matrix3d straight = new Matrix3d();
        Grid grid = tube(straight)
                .withFibres(FibreRule.between(6, 7).withAngles(40, -50))
                .read(0.1);
        assertThat(errors(grid, straight, 40, -50).getAverage()).isLessThan(0.3);
        assertThat(errors(grid, straight, 40, -50).getMax()).isLessThan(2);
    }

    @Test
    void aClosedSurfaceMayHaveItsTagsOnPoints() throws IOException {
        Grid expected = tube(new Matrix3d()).withFibres(FibreRule.between(6, 7)).read(0.2);
        int count = 4 * SIDES;
        StringBuilder text = new StringBuilder("# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS ")
                .append(Files.readString(folder.resolve("tube.pts")).replaceFirst("\n", " double\n"))
                .append("POLYGONS " + count + " " + 5 * count + "\n");
        for (int point = 0; point < count; point++) {
            int next = point - point % 4 + (point + 1) % 4;
            text.append("4 " + point + " " + next + " " + (next + 4) % count + " " + (point + 4) % count + "\n");
        }
        text.append("POINT_DATA " + count + "\nSCALARS label int\nLOOKUP_TABLE default\n" + "6 7 7 6\n".repeat(SIDES));
        Grid grid = GeometryFile.of(Files.writeString(folder.resolve("tube.vtk"), text))
                .withUnit("cm")
                .withFibres(FibreRule.between(6, 7))
                .read(0.2);
        assertThat(grid.withRegions((x, y, z) -> 1)).isEqualTo(expected);
    }

    @Test
    void theLongAxisOfATiltedTubeIsFound() throws IOException {
        Matrix3d turn = new Matrix3d().rotateXYZ(0.7, 0.4, 0);
        Grid grid = tube(turn).withFibres(FibreRule.between(6, 7)).read(0.1);
        assertThat(errors(grid, turn, 60, -60).getAverage()).isLessThan(2);
    }

    /** The layers are each a third of the wall, so they also show on the tube's ends, which are not its surfaces. */
    @Test
    void layersOfVoxelsGiveTheFibresOfATube() {
        VoxelFunction radius = (x, y, z) -> Math.hypot(x - 24.5, y - 24.5) / 12;
        Grid grid = Grid.of(50, 50, 6)
                .withSpacing(1.0 / 12)
                .withOrigin(-25.0 / 12, -25.0 / 12, 0)
                .withMask((x, y, z) -> radius.at(x, y, z) > INNER && radius.at(x, y, z) < OUTER)
                .withRegions((x, y, z) -> (int) (3 * radius.at(x, y, z)) - 2)
                .withFibres(FibreRule.between(1, 3));
        assertThat(errors(grid, new Matrix3d(), 60, -60).getAverage()).isLessThan(2);
    }

    /** Two square cavities lie side by side. Seen from each, the fibres on its side of the septum are right-handed. */
    @Test
    void fibresTurnThroughASeptum() {
        Grid grid = Grid.of(45, 26, 3)
                .withMask((x, y, z) -> Math.abs(Math.abs(x - 22) - 11) > 6 || Math.abs(y - 12.5) > 8)
                .withRegions((x, y, z) -> x % 44 == 0 || y % 25 == 0
                        ? 3
                        : Math.abs(Math.abs(x - 22) - 11) <= 7 && Math.abs(y - 12.5) < 9 ? 1 : 2)
                .withFibres(FibreRule.between(1, 3).withLongAxis(0, 0, -1));
        for (int x = 18; x <= 26; x++) {
            double[] fibre = grid.fibre(x, 12, 1);
            assertThat(Math.toDegrees(Math.atan(fibre[2] / fibre[1])))
                    .isCloseTo(60 - 120 * (x - 17.5) / 9, within(5.0));
        }
    }

    @Test
    void aRuleThatDoesNotFitIsRefusedWithTheCause() throws IOException {
        GeometryFile tube = tube(new Matrix3d());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tube.withFibres(FibreRule.between(6, 8)).read(0.2))
                .withMessageContainingAll("[6, 8]", "faces are [6, 7]", "regions are [1]");
        Grid slab = Grid.of(20, 20, 5).withRegions((x, y, z) -> z);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> slab.withFibres(FibreRule.between(0, 4)))
                .withMessageContaining("axis=X,Y,Z");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FibreRule.between(1, 1))
                .withMessageContaining("of their own");
    }
}
