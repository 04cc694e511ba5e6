package org.abubu.sim;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;

/**
 * A setting that a scenario offers to the command, the viewer and programs. It is an immutable description, known by its
 * name; each {@link Simulation} holds its own value. Numbers and toggles are held as doubles, the rest as text.
 */
public final class Parameter {
    /** What values a parameter takes. */
    public enum Kind {
        /** A finite number. */
        REAL,
        /** A whole number. */
        INTEGER,
        /** On (1) or off (0). */
        TOGGLE,
        /** One of a list of words. As a number, it is the word's index. */
        CHOICE,
        /** Any text, such as a formula. */
        TEXT
    }

    /** What a change does to a running simulation. */
    public enum Effect {
        /** It goes on from its present state. */
        LIVE,
        /** It starts again from step 0. */
        RESETS,
        /** Its scenario is defined again, and it starts from step 0. */
        REBUILDS
    }

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final String name;
    private final Kind kind;
    private final Object defaultValue;
    private final List<String> choices;

    // Set only on a fresh copy, before it is returned.
    private double min = Double.NEGATIVE_INFINITY;
    private double max = Double.POSITIVE_INFINITY;
    private Effect effect = Effect.LIVE;
    private String description = "";
    private String group = "";

    private Parameter(String name, Kind kind, Object defaultValue, List<String> choices) {
        this.name = Labels.checked("parameter", name);
        this.kind = kind;
        this.choices = choices;
        this.defaultValue = parse(defaultValue);
    }

    /** Makes a real parameter with this default. */
    public static Parameter real(String name, double value) {
        return new Parameter(name, Kind.REAL, value, List.of());
    }

    /** Makes a whole-number parameter with this default. */
    public static Parameter integer(String name, int value) {
        return new Parameter(name, Kind.INTEGER, value, List.of());
    }

    /** Makes an on-or-off parameter with this default. */
    public static Parameter toggle(String name, boolean value) {
        return new Parameter(name, Kind.TOGGLE, value, List.of());
    }

    /** Makes a choice among words, of which the first is the default. */
    public static Parameter choice(String name, String... choices) {
        if (choices.length == 0) {
            throw new IllegalArgumentException("parameter '" + name + "' needs at least one choice");
        }
        return new Parameter(name, Kind.CHOICE, choices[0], List.of(choices));
    }

    /** Makes a text parameter with this default. */
    public static Parameter text(String name, String value) {
        return new Parameter(name, Kind.TEXT, value, List.of());
    }

    private Parameter copy() {
        Parameter copy = new Parameter(name, kind, defaultValue, choices);
        copy.min = min;
        copy.max = max;
        copy.effect = effect;
        copy.description = description;
        copy.group = group;
        return copy;
    }

    /** Returns this number with the least and greatest values allowed. They are also its slider's ends. */
    public Parameter range(double min, double max) {
        if ((kind != Kind.REAL && kind != Kind.INTEGER) || !(min < max)) {
            throw new IllegalArgumentException("parameter '" + name + "' cannot have the range " + min + " to " + max);
        }
        Parameter copy = copy();
        copy.min = min;
        copy.max = max;
        copy.parse(defaultValue);
        return copy;
    }

    /** Returns this parameter with {@link Effect#RESETS}. */
    public Parameter resets() {
        Parameter copy = copy();
        copy.effect = Effect.RESETS;
        return copy;
    }

    /** Returns this parameter with {@link Effect#REBUILDS}. */
    public Parameter rebuilds() {
        Parameter copy = copy();
        copy.effect = Effect.REBUILDS;
        return copy;
    }

    /** Returns this parameter with a few words on its meaning and unit. */
    public Parameter description(String description) {
        Parameter copy = copy();
        copy.description = description;
        return copy;
    }

    /** Returns this parameter under a heading, which the viewer's controls are grouped by. */
    public Parameter group(String group) {
        Parameter copy = copy();
        copy.group = group;
        return copy;
    }

    /**
     * Checks a value, given as a number, a boolean or text, and returns it as a {@code Double} or a {@code String}.
     *
     * @throws IllegalArgumentException if it is of the wrong kind or out of range
     */
    public Object parse(Object value) {
        String text = value instanceof Number number ? Numbers.text(number.doubleValue()) : value.toString();
        return switch (kind) {
            case TEXT -> value instanceof BigDecimal exact ? exact.toString() : text;
            case CHOICE -> Names.require(name, text.strip(), choices);
            case TOGGLE -> toggle(text);
            case REAL, INTEGER -> number(text.strip());
        };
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

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what values it takes. */
    public Kind kind() {
        return kind;
    }

    /** Returns what a change does. */
    public Effect effect() {
        return effect;
    }

    /** Returns the default, as {@link #parse} would. */
    public Object defaultValue() {
        return defaultValue;
    }

    /** Returns the least and greatest values allowed, if it has a range. */
    public Optional<double[]> range() {
        return Double.isInfinite(min) && Double.isInfinite(max)
                ? Optional.empty()
                : Optional.of(new double[] {min, max});
    }

    /** Returns the words of a choice, or an empty list. */
    public List<String> choices() {
        return choices;
    }

    /** Returns the description, or an empty string. */
    public String description() {
        return description;
    }

    /** Returns the group, or an empty string. */
    public String group() {
        return group;
    }

    @Override
    public String toString() {
        return name;
    }
}
