package org.abubu.examples.fractals.ifs;

import java.util.Arrays;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/** The map x → matrix·x + shift, and its probability. In fewer than four dimensions the other entries are 0. */
record AffineMap(Matrix4dc matrix, Vector4dc shift, double probability) {
    /** Takes the matrix by rows, then the shift, then the probability. */
    static AffineMap of(int dimensions, double... numbers) {
        double[] columns = new double[16];
        Vector4d shift = new Vector4d().zero();
        for (int row = 0; row < dimensions; row++) {
            for (int column = 0; column < dimensions; column++) {
                columns[4 * column + row] = numbers[row * dimensions + column];
            }
            shift.setComponent(row, numbers[dimensions * dimensions + row]);
        }
        return new AffineMap(new Matrix4d().set(columns), shift, numbers[length(dimensions) - 1]);
    }

    /** Returns how many numbers a map has. */
    static int length(int dimensions) {
        return dimensions * dimensions + dimensions + 1;
    }

    Vector4d apply(Vector4dc point, Vector4d image) {
        return point.mul(matrix, image).add(shift);
    }

    /** Returns the largest singular value. Its square is the limit of the n-th root of the trace of (AᵀA)ⁿ. */
    double stretch() {
        Matrix4d power = matrix.transpose(new Matrix4d()).mul0(matrix);
        double logarithm = 0;
        for (int squarings = 0; squarings < 60; squarings++) {
            double trace = power.m00() + power.m11() + power.m22() + power.m33();
            if (trace == 0) {
                return 0;
            }
            logarithm += Math.scalb(Math.log(trace), -squarings);
            power.set(Arrays.stream(power.get(new double[16]))
                    .map(entry -> entry / trace)
                    .toArray());
            power.mul0(new Matrix4d(power));
        }
        return Math.exp(logarithm / 2);
    }

    /** Returns the point that the map, which must be a contraction, does not move. */
    Vector4d fixedPoint() {
        return new Vector4d(shift).mul(new Matrix4d().sub(matrix).assume(0).invert());
    }
}
