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

    /** Copies single numbers. The places are in pairs, where to and then from where, and count from {@code first}. */
    public static void copy(Object array, int first, int[] places) {
        if (array instanceof float[] floats) {
            for (int k = 0; k < places.length; k += 2) {
                floats[first + places[k]] = floats[first + places[k + 1]];
            }
        } else {
            double[] doubles = (double[]) array;
            for (int k = 0; k < places.length; k += 2) {
                doubles[first + places[k]] = doubles[first + places[k + 1]];
            }
        }
    }

    /** Returns the largest of some numbers and an earlier result, or NaN if one is NaN. A new largest is rare, so the branch costs nothing. */
    public static double largest(Object array, int at, int count, double earlier) {
        if (array instanceof float[] floats) {
            float largest = (float) earlier;
            for (int i = at; i < at + count; i++) {
                if (!(floats[i] <= largest)) {
                    largest = Math.max(largest, floats[i]);
                }
            }
            return largest;
        }
        double[] doubles = (double[]) array;
        double largest = earlier;
        for (int i = at; i < at + count; i++) {
            if (!(doubles[i] <= largest)) {
                largest = Math.max(largest, doubles[i]);
            }
        }
        return largest;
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
