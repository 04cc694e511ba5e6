package org.abubu.plot.internal.viewer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.sim.Parameter;

/** The values along a slider. */
public record SliderScale(double low, double high, boolean logarithmic, boolean whole) {
    /**
     * Spans a parameter's range, logarithmically if that is positive and over two decades wide. Without a range it runs
     * from 0 to twice a typical value.
     */
    public static SliderScale of(Parameter parameter, double typical) {
        boolean whole = parameter.kind() == Parameter.Kind.INTEGER;
        double[] ends = parameter.range().orElse(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
        if (Double.isFinite(ends[1] - ends[0])) {
            return new SliderScale(ends[0], ends[1], ends[0] > 0 && ends[1] > 100 * ends[0], whole);
        }
        double reach = typical != 0 ? Math.min(Math.abs(typical), Double.MAX_VALUE / 4) : whole ? 10 : 1;
        double middle = typical == 0 ? 0 : Math.copySign(reach, typical);
        return new SliderScale(Math.max(ends[0], middle - reach), Math.min(ends[1], middle + reach), false, whole);
    }

    /** Returns a value's place, from 0 to 1 within the track. */
    public double place(double value) {
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    /** Returns the value at a place, rounded to the precision of a mouse. */
    public double value(double place) {
        double exact = logarithmic ? low * Math.pow(high / low, place) : low + place * (high - low);
        double rounded;
        if (whole) {
            rounded = Math.rint(logarithmic ? Numbers.round(exact, 2) : exact);
        } else if (logarithmic) {
            rounded = Numbers.round(exact, 3);
        } else {
            int decimals = (int) Math.ceil(-Math.log10(Math.max(Double.MIN_VALUE, (high - low) / 150)));
            rounded = BigDecimal.valueOf(exact)
                    .setScale(decimals, RoundingMode.HALF_EVEN)
                    .doubleValue();
        }
        double least = whole ? Math.ceil(low) : low;
        double most = whole ? Math.floor(high) : high;
        return place <= 0 ? least : place >= 1 ? most : Math.max(least, Math.min(most, rounded));
    }
}
