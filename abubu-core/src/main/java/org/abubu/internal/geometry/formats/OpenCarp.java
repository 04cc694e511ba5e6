package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.abubu.internal.geometry.mesh.ElementShape;
import org.abubu.internal.geometry.mesh.IntColumn;
import org.abubu.internal.geometry.mesh.Mesh;
import org.abubu.internal.geometry.mesh.MeshArray;

/** openCARP's meshes: points in a .pts file, tagged elements in an .elem file, and perhaps fibres in a .lon file. */
public final class OpenCarp {
    private static final Map<String, ElementShape> SHAPES = Map.of(
            "Ln", ElementShape.THIN,
            "cH", ElementShape.THIN,
            "Tr", ElementShape.TRIANGLE,
            "Qd", ElementShape.QUAD,
            "Tt", ElementShape.TETRAHEDRON,
            "Py", ElementShape.PYRAMID,
            "Pr", ElementShape.WEDGE,
            "Hx", ElementShape.HEXAHEDRON);

    private final Mesh mesh;

    private OpenCarp(Path elements) {
        mesh = new Mesh(elements);
    }

    /** Takes any one of the mesh's files. */
    public static Mesh read(Path file) throws IOException {
        OpenCarp reader = new OpenCarp(MeshFiles.required(file, "elem"));
        reader.readPoints(MeshFiles.required(file, "pts"));
        reader.readElements();
        Path fibres = MeshFiles.sibling(file, "lon");
        if (Files.exists(fibres)) {
            reader.readFibres(fibres);
        }
        return reader.mesh;
    }

    private void readPoints(Path file) throws IOException {
        try (WordRows rows = new WordRows(file, "")) {
            int count = rows.announced("points", Mesh.MOST_POINTS);
            for (int i = 0; rows.nextOf(i, count, "points"); i++) {
                if (rows.size() > 3) {
                    throw rows.mistake("a point has 3 coordinates, not " + rows.size());
                }
                mesh.addPoint(rows.finite(0, "x"), rows.finite(1, "y"), rows.finite(2, "z"));
            }
        }
    }

    private void readElements() throws IOException {
        IntColumn tags = new IntColumn();
        int[] nodes = new int[ElementShape.HEXAHEDRON.corners];
        try (WordRows rows = new WordRows(mesh.file, "")) {
            int count = rows.announced("elements", Mesh.MOST_ELEMENTS);
            for (int i = 0; rows.nextOf(i, count, "elements"); i++) {
                ElementShape shape = SHAPES.get(rows.word(0));
                if (shape == null) {
                    throw rows.mistake("an element of openCARP starts with Tt, Hx, Pr, Py, Tr, Qd or Ln");
                }
                int corners = Math.max(2, shape.corners);
                if (rows.size() <= corners || rows.size() > corners + 2) {
                    throw rows.mistake(rows.word(0) + " takes " + corners + " points and perhaps a tag");
                }
                for (int corner = 0; corner < corners; corner++) {
                    nodes[corner] = rows.node(corner + 1, 0, mesh.pointCount());
                }
                CornerOrder.untangle(mesh, shape, nodes);
                mesh.addElement(shape, nodes, corners);
                tags.add(rows.size() > corners + 1 ? rows.whole(corners + 1, "the tag") : 0);
            }
        }
        mesh.addArray(MeshArray.of("tags", tags));
    }

    /** The first line says whether a sheet direction follows each fibre. Old files lack that line. */
    private void readFibres(Path file) throws IOException {
        int count = mesh.elementCount();
        float[] fibres = new float[3 * count];
        try (WordRows rows = new WordRows(file, "")) {
            boolean more = rows.next();
            int columns = rows.size() == 6 ? 6 : 3;
            if (rows.size() == 1) {
                int vectors = rows.whole(0, "the number of vectors");
                if (vectors != 1 && vectors != 2) {
                    throw rows.mistake("the first line must be 1 for fibres, or 2 for fibres and sheets");
                }
                columns = 3 * vectors;
                more = rows.next();
            }
            int element = 0;
            for (; more; more = rows.next(), element++) {
                if (element == count) {
                    throw rows.mistake("there are more fibres than the " + Mesh.count(count) + " elements");
                }
                if (rows.size() != columns) {
                    throw rows.mistake("expected " + columns + " numbers, not " + rows.size());
                }
                boolean zero = true;
                for (int axis = 0; axis < 3; axis++) {
                    fibres[3 * element + axis] = (float) rows.number(axis, "the fibre");
                    zero &= fibres[3 * element + axis] == 0;
                }
                mesh.bath.set(element, zero);
            }
            if (element < count) {
                throw new IOException(file + ": there are " + Mesh.count(element) + " fibres, but each of the "
                        + Mesh.count(count) + " elements needs one");
            }
        }
        mesh.addArray(new MeshArray("lon", false, 3, sink -> {
            for (int i = 0; i < fibres.length; i++) {
                sink.put(i / 3, i % 3, fibres[i]);
            }
        }));
    }
}
