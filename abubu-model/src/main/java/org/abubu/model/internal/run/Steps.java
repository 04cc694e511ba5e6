package org.abubu.model.internal.run;

import java.util.Locale;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.system.Options;

/** Lengths of steps that read well in a trace. */
final class Steps {
    private Steps() {}

    /** The largest of 1, 2 or 5 times a power of ten that is no more than the limit. */
    static double round(double limit) {
        int exponent = (int) Math.floor(Math.log10(limit) + 1e-9);
        double digit = limit / Math.pow(10, exponent) + 1e-6;
        return Double.parseDouble((digit >= 5 ? 5 : digit >= 2 ? 2 : 1) + "e" + exponent);
    }

    /** A step of at most the limit that ends at a time: a round one if one is near, and else a share of the time. */
    static double landing(double limit, double time) {
        double longest = round(limit);
        for (double step = longest; step > longest / 6; step = round(0.9 * step)) {
            double count = time / step;
            if (count > 0.5 && Math.abs(count - Math.rint(count)) <= 1e-12 * count) {
                return step;
            }
        }
        return time / Math.ceil(time / longest);
    }

    static String describe(double dt, String unit) {
        return ("dt = " + Numbers.text(Numbers.tidy(dt)) + " " + unit).strip();
    }

    static String word(Options.Method method) {
        return method.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
