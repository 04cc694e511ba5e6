package org.abubu.internal.volume;

import org.joml.Matrix3f;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** A camera that orbits the tissue, with angles in degrees. Zooming narrows the view and does not move the eye. */
public record Camera(double azimuth, double elevation, double zoom) {
    public static final Camera START = new Camera(30, 20, 1);

    /** The eye's distance, in radii of the tissue. */
    static final float DISTANCE = 5;

    private static final double MARGIN = 1.02;

    public Camera {
        if (!Double.isFinite(azimuth + elevation)) {
            throw new IllegalArgumentException("a camera needs finite angles, not " + azimuth + " and " + elevation);
        }

        azimuth = Math.IEEEremainder(azimuth, 360);
        elevation = Math.max(-90, Math.min(90, elevation));
        zoom = Math.max(0.1, Math.min(100, zoom));
    }

    /** Returns the matrix from cells to the eye's frame. */
    Matrix4f view(TissueShape shape) {
        Vector3f up = shape.up;
        Vector3f right = new Vector3f(up.z, up.x, up.y).absolute();
        Matrix3f upright = new Matrix3f(right, up, new Vector3f(right).cross(up)).transpose();
        return new Matrix4f()
                .translate(0, 0, -DISTANCE * shape.radius)
                .rotateX((float) Math.toRadians(elevation))
                .rotateY((float) Math.toRadians(-azimuth))
                .mul(new Matrix4f(upright))
                .translate(new Vector3f(shape.centre).negate());
    }

    /** Returns the projection in which the sphere round the tissue fills the picture's shorter side, at a zoom of 1. */
    Matrix4f projection(TissueShape shape, double aspect) {
        double slope = MARGIN / Math.sqrt(DISTANCE * DISTANCE - 1) / zoom / Math.min(1, aspect);
        return new Matrix4f()
                .perspective((float) (2 * Math.atan(slope)), (float) aspect, shape.radius, 2 * DISTANCE * shape.radius);
    }
}
