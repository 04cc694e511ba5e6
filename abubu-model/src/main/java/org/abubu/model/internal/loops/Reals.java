package org.abubu.model.internal.loops;

import java.util.Arrays;

/** The two kinds of number that loops compute with. An array is a {@code float[]} or a {@code double[]} to match. */
public enum Reals {
    SINGLE(Float.BYTES, 23, Float.MAX_EXPONENT),
    DOUBLE(Double.BYTES, 52, Double.MAX_EXPONENT);

    public final int bytes;

    /** The number of bits after the binary point. */
    final int fraction;

    /** The greatest exponent, which is also the bias of a stored exponent. */
    final int bias;

    Reals(int bytes, int fraction, int bias) {
        this.bytes = bytes;
        this.fraction = fraction;
        this.bias = bias;
    }

    public double leastNormal() {
        return Math.scalb(1.0, 1 - bias);
    }

    double round(double value) {
        return this == SINGLE ? (float) value : value;
    }

    public Object array(int length) {
        return this == SINGLE ? new float[length] : new double[length];
    }

    public static double get(Object array, int at) {
        return array instanceof float[] floats ? floats[at] : ((double[]) array)[at];
    }

    public static void set(Object array, int at, double value) {
        if (array instanceof float[] floats) {
            floats[at] = (float) value;
        } else {
            ((double[]) array)[at] = value;
        }
    }

    public static void copy(Object array, int from, int to) {
        if (array instanceof float[] floats) {
            floats[to] = floats[from];
        } else {
            ((double[]) array)[to] = ((double[]) array)[from];
        }
    }

    public static void fill(Object array, int count, double value) {
        if (array instanceof float[] floats) {
            Arrays.fill(floats, 0, count, (float) value);
        } else {
            Arrays.fill((double[]) array, 0, count, value);
        }
    }

    public static void read(Object array, int at, int count, double[] into, int first) {
        if (array instanceof float[] floats) {
            for (int i = 0; i < count; i++) {
                into[first + i] = floats[at + i];
            }
        } else {
            System.arraycopy(array, at, into, first, count);
        }
    }

    /** Fills the start of {@code into} from the positions that a table lists from {@code at} on. */
    public static void gather(Object array, int[] table, int at, int count, Object into) {
        if (array instanceof float[] from) {
            float[] to = (float[]) into;
            for (int i = 0; i < count; i++) {
                to[i] = from[table[at + i]];
            }
        } else {
            double[] from = (double[]) array;
            double[] to = (double[]) into;
            for (int i = 0; i < count; i++) {
                to[i] = from[table[at + i]];
            }
        }
    }
}
