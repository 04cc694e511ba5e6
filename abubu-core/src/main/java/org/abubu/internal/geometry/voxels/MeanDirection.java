package org.abubu.internal.geometry.voxels;

import org.joml.Matrix3d;
import org.joml.Vector3d;

/** Averages directions that have no sign, as the main axis of the sum of their outer products. */
public final class MeanDirection {
    /** Each squaring doubles the power to which the ratio of the two largest eigenvalues is raised. */
    private static final int SQUARINGS = 10;

    private final Matrix3d sum = new Matrix3d().zero();
    private final Vector3d heaviest = new Vector3d();
    private double greatestWeight;

    /** Adds a vector of any length. One that is zero or not finite counts for nothing. */
    public void add(double x, double y, double z, double weight) {
        double scale = weight / (x * x + y * y + z * z);
        if (!(scale > 0 && Double.isFinite(scale))) {
            return;
        }
        sum.m00 += scale * x * x;
        sum.m11 += scale * y * y;
        sum.m22 += scale * z * z;
        sum.m01 += scale * x * y;
        sum.m02 += scale * x * z;
        sum.m12 += scale * y * z;
        if (weight > greatestWeight) {
            greatestWeight = weight;
            heaviest.set(x, y, z);
        }
    }

    /** Returns the mean as a unit vector on the side of the heaviest, or zero if there is none, and starts afresh. */
    public Vector3d take() {
        Vector3d mean = new Vector3d(heaviest);
        if (greatestWeight > 0) {
            sum.m10 = sum.m01;
            sum.m20 = sum.m02;
            sum.m21 = sum.m12;
            for (int i = 0; i < SQUARINGS; i++) {
                sum.scale(1 / (sum.m00 + sum.m11 + sum.m22)).mul(sum);
            }
            sum.getColumn(sum.m00 >= Math.max(sum.m11, sum.m22) ? 0 : sum.m11 >= sum.m22 ? 1 : 2, mean);
            mean.normalize(mean.dot(heaviest) < 0 ? -1 : 1);
        }
        sum.zero();
        heaviest.zero();
        greatestWeight = 0;
        return mean;
    }
}
