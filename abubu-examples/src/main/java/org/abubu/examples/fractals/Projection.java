package org.abubu.examples.fractals;

import java.util.List;
import org.abubu.Grid;
import org.abubu.examples.fractals.systems.FunctionSystem;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/** A parallel view of a space of up to four dimensions: the directions that point right and up, and what is shown. */
record Projection(Vector4dc across, Vector4dc up, Region region, Grid grid) {
    private static final double MARGIN = 1.1;

    /**
     * Turns the picture's two directions.
     *
     * @param degrees the yaw, the pitch, and the turns in the planes xw, yw and zw
     * @param region with a span of 0, to fit the attractor and the other points
     */
    static Projection of(FunctionSystem system, double[] degrees, Region region, Grid grid, List<Vector4dc> others) {
        Vector4dc across = turned(new Vector4d(1, 0, 0, 0), system.dimensions, degrees);
        Vector4dc up = turned(new Vector4d(0, 1, 0, 0), system.dimensions, degrees);
        if (region.span() > 0) {
            return new Projection(across, up, region, grid);
        }
        double right = reach(system, across, others);
        double left = -reach(system, across.negate(new Vector4d()), others);
        double top = reach(system, up, others);
        double bottom = -reach(system, up.negate(new Vector4d()), others);
        double span = MARGIN * Math.max(right - left, (top - bottom) * grid.width() / grid.height());
        Region fitted = new Region((left + right) / 2, (bottom + top) / 2, span > 1e-20 ? span : 1);
        return new Projection(across, up, fitted, grid);
    }

    private static double reach(FunctionSystem system, Vector4dc direction, List<Vector4dc> others) {
        return others.stream().mapToDouble(direction::dot).reduce(system.reach(direction), Math::max);
    }

    private static Vector4d turned(Vector4d direction, int dimensions, double[] degrees) {
        if (dimensions > 2) {
            turn(direction, 2, 1, degrees[1]);
            turn(direction, 0, 2, degrees[0]);
        }
        for (int axis = 0; dimensions > 3 && axis < 3; axis++) {
            turn(direction, axis, 3, degrees[2 + axis]);
        }
        return direction;
    }

    private static void turn(Vector4d vector, int from, int to, double degrees) {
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

    /** Gives a value to the pixels of a square about a point, as far as they are in view. */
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
