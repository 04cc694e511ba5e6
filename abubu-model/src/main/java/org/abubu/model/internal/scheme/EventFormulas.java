package org.abubu.model.internal.scheme;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.Reserved;

/**
 * Evaluates the formulas of events within a step. An operator in space, such as an average, goes in a straight line from
 * its value at the start to that at the end, for which passes of their own store the new values of the variables.
 */
public final class EventFormulas {
    private final Problem problem;
    private final Algebra algebra;
    private final List<Expr> operators;
    private final List<Expr> atEnd;

    /** @param after the values at the end of the step before any jump, or none if there is no step */
    EventFormulas(Problem problem, Map<String, Expr> after) {
        this.problem = problem;
        algebra = problem.algebra;
        operators = operators(problem);
        Map<String, Expr> stored = new HashMap<>(Map.of(Reserved.TIME, algebra.name(Inputs.END_TIME)));
        if (!operators.isEmpty()) {
            after.forEach((state, value) -> stored.put(state, algebra.make(Op.STORED, value)));
        }
        atEnd = after.isEmpty()
                ? operators
                : algebra.substitute(operators, stored).stream()
                        .map(operator -> operator.op() == Op.STENCIL ? operator : algebra.make(Op.STENCIL, operator))
                        .toList();
    }

    private static List<Expr> operators(Problem problem) {
        List<Expr> roots =
                problem.events.stream().flatMap(event -> event.roots().stream()).toList();
        return Expr.order(roots, node -> !node.isSpatial()).stream()
                .filter(Expr::isSpatial)
                .toList();
    }

    /** Returns the most scratch slots that the values at the end of a step take. Each may need a group of four. */
    public static int scratchSlots(Problem problem) {
        Set<String> states = Set.copyOf(problem.states);
        return 4
                * (int) Expr.order(operators(problem)).stream()
                        .filter(node ->
                                node.op() == Op.STORED || node.op() == Op.AVERAGE || states.contains(node.name()))
                        .count();
    }

    /** @param share how much of the step has passed */
    List<Expr> at(Collection<Expr> roots, Map<String, Expr> state, Expr time, Expr share) {
        // Names stand in for the operators, since the state's formulas may have the same ones, which must stay.
        Map<String, Expr> values = new HashMap<>(state);
        for (int i = 0; i < operators.size(); i++) {
            Expr change = algebra.mul(share, algebra.sub(atEnd.get(i), operators.get(i)));
            values.put(
                    standIn(i),
                    share.is(0)
                            ? operators.get(i)
                            : share.is(1) ? atEnd.get(i) : algebra.add(operators.get(i), change));
        }
        return problem.at(
                operators.isEmpty()
                        ? roots
                        : roots.stream().map(this::withStandIns).toList(),
                values,
                time);
    }

    private Expr withStandIns(Expr root) {
        return algebra.replace(root, Expr::isSpatial, node -> algebra.name(standIn(operators.indexOf(node))));
    }

    private static String standIn(int operator) {
        return "$operator" + operator;
    }
}
