package org.abubu.plot.internal.figure;

import org.abubu.plot.internal.Box;

/** A parallel view of a box, whose points run from 0 to 1 along x, y and z, scaled to just fill a data area. */
final class SurfaceProjection {
    private final double[] sides;
    private final double sin;
    private final double cos;

    /** How far each edge of the box runs to the right and upwards, as shares of the area. */
    private final double[] right;

    private final double[] up;
    private final double aspect;

    /** The angles are in degrees. A base more oblong than 3 to 1 is shortened. */
    SurfaceProjection(double azimuth, double elevation, double baseAspect) {
        double shape = Math.max(1 / 3.0, Math.min(3, baseAspect));
        sides = new double[] {Math.sqrt(shape), 1 / Math.sqrt(shape), 0.62};
        sin = Math.sin(Math.toRadians(azimuth));
        cos = Math.cos(Math.toRadians(azimuth));
        double tilt = Math.sin(Math.toRadians(elevation));
        right = new double[] {cos * sides[0], sin * sides[1], 0};
        up = new double[] {-sin * tilt * sides[0], cos * tilt * sides[1], Math.cos(Math.toRadians(elevation)) * sides[2]
        };
        aspect = normalise(right) / normalise(up);
    }

    private static double normalise(double[] runs) {
        double total = Math.abs(runs[0]) + Math.abs(runs[1]) + Math.abs(runs[2]);
        for (int axis = 0; axis < 3; axis++) {
            runs[axis] /= total;
        }
        return total;
    }

    double aspect() {
        return aspect;
    }

    double[] sides() {
        return sides.clone();
    }

    /** Returns which end of x or y is farther from the camera. */
    int far(int axis) {
        return up[axis] > 0 ? 1 : 0;
    }

    /** Returns which end of x or y is farther to one side. */
    int outermost(int axis, boolean left) {
        return right[axis] < 0 == left ? 1 : 0;
    }

    /** Returns whether the base's near edge on the left is within 20° of upright. */
    boolean isSteepOnLeft() {
        int axis = Math.abs(right[0] * up[1]) < Math.abs(right[1] * up[0]) ? 0 : 1;
        boolean onLeft = outermost(1 - axis, true) != far(1 - axis);
        return onLeft && aspect * Math.abs(right[axis]) < Math.tan(Math.toRadians(20)) * Math.abs(up[axis]);
    }

    /** Returns the direction to a light above the viewer's left shoulder. */
    double[] light() {
        return new double[] {-0.48 * cos + 0.36 * sin, -0.48 * sin - 0.36 * cos, 0.8};
    }

    /** Returns a point's pixel. */
    double[] pixel(Box area, double... point) {
        return new double[] {area.x(place(right, point)), area.y(place(up, point))};
    }

    private static double place(double[] runs, double... point) {
        return 0.5 + runs[0] * (point[0] - 0.5) + runs[1] * (point[1] - 0.5) + runs[2] * (point[2] - 0.5);
    }

    /** Returns the matrix to OpenGL's clip space, by columns. */
    double[] matrix() {
        double[] matrix = new double[16];
        for (int axis = 0; axis < 3; axis++) {
            matrix[4 * axis] = 2 * right[axis];
            matrix[4 * axis + 1] = 2 * up[axis];
        }
        matrix[12] = 2 * place(right, 0, 0, 0) - 1;
        matrix[13] = 2 * place(up, 0, 0, 0) - 1;
        matrix[15] = 1;
        return matrix;
    }
}
