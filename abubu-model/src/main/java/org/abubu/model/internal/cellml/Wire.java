package org.abubu.model.internal.cellml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Variables that connections make one, with whatever gives them their value. */
final class Wire {
    /**
     * {@code target = formula}, or its derivative if there is a {@code time}. All three are of one component.
     */
    record Equation(Variable target, Optional<Variable> time, Element formula, Element whole) {}

    private final List<Variable> members = new ArrayList<>();
    private @Nullable Equation equation;

    Wire(Variable first) {
        members.add(first);
    }

    List<Variable> members() {
        return members;
    }

    void define(Equation definition) {
        if (equation != null) {
            throw definition
                    .whole()
                    .error("'" + definition.target().fullName() + "' already has an equation, in the component '"
                            + equation.target().component().name() + "' on line "
                            + equation.whole().place().line());
        }
        equation = definition;
    }

    Optional<Equation> equation() {
        return Optional.ofNullable(equation);
    }

    boolean isState() {
        return equation != null && equation.time().isPresent();
    }

    /** The member that has the initial value. */
    Optional<Variable> initialized() {
        Variable found = null;
        for (Variable member : members) {
            if (member.initialValue().isPresent() && found != null) {
                throw member.element()
                        .error("'" + member.fullName() + "' has an initial value, and so has '" + found.fullName()
                                + "', to which it is connected");
            }
            found = member.initialValue().isPresent() ? member : found;
        }
        return Optional.ofNullable(found);
    }

    /** The member that the value comes from, and whose name and unit it has. */
    Variable owner() {
        return equation != null ? equation.target() : initialized().orElse(members.get(0));
    }

    boolean isMarked(String term) {
        return members.stream().anyMatch(member -> member.isMarked(term));
    }
}
