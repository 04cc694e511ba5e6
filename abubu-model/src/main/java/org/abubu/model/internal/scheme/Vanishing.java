package org.abubu.model.internal.scheme;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;

/**
 * A parameter that is folded in as 0 removes its terms, even those that are not finite, such as {@code k*ln(x)} at x = 0.
 * This class makes a moving parameter do the same.
 */
final class Vanishing {
    private static final Set<Op> PARTIAL = Set.of(Op.LOG, Op.LOG10, Op.SQRT, Op.POW, Op.EXP);

    private Vanishing() {}

    static List<Expr> guard(Algebra algebra, List<Expr> roots) {
        Reach moving = new Reach(node -> Inputs.isMoving(node.name()));
        if (roots.stream().noneMatch(moving::from)) {
            return roots;
        }
        Reach other = new Reach(node -> node.op().isInput() && !Inputs.isMoving(node.name()));
        Reach spatial = new Reach(Expr::isSpatial);
        Reach risky = new Reach(node -> PARTIAL.contains(node.op()) || divides(node));
        Expr zero = algebra.number(0);
        Map<Expr, Expr> vanishes = new HashMap<>(); // The condition on which each node is 0.
        return algebra.rewrite(roots, (node, args) -> {
            Expr copy = algebra.copy(node, args);
            if (!moving.from(node) || spatial.from(node)) {
                return copy;
            }
            Expr condition = zero;
            int factors = node.op() == Op.MUL ? 2 : node.op() == Op.DIV || node.op() == Op.NEG ? 1 : 0;
            boolean needed = false;
            for (int i = 0; i < factors; i++) {
                Expr own = vanishes.getOrDefault(node.arg(i), zero);
                condition = algebra.make(Op.OR, condition, own);
                needed |= !own.is(0) && (divides(node) || (factors == 2 && risky.from(node.arg(1 - i))));
            }
            Expr guarded = needed ? algebra.make(Op.IF, condition, zero, copy) : copy;
            vanishes.put(node, other.from(node) ? condition : algebra.make(Op.EQ, guarded, zero));
            return guarded;
        });
    }

    private static boolean divides(Expr node) {
        return node.op() == Op.DIV && !node.arg(1).isNumber();
    }
}
