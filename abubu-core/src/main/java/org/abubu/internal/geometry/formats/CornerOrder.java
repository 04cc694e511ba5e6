package org.abubu.internal.geometry.formats;

import java.util.Arrays;
import org.abubu.internal.geometry.mesh.ElementShape;
import org.abubu.internal.geometry.mesh.Mesh;
import org.joml.Vector3d;

/**
 * Puts an element's corners into VTK's order by where they are. The programs that write openCARP's files agree on which
 * corners make the bottom and the top of a hexahedron or a wedge, but not on the way round each.
 */
final class CornerOrder {
    private CornerOrder() {}

    static void untangle(Mesh mesh, ElementShape shape, int[] nodes) {
        switch (shape) {
            case QUAD, PYRAMID -> uncross(mesh, nodes, 0);
            case WEDGE -> alignTop(mesh, nodes, 3);
            case HEXAHEDRON -> {
                uncross(mesh, nodes, 0);
                uncross(mesh, nodes, 4);
                alignTop(mesh, nodes, 4);
            }
            default -> {}
        }
    }

    /** Four corners that are listed row by row make a bow tie, whose two halves cancel. */
    private static void uncross(Mesh mesh, int[] nodes, int at) {
        int third = nodes[at + 2];
        int fourth = nodes[at + 3];
        if (area(mesh, nodes[at], nodes[at + 1], fourth, third)
                > 2 * area(mesh, nodes[at], nodes[at + 1], third, fourth)) {
            nodes[at + 2] = fourth;
            nodes[at + 3] = third;
        }
    }

    private static double area(Mesh mesh, int a, int b, int c, int d) {
        return edge(mesh, a, c).cross(edge(mesh, b, d)).length() / 2;
    }

    private static Vector3d edge(Mesh mesh, int from, int to) {
        return new Vector3d(
                mesh.coordinate(to, 0) - mesh.coordinate(from, 0),
                mesh.coordinate(to, 1) - mesh.coordinate(from, 1),
                mesh.coordinate(to, 2) - mesh.coordinate(from, 2));
    }

    /** Turns or mirrors the top so that the sum of the squared upright edges is least. Shear does not change the choice. */
    private static void alignTop(Mesh mesh, int[] nodes, int sides) {
        int[] top = Arrays.copyOfRange(nodes, sides, 2 * sides);
        double least = Double.POSITIVE_INFINITY;
        for (int way = 0; way < 2 * sides; way++) {
            int step = way < sides ? 1 : sides - 1;
            double sum = 0;
            for (int i = 0; i < sides; i++) {
                sum += edge(mesh, nodes[i], top[(way + i * step) % sides]).lengthSquared();
            }
            if (sum < least) {
                least = sum;
                for (int i = 0; i < sides; i++) {
                    nodes[sides + i] = top[(way + i * step) % sides];
                }
            }
        }
    }
}
