package org.abubu.sim;

import java.util.List;
import java.util.Optional;
import org.abubu.internal.settings.ParameterSpec;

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
        /** The simulation goes on from its present state. */
        LIVE,
        /** The simulation starts again from step 0. */
        RESETS,
        /** The scenario is defined again, and the simulation starts from step 0. */
        REBUILDS
    }

    final ParameterSpec spec;
    private final String description;
    private final String group;

    private Parameter(ParameterSpec spec, String description, String group) {
        this.spec = spec;
        this.description = description;
        this.group = group;
    }

    private Parameter(String name, ParameterSpec.Kind kind, Object value, String... choices) {
        this(ParameterSpec.of(name, kind, value, List.of(choices)), "", "");
    }

    /** Makes a real parameter with this default. */
    public static Parameter real(String name, double value) {
        return new Parameter(name, ParameterSpec.Kind.REAL, value);
    }

    /** Makes a whole-number parameter with this default. */
    public static Parameter integer(String name, int value) {
        return new Parameter(name, ParameterSpec.Kind.INTEGER, value);
    }

    /** Makes an on-or-off parameter with this default. */
    public static Parameter toggle(String name, boolean value) {
        return new Parameter(name, ParameterSpec.Kind.TOGGLE, value);
    }

    /** Makes a choice among words, of which the first is the default. */
    public static Parameter choice(String name, String... choices) {
        if (choices.length == 0) {
            throw new IllegalArgumentException("parameter '" + name + "' needs at least one choice");
        }
        return new Parameter(name, ParameterSpec.Kind.CHOICE, choices[0], choices);
    }

    /** Makes a text parameter with this default. */
    public static Parameter text(String name, String value) {
        return new Parameter(name, ParameterSpec.Kind.TEXT, value);
    }

    /** Returns this number with the least and greatest values allowed. They are also its slider's ends. */
    public Parameter range(double min, double max) {
        return new Parameter(spec.withRange(min, max), description, group);
    }

    /** Returns this parameter with {@link Effect#RESETS}. */
    public Parameter resets() {
        return new Parameter(spec.withEffect(ParameterSpec.Effect.RESETS), description, group);
    }

    /** Returns this parameter with {@link Effect#REBUILDS}. */
    public Parameter rebuilds() {
        return new Parameter(spec.withEffect(ParameterSpec.Effect.REBUILDS), description, group);
    }

    /** Returns this parameter with a few words on its meaning and unit. */
    public Parameter description(String description) {
        return new Parameter(spec, description, group);
    }

    /** Returns this parameter under a heading, which the viewer's controls are grouped by. */
    public Parameter group(String group) {
        return new Parameter(spec, description, group);
    }

    /**
     * Checks a value, given as a number, a boolean or text, and returns it as a {@code Double} or a {@code String}.
     *
     * @throws IllegalArgumentException if it is of the wrong kind or out of range
     */
    public Object parse(Object value) {
        return spec.parse(value);
    }

    /** Returns the name. */
    public String name() {
        return spec.name();
    }

    /** Returns what values the parameter takes. */
    public Kind kind() {
        return switch (spec.kind()) {
            case REAL -> Kind.REAL;
            case INTEGER -> Kind.INTEGER;
            case TOGGLE -> Kind.TOGGLE;
            case CHOICE -> Kind.CHOICE;
            case TEXT -> Kind.TEXT;
        };
    }

    /** Returns what a change does. */
    public Effect effect() {
        return switch (spec.effect()) {
            case LIVE -> Effect.LIVE;
            case RESETS -> Effect.RESETS;
            case REBUILDS -> Effect.REBUILDS;
        };
    }

    /** Returns the default, as {@link #parse} would. */
    public Object defaultValue() {
        return spec.defaultValue();
    }

    /** Returns the least and greatest values allowed, if it has a range. */
    public Optional<double[]> range() {
        boolean unbounded = Double.isInfinite(spec.min()) && Double.isInfinite(spec.max());
        return unbounded ? Optional.empty() : Optional.of(new double[] {spec.min(), spec.max()});
    }

    /** Returns the words of a choice, or an empty list. */
    public List<String> choices() {
        return spec.choices();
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
        return spec.name();
    }
}
