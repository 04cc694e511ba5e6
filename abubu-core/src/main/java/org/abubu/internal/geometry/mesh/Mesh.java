package org.abubu.internal.geometry.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Points and elements in the file's order and unit, built up by a reader. */
public final class Mesh {
    public static final int MOST_POINTS = 1 << 24;
    public static final int MOST_ELEMENTS = 1 << 25;

    /** The limit for a surface: an STL file of 800 MB. */
    public static final int MOST_TRIANGLES = 1 << 24;

    /** The limit for the nodes of all elements together. */
    public static final int MOST_CORNERS = 1 << 28;

    public static final int MOST_NODES_IN_ELEMENT = 4096;
    public static final int MOST_ARRAYS = 1000;

    private static final ElementShape[] SHAPES = ElementShape.values();

    /** Receives the points of a triangle. */
    public interface Triangles {
        void add(int a, int b, int c);
    }

    /** The file that holds the elements, for messages. */
    public final Path file;

    /** The elements that the file marks as no tissue. */
    public final BitSet bath = new BitSet();

    /** The names that the file gives to the tags of faces. */
    public final Map<Integer, String> faceNames = new HashMap<>();

    /** What a user should know about the way in which the file was read. */
    public final List<String> notes = new ArrayList<>();

    private final List<MeshArray> arrays = new ArrayList<>();
    private final IntColumn starts = new IntColumn();
    private final IntColumn corners = new IntColumn();
    private byte[] shapes = new byte[1 << 10];
    private double[] points = new double[3 << 10];
    private int pointCount;

    public Mesh(Path file) {
        this.file = file;
        starts.add(0);
    }

    /** Returns a count as messages give it. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** Returns a hash of three coordinates. Those on a lattice differ in few bits, which must be spread. */
    public static int hash(long x, long y, long z) {
        return (int) mix(mix(mix(x) + y) + z);
    }

    private static long mix(long value) {
        long bits = value;
        for (int round = 0; round < 2; round++) {
            bits = (bits ^ bits >>> 32) * 0x9e3779b97f4a7c15L;
        }
        return bits ^ bits >>> 32;
    }

    public IOException mistake(String problem) {
        return new IOException(file + ": " + problem);
    }

    private void checkRoom(long count, int most, String what) throws IOException {
        if (count >= most) {
            throw mistake("more than the limit of " + count(most) + " " + what);
        }
    }

    public int addPoint(double x, double y, double z) throws IOException {
        checkRoom(pointCount, MOST_POINTS, "points");
        if (!(Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z))) {
            throw mistake("point " + pointCount + ", counting from 0, has a coordinate that is not finite");
        }
        if (3 * pointCount == points.length) {
            points = Arrays.copyOf(points, 2 * points.length);
        }
        points[3 * pointCount] = x;
        points[3 * pointCount + 1] = y;
        points[3 * pointCount + 2] = z;
        return pointCount++;
    }

    /** Adds an element from its first {@code count} nodes, which the reader has checked. Only corners are kept. */
    public void addElement(ElementShape shape, int[] nodes, int count) throws IOException {
        int element = elementCount();
        checkRoom(element, MOST_ELEMENTS, "elements");
        checkRoom(corners.size(), MOST_CORNERS, "corners of elements");
        if (count < shape.corners) {
            throw mistake("element " + element + ", counting from 0, has " + count + " nodes, but a "
                    + shape.name().toLowerCase(Locale.ROOT) + " needs " + shape.corners);
        }
        shapes = element < shapes.length ? shapes : Arrays.copyOf(shapes, 2 * element);
        shapes[element] = ordinal(shape);
        for (int i = 0; i < (shape == ElementShape.POLYGON ? count : shape.corners); i++) {
            corners.add(nodes[i]);
        }
        starts.add(corners.size());
    }

    @SuppressWarnings("EnumOrdinal") // It never leaves this class.
    private static byte ordinal(ElementShape shape) {
        return (byte) shape.ordinal();
    }

    public void addArray(MeshArray array) throws IOException {
        checkRoom(arrays.size(), MOST_ARRAYS, "arrays");
        arrays.add(array);
    }

    public List<MeshArray> arrays() {
        return List.copyOf(arrays);
    }

    public int pointCount() {
        return pointCount;
    }

    public int elementCount() {
        return starts.size() - 1;
    }

    public double coordinate(int point, int axis) {
        return points[3 * point + axis];
    }

    public ElementShape shape(int element) {
        return SHAPES[shapes[element]];
    }

    public int cornerCount(int element) {
        return starts.get(element + 1) - starts.get(element);
    }

    public int corner(int element, int index) {
        return corners.get(starts.get(element) + index);
    }

    /** Returns the elements of one dimension. */
    public BitSet elements(int dimension) {
        BitSet found = new BitSet();
        for (int element = 0; element < elementCount(); element++) {
            if (shape(element).dimension == dimension) {
                found.set(element);
            }
        }
        return found;
    }

    /**
     * Gives the triangles of a flat element, or of a solid one's faces. A face of four corners is cut from the corner
     * with the least coordinates, so both of its elements cut it alike, however the points are numbered.
     */
    public void triangles(int element, Triangles triangles) {
        ElementShape shape = shape(element);
        int start = starts.get(element);
        if (shape.dimension == 2) {
            int count = cornerCount(element);
            int first = 0;
            for (int i = 1; i < count; i++) {
                first = precedes(corners.get(start + i), corners.get(start + first)) ? i : first;
            }
            for (int i = 2; i < count; i++) {
                triangles.add(
                        corners.get(start + first),
                        corners.get(start + (first + i - 1) % count),
                        corners.get(start + (first + i) % count));
            }
        }
        for (int face = 0; face < shape.faceCount(); face++) {
            int first = 0;
            for (int i = 1; i < 4 && shape.faceSize(face) == 4; i++) {
                int point = corners.get(start + shape.faceCorner(face, i));
                first = precedes(point, corners.get(start + shape.faceCorner(face, first))) ? i : first;
            }
            for (int i = 2; i < shape.faceSize(face); i++) {
                triangles.add(
                        corners.get(start + shape.faceCorner(face, first)),
                        corners.get(start + shape.faceCorner(face, first + i - 1)),
                        corners.get(start + shape.faceCorner(face, first + i)));
            }
        }
    }

    private boolean precedes(int a, int b) {
        int axis = 0;
        while (axis < 2 && coordinate(a, axis) == coordinate(b, axis)) {
            axis++;
        }
        return coordinate(a, axis) < coordinate(b, axis);
    }
}
