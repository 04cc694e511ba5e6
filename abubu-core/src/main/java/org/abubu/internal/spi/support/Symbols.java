package org.abubu.internal.spi.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the ASCII names of fields and parameters into the symbols of a figure. */
public final class Symbols {
    private static final List<String> GREEK = List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda"
                    + " mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega")
            .split(" "));
    private static final String LETTERS = "αβγδεζηθικλμνξοπρστυφχψω";
    private static final Pattern SYMBOL = Pattern.compile("(\\p{L}+)(?:_([\\p{L}\\p{N}]{1,4}))?");

    private Symbols() {}

    /** Returns {@code τ_{d} (ms)} for {@code tau_d} and {@code ms}. A name made of words stays as it is. */
    public static String label(String name, String unit) {
        return symbol(name) + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    /** Returns a title such as {@code t = 12.5 ms}, without the noise of steps × dt. */
    public static String time(double time, String unit) {
        double rounded = new BigDecimal(time).round(new MathContext(7)).doubleValue();
        return ("t = " + Numbers.text(rounded) + " " + unit).strip();
    }

    private static String symbol(String name) {
        Matcher parts = SYMBOL.matcher(name);
        if (!parts.matches()) {
            return name;
        }
        int greek = GREEK.indexOf(parts.group(1));
        String base = greek < 0 ? parts.group(1) : LETTERS.substring(greek, greek + 1);
        return parts.group(2) == null || base.length() > 2
                ? (greek < 0 ? name : base)
                : base + "_{" + parts.group(2) + "}";
    }
}
