package org.abubu.examples.fractals.ifs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/** Distances between finite sets of points. One set is kept as a k-d tree, for nearest-point searches. */
final class Hausdorff {
    private static final int LEAF = 8;

    private final Vector4dc[] points;

    /** The corners of each node's box. The children of node n are 2n and 2n + 1. */
    private final Vector4d[] lows;

    private final Vector4d[] highs;

    private Hausdorff(List<Vector4dc> set) {
        points = set.toArray(Vector4dc[]::new);
        lows = new Vector4d[4 * (points.length / LEAF + 1)];
        highs = new Vector4d[lows.length];
        build(1, 0, points.length);
    }

    /** Returns the larger of the two one-sided distances. */
    static double distance(List<Vector4dc> first, List<Vector4dc> second) {
        return Math.max(oneSided(first, second), oneSided(second, first));
    }

    /** Returns the farthest that a point of {@code from} lies from the set {@code to}. */
    static double oneSided(List<Vector4dc> from, List<Vector4dc> to) {
        Hausdorff tree = new Hausdorff(to);
        double farthest = 0;
        for (Vector4dc point : from) {
            farthest = Math.max(farthest, tree.nearest(point, 1, 0, to.size(), Double.POSITIVE_INFINITY, farthest));
        }
        return Math.sqrt(farthest);
    }

    private void build(int node, int from, int to) {
        lows[node] = new Vector4d(points[from]);
        highs[node] = new Vector4d(points[from]);
        for (int i = from; i < to; i++) {
            lows[node].min(points[i]);
            highs[node].max(points[i]);
        }
        if (to - from > LEAF) {
            int axis = highs[node].sub(lows[node], new Vector4d()).maxComponent();
            Arrays.sort(points, from, to, Comparator.comparingDouble(point -> point.get(axis)));
            build(2 * node, from, (from + to) >>> 1);
            build(2 * node + 1, (from + to) >>> 1, to);
        }
    }

    /** Returns the least squared distance. The search stops within {@code enough}, which cannot raise the maximum. */
    private double nearest(Vector4dc point, int node, int from, int to, double known, double enough) {
        double best = known;
        if (best <= enough || toBox(point, node) >= best) {
            return best;
        }
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                best = Math.min(best, point.distanceSquared(points[i]));
            }
            return best;
        }
        int middle = (from + to) >>> 1;
        if (toBox(point, 2 * node) <= toBox(point, 2 * node + 1)) {
            best = nearest(point, 2 * node, from, middle, best, enough);
            return nearest(point, 2 * node + 1, middle, to, best, enough);
        }
        best = nearest(point, 2 * node + 1, middle, to, best, enough);
        return nearest(point, 2 * node, from, middle, best, enough);
    }

    private double toBox(Vector4dc point, int node) {
        return new Vector4d(point).max(lows[node]).min(highs[node]).distanceSquared(point);
    }
}
