package org.abubu.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.abubu.model.internal.system.Currents;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.ValuesAtStart;

/** A name that a model's file defines, with its unit and value. It is immutable. */
public final class ModelVariable {
    /** What a name stands for. */
    public enum Kind {
        /** A number that users may set. */
        PARAMETER,
        /** A variable that a run advances. */
        STATE,
        /** An intermediate quantity that is a term of the membrane potential's rate. */
        CURRENT,
        /** Any other intermediate quantity or output. */
        QUANTITY
    }

    private final Kind kind;
    private final String name;
    private final String unit;
    private final double value;
    private final String description;

    private ModelVariable(Kind kind, String name, String unit, double value, String description) {
        this.kind = kind;
        this.name = name;
        this.unit = unit;
        this.value = value;
        this.description = description;
    }

    static List<ModelVariable> all(EquationSystem system) {
        List<ModelVariable> all = new ArrayList<>();
        ValuesAtStart start = new ValuesAtStart(system);
        system.parameters()
                .forEach(each -> all.add(
                        new ModelVariable(Kind.PARAMETER, each.name(), each.unit(), each.value(), each.description())));
        system.states()
                .forEach(each -> all.add(new ModelVariable(
                        Kind.STATE, each.name(), each.unit(), start.ofState(each.name()), each.description())));
        Set<String> currents = Currents.of(system);
        for (Quantity each : start.quantities) {
            Kind kind = currents.contains(each.name()) ? Kind.CURRENT : Kind.QUANTITY;
            all.add(new ModelVariable(
                    kind, each.name(), each.unit(), start.ofQuantity(each.name()), each.description()));
        }
        return List.copyOf(all);
    }

    /** Returns what the name stands for. */
    public Kind kind() {
        return kind;
    }

    /** Returns the name, as options and builders take it. */
    public String name() {
        return name;
    }

    /** Returns the unit as the file names it, or an empty text if the file gives none. */
    public String unit() {
        return unit;
    }

    /** Returns the value at the file's own start, or NaN if that depends on the cell's place or on chance. */
    public double value() {
        return value;
    }

    /** Returns what a Myokit file says of the name, on one line, or an empty text. */
    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return (kind.name().toLowerCase(Locale.ROOT) + " " + name + " = " + value + " " + unit).strip();
    }
}
