package org.abubu.internal.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;

/** The values that a parameter accepts, and what a change does. */
public record ParameterSpec(
        String name, Kind kind, Object defaultValue, List<String> choices, double min, double max, Effect effect) {
    public enum Kind {
        REAL,
        INTEGER,
        TOGGLE,
        CHOICE,
        TEXT
    }

    public enum Effect {
        LIVE,
        RESETS,
        REBUILDS
    }

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    public static ParameterSpec of(String name, Kind kind, Object value, List<String> choices) {
        Checks.name("parameter", name);
        double most = Double.POSITIVE_INFINITY;
        return new ParameterSpec(name, kind, value, choices, -most, most, Effect.LIVE).withParsedDefault();
    }

    private ParameterSpec withParsedDefault() {
        return new ParameterSpec(name, kind, parse(defaultValue), choices, min, max, effect);
    }

    public ParameterSpec withRange(double low, double high) {
        if (!isNumber() || !(low < high)) {
            throw new IllegalArgumentException("parameter '" + name + "' cannot have the range " + low + " to " + high);
        }
        return new ParameterSpec(name, kind, defaultValue, choices, low, high, effect).withParsedDefault();
    }

    public ParameterSpec withEffect(Effect changed) {
        return new ParameterSpec(name, kind, defaultValue, choices, min, max, changed);
    }

    public boolean isNumber() {
        return kind == Kind.REAL || kind == Kind.INTEGER;
    }

    /** Checks a number, a boolean or text, and returns it as a {@code Double} or a {@code String}. */
    public Object parse(Object value) {
        String text = value instanceof Number number ? Numbers.text(number.doubleValue()) : value.toString();
        return switch (kind) {
            case TEXT -> value instanceof BigDecimal exact ? exact.toString() : text;
            case CHOICE -> Names.require(name, text.strip(), choices);
            case TOGGLE -> toggle(text);
            case REAL, INTEGER -> number(text.strip());
        };
    }

    /** Returns a parsed value as text that {@link #parse} accepts. */
    public String format(Object value) {
        if (value instanceof Double number) {
            return kind == Kind.TOGGLE ? Boolean.toString(number != 0) : Numbers.text(number);
        }
        return value.toString();
    }

    private Double toggle(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "1", "true", "on", "yes" -> 1.0;
            case "0", "false", "off", "no" -> 0.0;
            default -> throw refusal("true or false", text);
        };
    }

    private Double number(String text) {
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw refusal("a finite number" + (text.matches("[+-]?\\d*,\\d+") ? " with a decimal point" : ""), text);
        }
        if (kind == Kind.INTEGER && value != Math.rint(value)) {
            throw refusal("a whole number", text);
        }
        if (value < min || value > max) {
            throw refusal("from " + Numbers.text(min) + " to " + Numbers.text(max), text);
        }
        return value;
    }

    private IllegalArgumentException refusal(String wanted, String given) {
        return new IllegalArgumentException("parameter '" + name + "' must be " + wanted + ", not '" + given + "'");
    }
}
