package org.abubu.internal.geometry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.abubu.internal.spi.support.Numbers;

/** A mesh of triangles, built up point by point. */
final class TriangleMesh {
    /** The limit for points, and for triangles: an STL file of 800 MB, or 4 million tetrahedra. */
    static final int MOST = 1 << 24;

    double[] points = new double[3 << 10];
    int[] corners = new int[3 << 10];
    int pointCount;
    int triangleCount;

    int addPoint(double x, double y, double z) {
        if (3 * pointCount == points.length) {
            points = Arrays.copyOf(points, 2 * points.length);
        }
        points[3 * pointCount] = x;
        points[3 * pointCount + 1] = y;
        points[3 * pointCount + 2] = z;
        return pointCount++;
    }

    /**
     * Adds a triangle, unless two corners are the same point. The corners are sorted, so that two triangles on the same
     * points meet a ray at exactly the same place.
     */
    void addTriangle(int a, int b, int c) {
        if (a == b || b == c || a == c) {
            return;
        }
        if (3 * triangleCount == corners.length) {
            corners = Arrays.copyOf(corners, 2 * corners.length);
        }
        int at = 3 * triangleCount++;
        corners[at] = a;
        corners[at + 1] = b;
        corners[at + 2] = c;
        Arrays.sort(corners, at, at + 3);
    }

    /** A surface has an inside if an even number of triangles meet at every edge. Their orientation does not matter. */
    void checkClosed(Path file) throws IOException {
        if (triangleCount == 0) {
            throw new IOException(file + ": there are no triangles");
        }
        long[] edges = new long[3 * triangleCount];
        for (int at = 0; at < edges.length; at += 3) {
            edges[at] = (long) corners[at] << 32 | corners[at + 1];
            edges[at + 1] = (long) corners[at] << 32 | corners[at + 2];
            edges[at + 2] = (long) corners[at + 1] << 32 | corners[at + 2];
        }
        Arrays.sort(edges);
        int open = 0;
        long example = 0;
        for (int i = 0; i < edges.length; i++) {
            if (i + 1 < edges.length && edges[i] == edges[i + 1]) {
                i++;
            } else if (open++ == 0) {
                example = edges[i];
            }
        }
        if (open > 0) {
            throw new IOException(file + ": the surface is open, so it has no inside: " + Voxels.count(open)
                    + " edges have an odd number of triangles, such as the one from " + point((int) (example >> 32))
                    + " to " + point((int) example) + "; fill its holes and remove inner faces in a mesh editor");
        }
    }

    private String point(int index) {
        return Arrays.stream(points, 3 * index, 3 * index + 3)
                .mapToObj(value -> Numbers.text(Double.parseDouble(String.format(Locale.ROOT, "%.6g", value))))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
