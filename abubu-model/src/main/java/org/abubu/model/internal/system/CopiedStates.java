package org.abubu.model.internal.system;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** Finds the state that a variable only passes on, as {@code V = if(clamped, V_hold, V_ode)} passes on {@code V_ode}. */
public final class CopiedStates {
    // No state has either name.
    private static final String NO_STATE = "";
    private static final String MIXED = "?";

    private final Algebra algebra;
    private final Map<String, Expr> defaults = new HashMap<>();
    private final Set<String> states;
    private final Set<String> voltages;

    /**
     * Prepares for a model.
     *
     * @param parameters the file's own values, which settle the choices that they can
     * @param voltages the states whose unit is a voltage, which a copy may have in another unit
     */
    public CopiedStates(Algebra algebra, Map<String, Double> parameters, Set<String> states, Set<String> voltages) {
        this.algebra = algebra;
        this.states = states;
        this.voltages = voltages;
        parameters.forEach((name, value) -> defaults.put(name, algebra.number(value)));
    }

    /** Returns the state of each variable that copies one, or that chooses between one and values that read no state. */
    public <T> Map<T, String> of(List<T> variables, Function<T, Expr> value) {
        List<Expr> values = algebra.substitute(variables.stream().map(value).toList(), defaults);
        List<String> found = Expr.fold(values, this::passedOn);
        Map<T, String> copies = new LinkedHashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            if (states.contains(found.get(i))) {
                copies.put(variables.get(i), found.get(i));
            }
        }
        return copies;
    }

    private String passedOn(Expr node, List<String> args) {
        if (node.op() == Op.NAME && states.contains(node.name())) {
            return node.name();
        }
        List<String> read = args.stream()
                .skip(node.op() == Op.IF ? 1 : 0)
                .filter(arg -> !arg.equals(NO_STATE))
                .distinct()
                .toList();
        if (read.isEmpty()) {
            return NO_STATE;
        }
        boolean passes = node.op() == Op.IF || (isScaling(node) && voltages.contains(read.get(0)));
        return passes && read.size() == 1 ? read.get(0) : MIXED;
    }

    private static boolean isScaling(Expr node) {
        Expr factor = node.op() == Op.MUL ? node.arg(0) : node.op() == Op.DIV ? node.arg(1) : node;
        return factor.isNumber() && factor.value() > 0;
    }
}
