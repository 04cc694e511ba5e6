package org.abubu.model.internal.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.system.EquationSystem;

/** Matches a saved state of one cell to a model's variables. */
public final class GivenState {
    private static final int MOST_LISTED = 8;

    private GivenState() {}

    /**
     * Returns a value for each state, by its exact name. A state that lacks some variables is more likely cut short or
     * another model's than meant, and so is refused.
     *
     * @param source what messages call the values
     */
    public static Map<String, Double> match(EquationSystem system, String source, Map<String, Double> given) {
        List<String> states = system.stateNames();
        Map<String, Double> values = new TreeMap<>();
        Map<String, String> spelt = new HashMap<>();
        given.forEach((name, value) -> {
            String state = state(system, states, source, name);
            String earlier = spelt.put(state, name);
            if (earlier != null) {
                throw new IllegalArgumentException(source + ": '" + earlier + "' and '" + name
                        + "' are both the variable '" + state + "'; keep one of them");
            }
            values.put(state, value);
        });
        List<String> missing =
                states.stream().filter(state -> !values.containsKey(state)).toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException(source + ": has no value for "
                    + String.join(", ", missing.subList(0, Math.min(missing.size(), MOST_LISTED)))
                    + (missing.size() > MOST_LISTED ? " and " + (missing.size() - MOST_LISTED) + " more" : "")
                    + "; a state needs every variable of " + system.name() + ", as --save-state writes them");
        }
        system.membrane().potential().ifPresent(potential -> {
            Expr own = system.states().get(states.indexOf(potential)).initial();
            double value = values.getOrDefault(potential, 0.0);
            // The CellML reader turns volts into mV, which a state saved by another program may not have done.
            if (own.isNumber() && own.value() < -20 && value < -0.02 && value > -0.12) {
                throw new IllegalArgumentException(source + ": '" + potential + "' is " + Numbers.text(value)
                        + ", which looks like volts; give it in mV");
            }
        });
        return values;
    }

    private static String state(EquationSystem system, List<String> states, String source, String name) {
        try {
            return Names.requireQualified("variable", name, states);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(source + ": does not fit " + system.name() + ": " + e.getMessage(), e);
        }
    }
}
