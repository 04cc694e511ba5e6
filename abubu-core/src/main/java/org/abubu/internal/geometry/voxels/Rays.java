package org.abubu.internal.geometry.voxels;

import java.util.Arrays;

/**
 * Finds where the rays through the centres of a box's rows cross triangles.
 *
 * <p>Whether a ray meets a triangle is decided in exact integers, with ties broken as if the ray were moved aside very
 * slightly. So a ray through an edge or a corner crosses once, and no row leaks.
 */
public final class Rays {
    // These two move ties off round numbers, so that the rounding in a change of unit cannot decide them.
    private static final double LATTICE_BIAS = 0.013;
    private static final double VOXEL_BIAS = 1e-9;

    /** Receives a crossing. */
    public interface Crossing {
        /**
         * Takes one crossing of one ray.
         *
         * @param cell the index in the box of the first cell whose centre is beyond the crossing
         * @param before how far before that centre the crossing is, from 0 to 1 voxel
         */
        void at(int cell, double before);
    }

    private final VoxelBox box;
    private final int[] axes;
    private final int[] strides = new int[3];

    /** Lattice steps in half a voxel. Coordinates stay below 2^30, so that their products fit a long. */
    private final long half;

    // Here x is along the rays, and y and z are across them.
    private final double[] x = new double[3];
    private final long[] y = new long[3];
    private final long[] z = new long[3];

    /** Makes the rays along an axis. */
    public Rays(VoxelBox box, int axis) {
        this.box = box;
        axes = new int[] {axis, (axis + 1) % 3, (axis + 2) % 3};
        int[] boxStrides = {1, box.side(0), box.side(0) * box.side(1)};
        Arrays.setAll(strides, i -> boxStrides[axes[i]]);
        half = (1L << 29) / Math.max(box.side(axes[1]), box.side(axes[2]));
    }

    /** Reports each crossing of a triangle in the box. The order of its points makes no difference at all. */
    public void cross(int a, int b, int c, Crossing crossing) {
        int least = Math.min(a, Math.min(b, c));
        int greatest = Math.max(a, Math.max(b, c));
        load(0, least);
        load(1, a + b + c - least - greatest);
        load(2, greatest);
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
                    double along =
                            ((double) w0 * x[0] + (double) w1 * x[1] + (double) w2 * x[2]) / (double) (w0 + w1 + w2);
                    report(row * strides[1] + slice * strides[2], along, crossing);
                }
            }
        }
    }

    /** Returns 1 or -1 for the way in which a triangle's points turn as the rays see it, or 0 if it is edge on. */
    int facing(int a, int b, int c) {
        load(0, a);
        load(1, b);
        load(2, c);
        return Long.signum(area(0, 1, y[2], z[2]));
    }

    /** Reports each crossing of an edge in a sheet. */
    void cross(int a, int b, Crossing crossing) {
        load(0, Math.min(a, b));
        load(1, Math.max(a, b));
        long low = Math.min(y[0], y[1]);
        long high = Math.max(y[0], y[1]);
        for (int row = cellOf(low); row <= cellOf(high); row++) {
            long rayY = (2L * row + 1) * half;
            if (low <= rayY && rayY < high) {
                report(row * strides[1], x[0] + (x[1] - x[0]) * (rayY - y[0]) / (y[1] - y[0]), crossing);
            }
        }
    }

    private void report(int rowStart, double along, Crossing crossing) {
        int beyond = (int) (along + 0.5 + VOXEL_BIAS);
        crossing.at(rowStart + beyond * strides[0], beyond + 0.5 - along);
    }

    private void load(int index, int point) {
        x[index] = box.place(point, axes[0]);
        y[index] = Math.round(box.place(point, axes[1]) * 2 * half + LATTICE_BIAS);
        z[index] = Math.round(box.place(point, axes[2]) * 2 * half + LATTICE_BIAS);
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
