package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the arithmetic whose whole results must be exact, because a jump follows: flr(n / 49 + 1) is 2 at 49. */
public final class WholeNumbers {
    private static final Set<Op> JUMPS = Set.of(Op.FLOOR, Op.CEIL, Op.MOD, Op.REM, Op.EQ, Op.NE);
    private static final Set<Op> ARITHMETIC =
            Set.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.NEG, Op.ABS, Op.MIN, Op.MAX, Op.IF);

    private WholeNumbers() {}

    /**
     * Returns the nodes from which only arithmetic leads to a jump. A threshold counts as one only if it holds no
     * fraction, so that the many thresholds of cell models keep their cheap divisions.
     */
    public static Set<Expr> needed(List<Expr> roots) {
        Reach fractional = new Reach(node -> node.isNumber() && node.value() % 1 != 0);
        List<Expr> operands = new ArrayList<>();
        for (Expr node : Expr.order(roots)) {
            boolean threshold = node.op().isComparison() || node.op() == Op.SIGN;
            if (JUMPS.contains(node.op()) || (threshold && !fractional.from(node))) {
                operands.addAll(node.args());
            } else if (node.op() == Op.BESSELJ || node.op() == Op.BESSELI) {
                operands.add(node.arg(0));
            }
        }
        Set<Expr> needed = new HashSet<>(Expr.order(operands, node -> ARITHMETIC.contains(node.op())));
        needed.removeIf(node -> !ARITHMETIC.contains(node.op()));
        return needed;
    }
}
