package org.abubu.internal.spi.draw;

import org.abubu.Field;
import org.jspecify.annotations.Nullable;

/** The ends of an axis or of a colour scale. */
public final class Ranges {
    private Ranges() {}

    public static double[] checked(double low, double high) {
        if (!Double.isFinite(high - low) || low == high) {
            throw new IllegalArgumentException("a range needs two different finite ends, not " + low + " and " + high);
        }
        return new double[] {low, high};
    }

    /** Returns the fixed range, or if that is null the range of the field's finite values. */
    public static double[] of(double @Nullable [] fixed, Field field) {
        return fixed != null
                ? fixed.clone()
                : field.finiteRange().map(ends -> around(ends[0], ends[1])).orElseGet(() -> new double[] {0, 1});
    }

    /** Returns a range for data. The range has a width even if the data are constant or absent. */
    public static double[] around(double least, double greatest) {
        if (!(least <= greatest)) {
            return new double[] {0, 1};
        }
        if (greatest - least > 1e-30) {
            return new double[] {least, greatest};
        }
        double half = Math.abs(least) < 1e-20 ? 1 : Math.abs(least) / 20;
        return new double[] {least - half, greatest + half};
    }
}
