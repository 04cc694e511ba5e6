package org.abubu.model.internal.system;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;

/** What a file's states and quantities are at time 0, with the file's own parameters. A value is NaN if it needs a grid. */
public final class ValuesAtStart {
    /** The outputs and the intermediate quantities, each name once. */
    public final List<Quantity> quantities;

    private final Map<String, Expr> known = new HashMap<>();
    private final Map<String, Expr> computed = new HashMap<>();

    public ValuesAtStart(EquationSystem system) {
        Set<String> seen = new HashSet<>();
        quantities = Stream.concat(system.outputs().stream(), system.quantities().stream())
                .filter(each -> seen.add(each.name()))
                .toList();
        Algebra algebra = new Algebra();
        known.put(Reserved.TIME, algebra.number(0));
        known.put(Reserved.OWN_STIMULUS, algebra.number(1));
        system.parameters().forEach(each -> known.put(each.name(), algebra.number(each.value())));
        List<Expr> starts =
                algebra.substitute(system.states().stream().map(State::initial).toList(), known);
        for (int i = 0; i < starts.size(); i++) {
            known.put(system.states().get(i).name(), starts.get(i));
        }
        List<Expr> values =
                algebra.substitute(quantities.stream().map(Quantity::value).toList(), known);
        for (int i = 0; i < values.size(); i++) {
            computed.put(quantities.get(i).name(), values.get(i));
        }
    }

    public double ofState(String name) {
        return number(known, name);
    }

    public double ofQuantity(String name) {
        return number(computed, name);
    }

    private static double number(Map<String, Expr> values, String name) {
        Expr value = values.get(name);
        return value != null && value.isNumber() ? value.value() : Double.NaN;
    }
}
