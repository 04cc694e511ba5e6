package org.abubu.plot.internal.viewer;

import java.util.Locale;
import org.abubu.internal.spi.support.Numbers;

/** Numbers short enough for a control or the status line. */
final class ShortNumbers {
    private ShortNumbers() {}

    static String of(double value, int digits) {
        double size = Math.abs(value);
        if (Double.isFinite(value) && size != 0 && (size < 1e-3 || size >= 1e7)) {
            return String.format(Locale.ROOT, "%." + (Math.min(digits, 4) - 1) + "e", value)
                    .replaceFirst("\\.?0*e\\+?(-?)0*", "e$1");
        }
        return Numbers.text(size >= Math.pow(10, digits) ? Math.rint(value) : Numbers.round(value, digits));
    }

    /** Writes a rate with three digits and a metric prefix, such as "41.5 M". */
    static String rate(double value) {
        int thousands = (int) Math.max(0, Math.min(4, Math.log10(Math.max(1, value)) / 3));
        double scaled = value / Math.pow(1000, thousands);
        String format = scaled < 10 ? "%.2f" : scaled < 100 ? "%.1f" : "%.0f";
        return String.format(Locale.ROOT, format, scaled) + (thousands == 0 ? "" : " " + " kMGT".charAt(thousands));
    }
}
