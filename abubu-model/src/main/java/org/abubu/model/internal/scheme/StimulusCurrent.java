package org.abubu.model.internal.scheme;

import java.util.LinkedHashMap;
import java.util.Map;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Reserved;

/** What a model's own stimulus current does besides raising the potential, as when potassium carries its charge. */
final class StimulusCurrent {
    private StimulusCurrent() {}

    /**
     * Returns what the current adds to other variables' rates while it adds 1 to the potential's.
     *
     * @param system as it was read, so that the current is there even if its amplitude is now 0
     * @param known the values of the parameters
     */
    static Map<String, Expr> shares(EquationSystem system, Algebra algebra, Map<String, Expr> known) {
        Map<String, Expr> slopes = new LinkedHashMap<>();
        Expr.order(system.rates()).stream()
                .filter(node -> node.op() == Op.MUL
                        && node.args().stream().anyMatch(arg -> arg.name().equals(Reserved.OWN_STIMULUS)))
                .findFirst()
                .ifPresent(current -> system.states()
                        .forEach(state -> Gates.slope(algebra, state.rate(), current)
                                .ifPresent(slope -> slopes.put(state.name(), algebra.substitute(slope, known)))));
        Expr own = slopes.remove(system.membrane().potential().orElseThrow());
        if (own == null || own.is(0) || system.firstReading()) {
            return Map.of();
        }
        slopes.replaceAll((state, slope) -> algebra.div(slope, own));
        return slopes;
    }
}
