package org.abubu.examples.fractals.ifs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/** Distances between finite sets of points. An instance is a node of a k-d tree, for nearest-point searches. */
final class Hausdorff {
    private static final int LEAF = 8;

    // The corners of the box round this node's points.
    private final Vector4d low = new Vector4d(Double.POSITIVE_INFINITY);
    private final Vector4d high = new Vector4d(Double.NEGATIVE_INFINITY);

    private final List<Vector4dc> points;
    private final List<Hausdorff> halves;

    /** Makes the node of a range of the array, and reorders that range. */
    private Hausdorff(Vector4dc[] all, int from, int to) {
        points = Arrays.asList(all).subList(from, to);
        points.forEach(low::min);
        points.forEach(high::max);
        if (points.size() <= LEAF) {
            halves = List.of();
            return;
        }
        int axis = high.sub(low, new Vector4d()).maxComponent();
        Arrays.sort(all, from, to, Comparator.comparingDouble(point -> point.get(axis)));
        int middle = (from + to) / 2;
        halves = List.of(new Hausdorff(all, from, middle), new Hausdorff(all, middle, to));
    }

    /** Returns the larger of the two one-sided distances. */
    static double distance(List<Vector4dc> first, List<Vector4dc> second) {
        return Math.max(oneSided(first, second), oneSided(second, first));
    }

    /** Returns the farthest that a point of {@code from} lies from the set {@code to}. */
    static double oneSided(List<Vector4dc> from, List<Vector4dc> to) {
        Hausdorff tree = new Hausdorff(to.toArray(Vector4dc[]::new), 0, to.size());
        double farthest = 0;
        for (Vector4dc point : from) {
            farthest = Math.max(farthest, tree.nearest(point, Double.POSITIVE_INFINITY, farthest));
        }
        return Math.sqrt(farthest);
    }

    /** Returns the least squared distance. The search stops within {@code enough}, which cannot raise the maximum. */
    private double nearest(Vector4dc point, double known, double enough) {
        if (known <= enough || toBox(point) >= known) {
            return known;
        }
        if (halves.isEmpty()) {
            double best = known;
            for (Vector4dc other : points) {
                best = Math.min(best, point.distanceSquared(other));
            }
            return best;
        }
        int nearer = halves.get(0).toBox(point) <= halves.get(1).toBox(point) ? 0 : 1;
        double best = halves.get(nearer).nearest(point, known, enough);
        return halves.get(1 - nearer).nearest(point, best, enough);
    }

    private double toBox(Vector4dc point) {
        return new Vector4d(point).max(low).min(high).distanceSquared(point);
    }
}
