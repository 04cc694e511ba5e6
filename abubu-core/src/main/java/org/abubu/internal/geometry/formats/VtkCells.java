package org.abubu.internal.geometry.formats;

import java.io.IOException;
import org.abubu.internal.geometry.mesh.ElementShape;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.spi.support.Numbers;

/** Turns VTK's cells into elements. A cell of higher order lists its corners first. */
final class VtkCells {
    static final int VERTEX = 1;
    static final int STRIP = 6;
    static final int POLYGON = 7;

    private static final int PIXEL = 8;
    private static final int VOXEL = 11;

    private final Mesh mesh;
    private final int[] nodes = new int[Mesh.MOST_NODES_IN_ELEMENT];

    VtkCells(Mesh mesh) {
        this.mesh = mesh;
    }

    /** Reads a cell's nodes, which count from the point {@code first}. */
    void add(double type, double count, NumberSource source, int first) throws IOException {
        ElementShape shape = shape(type);
        int most = shape == ElementShape.THIN ? Mesh.MOST_CORNERS : nodes.length;
        if (!(count >= 0 && count <= most && count == Math.rint(count))) {
            throw mistake("has " + Numbers.text(count) + " nodes; the limit is " + Mesh.count(most));
        }
        int points = mesh.pointCount() - first;
        for (int i = 0; i < count; i++) {
            double node = source.next();
            if (!(node >= 0 && node < points && node == Math.rint(node))) {
                throw mistake("is broken: " + WordRows.noSuchNode(node, 0, points));
            }
            // These two list their corners row by row.
            int at = (type == PIXEL || type == VOXEL) && i % 4 >= 2 ? i ^ 1 : i;
            nodes[Math.min(at, nodes.length - 1)] = first + (int) node;
        }
        mesh.addElement(shape, nodes, (int) count);
    }

    private ElementShape shape(double type) throws IOException {
        return switch (type == Math.rint(type) ? (int) type : -1) {
            case 0, VERTEX, 2, 3, 4, 21, 35, 68, 75 -> ElementShape.THIN;
            case 5, 22, 34, 69, 76 -> ElementShape.TRIANGLE;
            case PIXEL, 9, 23, 28, 30, 70, 77 -> ElementShape.QUAD;
            case POLYGON -> ElementShape.POLYGON;
            case 10, 24, 71, 78 -> ElementShape.TETRAHEDRON;
            case VOXEL, 12, 25, 29, 33, 72, 79 -> ElementShape.HEXAHEDRON;
            case 13, 26, 31, 32, 73, 80 -> ElementShape.WEDGE;
            case 14, 27, 37, 74, 81 -> ElementShape.PYRAMID;
            default ->
                throw mistake("has VTK's type " + Numbers.text(type) + ", which cannot be read; ParaView's "
                        + (type == STRIP ? "Triangulate" : "Tetrahedralize") + " filter converts it");
        };
    }

    private IOException mistake(String problem) {
        return mesh.mistake("element " + mesh.elementCount() + ", counting from 0, " + problem);
    }
}
