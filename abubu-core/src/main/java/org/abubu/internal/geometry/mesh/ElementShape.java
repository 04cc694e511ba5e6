package org.abubu.internal.geometry.mesh;

import java.util.Arrays;

/** The kinds of element, with their corners in the order that VTK and Gmsh share. */
public enum ElementShape {
    /** A point or a line, which holds no tissue. Its corners are not kept. */
    THIN(0, 0, ""),
    TRIANGLE(2, 3, ""),
    QUAD(2, 4, ""),
    /** Any number of corners, from 3 up. */
    POLYGON(2, 3, ""),
    TETRAHEDRON(3, 4, "012 013 023 123"),
    PYRAMID(3, 5, "0123 014 124 234 304"),
    WEDGE(3, 6, "012 345 0143 1254 2035"),
    HEXAHEDRON(3, 8, "0123 4567 0154 1265 2376 3047");

    public final int dimension;
    public final int corners;

    @SuppressWarnings("ImmutableEnumChecker") // The arrays never leave this class.
    private final int[][] faces;

    ElementShape(int dimension, int corners, String faces) {
        this.dimension = dimension;
        this.corners = corners;
        this.faces = Arrays.stream(faces.split(" ", -1))
                .filter(face -> !face.isEmpty())
                .map(face -> face.chars().map(digit -> digit - '0').toArray())
                .toArray(int[][]::new);
    }

    int faceCount() {
        return faces.length;
    }

    int faceSize(int face) {
        return faces[face].length;
    }

    /** Returns a corner of a face, counting round and round. */
    int faceCorner(int face, int index) {
        return faces[face][index % faces[face].length];
    }
}
