package org.abubu.examples.fractals.ifs;

import java.util.List;
import org.abubu.Grid;
import org.abubu.examples.fractals.common.ViewRegion;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/** A parallel view of a space of up to four dimensions: the directions that point right and up, and the view. */
record ParallelProjection(Vector4dc across, Vector4dc up, ViewRegion region, Grid grid) {
    private static final double MARGIN = 1.1;

    /**
     * Makes the projection along rotated axes.
     *
     * @param degrees the yaw, the pitch, and the rotations in the planes xw, yw and zw
     * @param region the view; if its span is 0, the view is fitted to the attractor and to {@code others}
     */
    static ParallelProjection of(
            FunctionSystem system, double[] degrees, ViewRegion region, Grid grid, List<Vector4dc> others) {
        Vector4dc across = rotated(new Vector4d(1, 0, 0, 0), system.dimensions, degrees);
        Vector4dc up = rotated(new Vector4d(0, 1, 0, 0), system.dimensions, degrees);
        if (region.span() > 0) {
            return new ParallelProjection(across, up, region, grid);
        }
        double right = farthestAlong(system, across, others);
        double left = -farthestAlong(system, across.negate(new Vector4d()), others);
        double top = farthestAlong(system, up, others);
        double bottom = -farthestAlong(system, up.negate(new Vector4d()), others);
        double span = MARGIN * Math.max(right - left, (top - bottom) * grid.width() / grid.height());
        ViewRegion fitted = new ViewRegion((left + right) / 2, (bottom + top) / 2, span > 1e-20 ? span : 1);
        return new ParallelProjection(across, up, fitted, grid);
    }

    private static double farthestAlong(FunctionSystem system, Vector4dc direction, List<Vector4dc> others) {
        return others.stream().mapToDouble(direction::dot).reduce(system.farthestAlong(direction), Math::max);
    }

    private static Vector4d rotated(Vector4d direction, int dimensions, double[] degrees) {
        if (dimensions > 2) {
            rotate(direction, 2, 1, degrees[1]);
            rotate(direction, 0, 2, degrees[0]);
        }
        for (int axis = 0; dimensions > 3 && axis < 3; axis++) {
            rotate(direction, axis, 3, degrees[2 + axis]);
        }
        return direction;
    }

    private static void rotate(Vector4d vector, int from, int to, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        double a = vector.get(from);
        double b = vector.get(to);
        vector.setComponent(from, cos * a - sin * b).setComponent(to, sin * a + cos * b);
    }

    /** Returns the width of a pixel. */
    double spacing() {
        return region.span() / grid.width();
    }

    /** Fills a square of pixels round a point with a value. Pixels outside the view are left out. */
    void mark(float[] image, Vector4dc point, int side, float value) {
        double left = Math.floor((across.dot(point) - region.x()) / spacing() + (grid.width() - side + 1) / 2.0);
        double bottom = Math.floor((up.dot(point) - region.y()) / spacing() + (grid.height() - side + 1) / 2.0);
        for (int y = (int) Math.max(0, bottom); y < Math.min(grid.height(), bottom + side); y++) {
            for (int x = (int) Math.max(0, left); x < Math.min(grid.width(), left + side); x++) {
                image[y * grid.width() + x] = value;
            }
        }
    }
}
