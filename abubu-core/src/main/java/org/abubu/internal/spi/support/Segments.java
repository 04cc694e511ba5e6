package org.abubu.internal.spi.support;

/** Line segments as x0, y0, x1, y1. */
public final class Segments {
    private Segments() {}

    /** Shortens a segment to a band along one axis, in float64, and returns whether any of it is left. */
    public static boolean clip(double[] ends, int axis, double low, double high) {
        if (Math.max(ends[axis], ends[axis + 2]) < low || Math.min(ends[axis], ends[axis + 2]) > high) {
            return false;
        }
        for (int end = 0; end <= 2; end += 2) {
            int other = 2 - end;
            double edge = Math.max(low, Math.min(high, ends[end + axis]));
            if (edge != ends[end + axis]) {
                double kept = (edge - ends[other + axis]) / (ends[end + axis] - ends[other + axis]);
                ends[end + 1 - axis] = ends[other + 1 - axis] + kept * (ends[end + 1 - axis] - ends[other + 1 - axis]);
                ends[end + axis] = edge;
            }
        }
        return true;
    }
}
