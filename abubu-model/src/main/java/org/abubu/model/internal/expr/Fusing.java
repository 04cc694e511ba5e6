package org.abubu.model.internal.expr;

import java.util.List;

/** Rewrites differences and exponents as a product plus a term, which a processor computes in one instruction. */
public final class Fusing {
    /** In (x + b) a = a x + a b, the rounding of a larger a b would show in the exponential. */
    private static final double LARGEST_SHIFT = 16;

    private Fusing() {}

    public static List<Expr> apply(Algebra algebra, List<Expr> roots) {
        return algebra.rewrite(roots, (node, args) -> {
            Expr copy = algebra.copy(node, args);
            return copy.op() == Op.SUB
                    ? difference(algebra, copy)
                    : copy.op() == Op.EXP ? exponential(algebra, copy) : copy;
        });
    }

    private static Expr difference(Algebra algebra, Expr node) {
        Expr a = node.arg(0);
        Expr b = node.arg(1);
        if (isScaled(b)) {
            return algebra.add(a, algebra.mul(-b.arg(0).value(), b.arg(1)));
        }
        return a.op() == Op.MUL && b.isNumber() ? algebra.add(a, algebra.number(-b.value())) : node;
    }

    private static boolean isScaled(Expr node) {
        return node.op() == Op.MUL && node.arg(0).isNumber();
    }

    private static Expr exponential(Algebra algebra, Expr node) {
        Sum sum = new Sum(node.arg(0));
        if (sum.terms.size() != 1 || !(Math.abs(sum.constant) <= LARGEST_SHIFT)) {
            return node;
        }
        Expr term = sum.terms.keySet().iterator().next();
        return algebra.make(Op.EXP, algebra.add(algebra.mul(sum.weight(term), term), algebra.number(sum.constant)));
    }
}
