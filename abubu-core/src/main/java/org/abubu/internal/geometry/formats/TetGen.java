package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.abubu.internal.geometry.mesh.ElementShape;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshArray;
import org.abubu.internal.spi.grid.Tags;

/**
 * The meshes of TetGen, Triangle and Chaste: points in a .node file, with elements in an .ele file or a surface in a
 * .face file. Chaste marks a binary file with BIN at the end of its first line.
 */
public final class TetGen {
    private static final int MOST_ATTRIBUTES = 1000;

    private final Mesh mesh;
    private final IntColumn tags = new IntColumn();
    private final int[] nodes = new int[10];
    private boolean wholeTags = true;
    private int firstIndex;
    private int dimension;

    private TetGen(Path cells) {
        mesh = new Mesh(cells);
    }

    /**
     * Takes any one of the mesh's files. For the .node file, elements are preferred to a surface.
     *
     * @param withFaces whether to add the faces of a .face file to the elements, for their markers
     */
    public static Mesh read(Path file, boolean withFaces) throws IOException {
        Path nodes = MeshFiles.required(file, "node");
        Path elements = MeshFiles.sibling(file, "ele");
        Path faces = MeshFiles.sibling(file, "face");
        boolean solid = !file.equals(faces) && Files.exists(elements);
        if (!solid && !Files.exists(faces)) {
            throw new IOException(
                    file + ": needs " + faces.getFileName() + " or " + elements.getFileName() + " beside it");
        }
        TetGen reader = new TetGen(solid ? elements : faces);
        reader.readNodes(nodes);
        if (solid) {
            reader.readCells(elements, false);
            ChasteFibres.offer(file, reader.mesh, reader.dimension);
        }
        if (!solid || (withFaces && Files.exists(faces))) {
            reader.readCells(faces, true);
        }
        if (reader.wholeTags) {
            reader.mesh.addArray(MeshArray.of("attribute", reader.tags));
        } else {
            reader.mesh.notes.add("the elements' attributes are not all whole numbers, so they are not tags");
        }
        return reader.mesh;
    }

    private void readNodes(Path file) throws IOException {
        try (NumberRows rows = new NumberRows(file, "nodes", Mesh.MOST_POINTS)) {
            dimension = rows.header(1, "the dimension", 3, 3);
            if (dimension < 2) {
                throw rows.text().mistake("the nodes must have 2 or 3 dimensions");
            }
            int attributes = rows.isBinary() ? rows.header(2, "the number of attributes", 0, MOST_ATTRIBUTES) : 0;
            for (int i = 0; rows.next(i); i++) {
                int index = rows.isBinary() ? i : rows.text().whole(0, "the node's index");
                firstIndex = i == 0 && index == 1 ? 1 : firstIndex;
                if (index != firstIndex + i) {
                    throw rows.mistake("expected node " + (firstIndex + i) + ": they count up from 0 or from 1");
                }
                mesh.addPoint(rows.finite(1, "x"), rows.finite(2, "y"), dimension == 3 ? rows.finite(3, "z") : 0);
                for (int k = 0; k < attributes; k++) {
                    rows.number(1 + dimension + k, "an attribute");
                }
            }
        }
    }

    /** TetGen puts an element's region in its last attribute, and a face's in its marker. */
    private void readCells(Path file, boolean faces) throws IOException {
        String kind = faces ? "triangles" : "elements";
        try (NumberRows rows = new NumberRows(file, kind, faces ? Mesh.MOST_TRIANGLES : Mesh.MOST_ELEMENTS)) {
            int count = faces ? 3 : rows.header(1, "the number of nodes in an element", dimension + 1, MOST_ATTRIBUTES);
            int attributes = rows.header(faces ? 1 : 2, "the number of attributes", 0, MOST_ATTRIBUTES);
            ElementShape shape = switch (count) {
                case 3, 6 -> ElementShape.TRIANGLE;
                case 4 -> dimension == 3 ? ElementShape.TETRAHEDRON : ElementShape.QUAD;
                case 8 -> ElementShape.HEXAHEDRON;
                case 10 -> ElementShape.TETRAHEDRON;
                default ->
                    throw rows.text()
                            .mistake("an element has 3 or 6 nodes as a triangle, 4 or 10 as a"
                                    + " tetrahedron, 4 as a quad, or 8 as a hexahedron");
            };
            for (int i = 0; rows.next(i); i++) {
                for (int k = 0; k < (rows.isBinary() ? count : shape.corners); k++) {
                    nodes[k] = rows.node(k + 1, firstIndex, mesh.pointCount());
                }
                mesh.addElement(shape, nodes, count);
                double tag = 0;
                for (int k = 1; k <= attributes; k++) {
                    // A face of second order has three more nodes before its marker, and no header says so.
                    int column = faces && !rows.isBinary() && rows.text().size() == 8 ? 7 : count + k;
                    tag = rows.isBinary() || column < rows.text().size() ? rows.number(column, "an attribute") : 0;
                }
                wholeTags &= tag == Math.rint(tag) && Math.abs(tag) <= Tags.LARGEST;
                tags.add((int) tag);
            }
        }
    }
}
