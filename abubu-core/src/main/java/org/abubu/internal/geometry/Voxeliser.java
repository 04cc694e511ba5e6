package org.abubu.internal.geometry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import org.abubu.internal.spi.support.Numbers;

/**
 * Finds the voxels whose centres lie inside a closed surface, by counting its crossings of a ray along each row. The
 * box's corner lies one voxel below the surface's least coordinates.
 *
 * <p>Whether a ray meets a triangle is decided in exact integers, with ties broken as if the ray were moved aside very
 * slightly. So a ray through an edge or a corner crosses once, and no row leaks.
 */
final class Voxeliser {
    /** In voxels from the origin. Much farther out, a double cannot tell one voxel from the next. */
    private static final double FARTHEST = 1e12;

    private final TriangleMesh surface;
    private final double spacing;
    private final double[] corner;
    private final int[] size;

    /** Lattice steps in half a voxel. Coordinates stay below 2^30, so that their products fit a long. */
    private final long half;

    private final long[] crossings;
    private final long[] y = new long[3];
    private final long[] z = new long[3];

    private Voxeliser(TriangleMesh surface, double spacing, double[] corner, int[] size) {
        this.surface = surface;
        this.spacing = spacing;
        this.corner = corner;
        this.size = size;
        half = (1L << 29) / Math.max(size[1], size[2]);
        crossings = new long[size[0] * size[1] * size[2] / Long.SIZE + 1];
    }

    static Voxels fill(Path file, TriangleMesh surface, double spacing) throws IOException {
        double[] least = new double[3];
        double[] greatest = new double[3];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < 3 * surface.triangleCount; i++) {
            for (int axis = 0; axis < 3; axis++) {
                least[axis] = Math.min(least[axis], surface.points[3 * surface.corners[i] + axis]);
                greatest[axis] = Math.max(greatest[axis], surface.points[3 * surface.corners[i] + axis]);
            }
        }
        double[] extent = new double[3];
        double[] sides = new double[3];
        double[] corner = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            extent[axis] = greatest[axis] - least[axis];
            sides[axis] = Math.ceil(Numbers.tidy(extent[axis] / spacing)) + 2;
            corner[axis] = least[axis] - spacing;
        }
        String box = String.format(Locale.ROOT, "%.4g x %.4g x %.4g", extent[0], extent[1], extent[2]);
        String scale = "the surface measures " + box + " and the spacing is " + Numbers.text(spacing) + "; ";
        String advice = ": " + scale + "choose a larger spacing, or check that both are in the same unit";
        int[] size = Voxels.box(file, advice, sides);
        if (Arrays.stream(corner).anyMatch(place -> Math.abs(place) > FARTHEST * spacing)) {
            throw new IOException(file + ": the surface lies over the limit of 1e12 voxels from the origin" + advice);
        }
        BitSet tissue = new Voxeliser(surface, spacing, corner, size).inside();
        if (tissue.cardinality() > Voxels.MOST_TISSUE) {
            throw new IOException(file + ": " + Voxels.tooMuchTissue(tissue.cardinality()) + advice);
        }
        String rule =
                "no voxel's centre is inside: " + scale + "choose a smaller one, or check that both are in one unit";
        return new Voxels(Voxels.of(file, size, tissue, rule).cells(), null, corner);
    }

    private BitSet inside() {
        for (int triangle = 0; triangle < surface.triangleCount; triangle++) {
            cross(triangle);
        }
        // A running parity. Each row has an even number of crossings, so it needs no restart.
        long carry = 0;
        for (int i = 0; i < crossings.length; i++) {
            long word = crossings[i];
            for (int shift = 1; shift < Long.SIZE; shift *= 2) {
                word ^= word << shift;
            }
            crossings[i] = word ^ carry;
            carry = crossings[i] >> 63;
        }
        return BitSet.valueOf(crossings);
    }

    /** Flips, in each row whose ray meets the triangle, the first voxel beyond it. */
    private void cross(int triangle) {
        for (int i = 0; i < 3; i++) {
            y[i] = Math.round(coordinate(triangle, i, 1) * 2 * half);
            z[i] = Math.round(coordinate(triangle, i, 2) * 2 * half);
        }
        int lastSlice = cellOf(Math.max(z[0], Math.max(z[1], z[2])));
        for (int slice = cellOf(Math.min(z[0], Math.min(z[1], z[2]))); slice <= lastSlice; slice++) {
            long rayZ = (2L * slice + 1) * half;
            // Only the rows near the triangle's cut are tried: a long thin triangle covers little of its box.
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int from = 0; from < 3; from++) {
                int to = (from + 1) % 3;
                if (z[from] != z[to] && Math.min(z[from], z[to]) <= rayZ && rayZ <= Math.max(z[from], z[to])) {
                    double cut = y[from] + (double) (y[to] - y[from]) * (rayZ - z[from]) / (z[to] - z[from]);
                    low = Math.min(low, cut);
                    high = Math.max(high, cut);
                }
            }
            if (low > high) {
                continue;
            }
            for (int row = cellOf((long) low), lastRow = cellOf((long) high); row <= lastRow; row++) {
                long rayY = (2L * row + 1) * half;
                long w0 = area(1, 2, rayY, rayZ);
                long w1 = area(2, 0, rayY, rayZ);
                long w2 = area(0, 1, rayY, rayZ);
                int side = side(w0, 1, 2);
                if (side != 0 && side == side(w1, 2, 0) && side == side(w2, 0, 1)) {
                    double x = ((double) w0 * coordinate(triangle, 0, 0)
                                    + (double) w1 * coordinate(triangle, 1, 0)
                                    + (double) w2 * coordinate(triangle, 2, 0))
                            / (double) (w0 + w1 + w2);
                    int cell = (slice * size[1] + row) * size[0] + (int) (x + 0.5);
                    crossings[cell / Long.SIZE] ^= 1L << cell;
                }
            }
        }
    }

    private double coordinate(int triangle, int index, int axis) {
        return (surface.points[3 * surface.corners[3 * triangle + index] + axis] - corner[axis]) / spacing;
    }

    private int cellOf(long lattice) {
        return (int) (lattice / (2 * half));
    }

    /** Returns twice the signed area between an edge and the ray, seen along the ray. */
    private long area(int from, int to, long rayY, long rayZ) {
        return (y[to] - y[from]) * (rayZ - z[from]) - (z[to] - z[from]) * (rayY - y[from]);
    }

    /** Returns the sign that the area has once the ray is moved by (ε², ε). */
    private int side(long area, int from, int to) {
        return Long.signum(area != 0 ? area : y[to] != y[from] ? y[to] - y[from] : z[from] - z[to]);
    }
}
