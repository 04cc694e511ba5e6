package org.abubu.internal.geometry.formats;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.abubu.internal.geometry.mesh.ElementShape;

/** One of Gmsh's types of element. Those of higher order list their corners first. */
record GmshType(ElementShape shape, int nodes) {
    private static final Map<Integer, GmshType> ALL = new HashMap<>();

    static {
        // Pairs of Gmsh's number for a type and its nodes.
        add(ElementShape.THIN, 15, 1, 1, 2, 8, 3, 26, 4, 27, 5, 28, 6);
        add(ElementShape.TRIANGLE, 2, 3, 9, 6, 20, 9, 21, 10, 22, 12, 23, 15, 24, 15, 25, 21);
        add(ElementShape.QUAD, 3, 4, 10, 9, 16, 8, 36, 16, 37, 25, 38, 36);
        add(ElementShape.TETRAHEDRON, 4, 4, 11, 10, 29, 20, 30, 35, 31, 56);
        add(ElementShape.HEXAHEDRON, 5, 8, 12, 27, 17, 20, 92, 64, 93, 125);
        add(ElementShape.WEDGE, 6, 6, 13, 18, 18, 15, 90, 40, 91, 75);
        add(ElementShape.PYRAMID, 7, 5, 14, 14, 19, 13, 118, 30, 119, 55);
    }

    private static void add(ElementShape shape, int... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            ALL.put(pairs[i], new GmshType(shape, pairs[i + 1]));
        }
    }

    static GmshType of(int number, MeshInput place) throws IOException {
        GmshType type = ALL.get(number);
        if (type == null) {
            throw place.mistake(
                    "Gmsh's type of element " + number + " cannot be read; mesh with an order of 4 or less");
        }
        return type;
    }
}
