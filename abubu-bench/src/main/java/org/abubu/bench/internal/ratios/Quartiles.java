package org.abubu.bench.internal.ratios;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The median of some numbers and the quartiles around it, each interpolated between the two nearest. */
record Quartiles(double lower, double median, double upper) {
    static Quartiles of(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return new Quartiles(at(sorted, 0.25), at(sorted, 0.5), at(sorted, 0.75));
    }

    /** Divides turn by turn, so that a slow spell of the machine cancels. */
    static Quartiles ofRatios(double[] above, double[] below) {
        return of(IntStream.range(0, above.length)
                .mapToDouble(turn -> above[turn] / below[turn])
                .toArray());
    }

    private static double at(double[] sorted, double share) {
        double place = share * (sorted.length - 1);
        double low = sorted[(int) place];
        return low + (place % 1) * (sorted[(int) Math.ceil(place)] - low);
    }

    @Override
    public String toString() {
        return rounded(median) + " (" + rounded(lower) + " to " + rounded(upper) + ")";
    }

    /** Returns three significant digits. */
    static String rounded(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString()
                : Double.toString(value);
    }
}
