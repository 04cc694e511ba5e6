package org.abubu.model.internal.run;

import java.util.Locale;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.system.Options;

/** Lengths of steps that read well in a trace. */
final class Steps {
    private static final double MANY = 10_000;

    private Steps() {}

    /** The largest of 1, 2 or 5 times a power of ten that is no more than the limit. */
    static double round(double limit) {
        int exponent = (int) Math.floor(Math.log10(limit) + 1e-9);
        double digit = limit / Math.pow(10, exponent) + 1e-6;
        return Double.parseDouble((digit >= 5 ? 5 : digit >= 2 ? 2 : 1) + "e" + exponent);
    }

    /**
     * A step of at most the limit that ends at a time: a round one if one is near, and else a share of the time.
     *
     * @param duration the usual length of a run whose steps are dear, or else 0
     */
    static double landing(double limit, double time, double duration) {
        double longest = round(limit);
        // Among many steps, one of 4 times a power of ten saves half of those of 2.
        double twice = Numbers.tidy(2 * longest);
        if (twice <= limit && duration > MANY * twice && divides(twice, time)) {
            return twice;
        }
        for (double step = longest; step > longest / 6; step = round(0.9 * step)) {
            if (divides(step, time)) {
                return step;
            }
        }
        return time / Math.ceil(time / longest);
    }

    private static boolean divides(double step, double time) {
        double count = time / step;
        return count > 0.5 && Math.abs(count - Math.rint(count)) <= 1e-12 * count;
    }

    static String describe(double dt, String unit) {
        return ("dt = " + Numbers.text(Numbers.tidy(dt)) + " " + unit).strip();
    }

    static String word(Options.Method method) {
        return method.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
