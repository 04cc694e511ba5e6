package org.abubu.model.internal.myokit;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.model.internal.expr.Parser;

/** Knows the units of time and of voltage, which are the only ones that the reader converts. */
final class MmtUnits {
    /** A name, and perhaps a multiplier in brackets, as in {@code V (0.001)}. */
    private static final Pattern SIMPLE = Pattern.compile("(\\w+)\\s*(?:\\(\\s*(\\S+?)\\s*\\))?");

    private static final Map<String, Double> PREFIXES =
            Map.of("", 1e3, "k", 1e6, "d", 100.0, "c", 10.0, "m", 1.0, "u", 1e-3, "n", 1e-6, "p", 1e-9);
    private static final Map<String, Double> MILLISECONDS = Map.of(
            "second", 1e3, "minute", 6e4, "h", 3.6e6, "hr", 3.6e6, "hour", 3.6e6, "day", 8.64e7, "wk", 6.048e8, "week",
            6.048e8);
    private static final Map<String, Double> MILLIVOLTS = Map.of("volt", 1e3, "Volt", 1e3);

    private MmtUnits() {}

    static Optional<Double> milliseconds(String unit) {
        return size(unit, "s", MILLISECONDS);
    }

    static Optional<Double> millivolts(String unit) {
        return size(unit, "V", MILLIVOLTS);
    }

    private static Optional<Double> size(String unit, String symbol, Map<String, Double> named) {
        Matcher parts = SIMPLE.matcher(unit);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String name = parts.group(1);
        String multiplier = Objects.requireNonNullElse(parts.group(2), "1");
        return Optional.ofNullable(
                        name.endsWith(symbol) ? PREFIXES.get(name.substring(0, name.length() - 1)) : named.get(name))
                .filter(size -> Parser.isNumber(multiplier))
                .map(size -> size * Double.parseDouble(multiplier))
                .filter(size -> size > 0 && Double.isFinite(size));
    }
}
