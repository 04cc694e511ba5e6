package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A set of connected variables, which have one value, with the equation or the initial value that defines it. */
final class VariableSet {
    /**
     * {@code target = formula}, or its derivative if there is a {@code time}. All three are of one component. There is no
     * {@code formula} if the equation is not solved for its target.
     */
    record Equation(Variable target, Optional<Variable> time, Optional<Element> formula, Element whole) {}

    final List<Variable> members = new ArrayList<>();
    private @Nullable Equation equation;
    private @Nullable Variable initialized;
    private int searched;
    private boolean isReset;

    VariableSet(Variable first) {
        members.add(first);
    }

    void define(Equation definition) {
        if (equation != null) {
            throw definition
                    .whole()
                    .error("'" + definition.target().fullName() + "' already has an equation, in the component '"
                            + equation.target().component.name + "' on line "
                            + equation.whole().place.line());
        }
        equation = definition;
    }

    Optional<Equation> equation() {
        return Optional.ofNullable(equation);
    }

    /** Makes the value a state, whose rate is 0 unless an equation gives it. */
    void markAsReset() {
        isReset = true;
    }

    boolean isState() {
        return isReset || (equation != null && equation.time().isPresent());
    }

    /** The member that has the initial value. Members are only ever added, so each is looked at once. */
    Optional<Variable> initialized() {
        for (; searched < members.size(); searched++) {
            Variable member = members.get(searched);
            if (member.initialValue().isPresent() && initialized != null) {
                throw member.element.error("'" + member.fullName() + "' has an initial value, and so has '"
                        + initialized.fullName() + "', to which it is connected");
            }
            initialized = member.initialValue().isPresent() ? member : initialized;
        }
        return Optional.ofNullable(initialized);
    }

    /** The member that the value comes from, and whose name and unit it has. */
    Variable owner() {
        return equation != null ? equation.target() : initialized().orElse(members.get(0));
    }

    boolean isMarked(String term) {
        return members.stream().anyMatch(member -> member.isMarked(term));
    }
}
