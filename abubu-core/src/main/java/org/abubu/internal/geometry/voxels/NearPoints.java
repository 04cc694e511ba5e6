package org.abubu.internal.geometry.voxels;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.abubu.internal.geometry.mesh.Mesh;

/** Joins points that nearly coincide, through a hash table of small cubes with at most one point in each. */
final class NearPoints {
    private final Mesh mesh;
    private final double gap;

    /** Each cube's point plus 1. The table is at most half full. */
    private final int[] table;

    private NearPoints(Mesh mesh, int count, double gap) {
        this.mesh = mesh;
        this.gap = gap;
        table = new int[4 * Integer.highestOneBit(count)];
    }

    /** Returns, for each point of the mesh, the one to use. Only candidates within the gap on all axes are joined. */
    static int[] join(Mesh mesh, BitSet candidates, double gap) {
        NearPoints near = new NearPoints(mesh, candidates.cardinality(), gap);
        int[] joined = IntStream.range(0, mesh.pointCount()).toArray();
        candidates.stream().forEach(point -> joined[point] = near.standIn(point));
        return joined;
    }

    private int standIn(int point) {
        long x = cube(point, 0);
        long y = cube(point, 1);
        long z = cube(point, 2);
        int own = slot(x, y, z);
        if (table[own] != 0) {
            return table[own] - 1;
        }
        for (int i = 0; i < 27; i++) {
            int other = table[slot(x + i % 3 - 1, y + i / 3 % 3 - 1, z + i / 9 - 1)] - 1;
            if (other >= 0 && isNear(point, other, 0) && isNear(point, other, 1) && isNear(point, other, 2)) {
                return other;
            }
        }
        table[own] = point + 1;
        return point;
    }

    private boolean isNear(int a, int b, int axis) {
        return Math.abs(mesh.coordinate(a, axis) - mesh.coordinate(b, axis)) <= gap;
    }

    private long cube(int point, int axis) {
        return (long) Math.floor(mesh.coordinate(point, axis) / gap);
    }

    /** Returns where a cube is in the table, or would go. */
    private int slot(long x, long y, long z) {
        for (int slot = Mesh.hash(x, y, z); ; slot++) {
            slot &= table.length - 1;
            int point = table[slot] - 1;
            if (point < 0 || (cube(point, 0) == x && cube(point, 1) == y && cube(point, 2) == z)) {
                return slot;
            }
        }
    }
}
