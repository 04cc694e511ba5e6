package org.abubu.model.internal.expr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Takes out of expressions the largest parts that depend on time alone. The host works those out in float64, so that a
 * pulse or a phase is as sharp after an hour as at the start.
 */
public final class Hoisting {
    /** Starts the name that stands for a part; its number follows. */
    public static final String PREFIX = "$clock";

    private final Algebra algebra;
    private final Reach timed;
    private final Reach local;
    private final Map<Expr, Expr> parts = new LinkedHashMap<>();

    public Hoisting(Algebra algebra, Predicate<String> times) {
        this.algebra = algebra;
        timed = new Reach(node -> times.test(node.name()));
        local = new Reach(node -> node.op().isInput() && !times.test(node.name()));
    }

    /** The parts taken out so far, by number. */
    public List<Expr> parts() {
        return List.copyOf(parts.keySet());
    }

    public List<Expr> apply(List<Expr> roots) {
        List<Expr> wrapped = wrapPhases(roots);
        Map<Expr, Expr> names = new LinkedHashMap<>();
        for (Expr node : Expr.order(wrapped, local::from)) {
            if (!local.from(node) && !node.isNumber()) {
                names.put(node, parts.computeIfAbsent(node, unused -> algebra.name(PREFIX + parts.size())));
            }
        }
        return algebra.rewrite(
                wrapped, (node, args) -> local.from(node) ? algebra.copy(node, args) : names.getOrDefault(node, node));
    }

    /** In sin(k x - w t), the part w t can be reduced to one turn before it is rounded. */
    private List<Expr> wrapPhases(List<Expr> roots) {
        return algebra.rewrite(roots, (node, args) -> {
            boolean periodic = node.op() == Op.SIN || node.op() == Op.COS || node.op() == Op.TAN;
            if (!periodic || !timed.from(node)) {
                return algebra.copy(node, args);
            }
            Sum sum = new Sum(args.get(0));
            Expr[] halves = {algebra.number(sum.constant), algebra.number(0)};
            sum.terms.forEach((term, weight) -> {
                int half = local.from(term) ? 1 : 0;
                halves[half] = algebra.add(halves[half], algebra.mul(weight, term));
            });
            if (halves[0].isNumber() || halves[1].isNumber()) {
                return algebra.copy(node, args);
            }
            Expr phase = algebra.make(Op.REM, halves[0], algebra.number(2 * Math.PI));
            return algebra.make(node.op(), algebra.add(halves[1], phase));
        });
    }
}
