package org.abubu.internal.volume;

import org.abubu.internal.spi.grid.Cells;

/** A plane with a unit normal, at a share of the way across the box. What lies beyond it is not drawn. */
public record CutPlane(double x, double y, double z, double share) {
    /** The length of the array in scene.glsl. */
    public static final int MOST = 4;

    public static CutPlane of(double x, double y, double z, double share) {
        double length = Math.hypot(x, Math.hypot(y, z));
        if (!(length > 0 && Double.isFinite(length))) {
            throw new IllegalArgumentException("(" + x + ", " + y + ", " + z + ") is no direction for a cut");
        }
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("a cut keeps a share of the box from 0 to 1, not " + share);
        }
        return new CutPlane(x / length, y / length, z / length, share);
    }

    /** Returns the normal and the plane's distance from the origin, in cells. */
    double[] plane(Cells box) {
        double start = Math.min(0, x * box.nx) + Math.min(0, y * box.ny) + Math.min(0, z * box.nz);
        double extent = Math.abs(x * box.nx) + Math.abs(y * box.ny) + Math.abs(z * box.nz);
        return new double[] {x, y, z, start + share * extent};
    }
}
