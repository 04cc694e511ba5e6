package org.abubu.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.State;

/** Evaluates what a reader made, at the initial state and the default parameters unless told otherwise. */
final class AtStart {
    private final EquationSystem system;
    private final Map<String, Double> values = new HashMap<>(Map.of(Reserved.TIME, 0.0, Reserved.OWN_STIMULUS, 1.0));

    AtStart(Equations equations) {
        system = equations.system();
        system.parameters().forEach(parameter -> values.put(parameter.name(), parameter.value()));
    }

    AtStart with(String name, double value) {
        values.put(name, value);
        return this;
    }

    double initial(String state) {
        return value(state(state).initial());
    }

    double rate(String state) {
        return value(state(state).rate());
    }

    private State state(String name) {
        return system.states().stream()
                .filter(state -> state.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    double value(Expr expression) {
        Tape tape = new Tape(List.of(expression), 1);
        for (int i = 0; i < tape.inputs().size(); i++) {
            String name = tape.inputs().get(i).name();
            tape.fill(i, values.containsKey(name) ? Objects.requireNonNull(values.get(name)) : initial(name));
        }
        tape.run();
        return tape.get(0, 0);
    }
}
