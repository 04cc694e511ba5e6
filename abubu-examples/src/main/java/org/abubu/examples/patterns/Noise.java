package org.abubu.examples.patterns;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.abubu.Field;

/** Repeatable noise, from Chris Wellons's lowbias32 integer hash. */
public final class Noise {
    private Noise() {}

    /** Sets each cell to a function of its number in the stream s. A volume's slices count as further rows. */
    static void fill(Field field, long s, DoubleUnaryOperator value) {
        int nx = field.grid().width();
        int ny = field.grid().height() * field.grid().depth();
        double[] values = new double[nx * ny];
        Arrays.setAll(values, cell -> value.applyAsDouble(h(cell % nx, cell / nx, s, nx, ny)));
        field.write(values);
    }

    /** Returns a number in [0, 1) for cell (i, j) of an nx × ny grid, in the stream s. */
    public static double h(int i, int j, long s, int nx, int ny) {
        int x = 1 + i + nx * j + (int) s * nx * ny;
        x = (x ^ x >>> 16) * 0x7feb352d;
        x = (x ^ x >>> 15) * 0x846ca68b;
        return ((x ^ x >>> 16) >>> 8) * 0x1p-24;
    }
}
