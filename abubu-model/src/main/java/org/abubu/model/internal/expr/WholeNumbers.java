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

    private static final Set<Op> FUNCTIONS = Set.of(Op.SQRT, Op.POW, Op.LOG10);

    /** A higher power of 2 is beyond the whole numbers of float64. */
    private static final int BITS_OF_EXPONENT = 6;

    private WholeNumbers() {}

    /**
     * Returns the nodes from which only arithmetic leads to a jump. A threshold counts as one only if it holds no
     * fraction, so that the many thresholds of cell models keep their cheap divisions.
     */
    public static Set<Expr> needed(List<Expr> roots) {
        return beforeJumps(roots, ARITHMETIC);
    }

    /**
     * Rewrites the roots, powers and decimal logarithms that lead to a jump, so that their whole results are exact, as C's
     * are. The fast functions of cards and of our loops can be a digit off, which makes flr(2^3) 7.
     */
    public static List<Expr> exactly(Algebra algebra, List<Expr> roots) {
        Set<Expr> functions = beforeJumps(roots, FUNCTIONS);
        return functions.isEmpty()
                ? roots
                : algebra.rewrite(roots, (node, args) -> {
                    Expr plain = node.op().isInput() ? node : algebra.copy(node, args);
                    return functions.contains(node) && plain.op() == node.op() ? exact(algebra, plain) : plain;
                });
    }

    private static Expr exact(Algebra algebra, Expr node) {
        if (node.op() == Op.POW) {
            return wholePower(algebra, node.arg(0), node.arg(1), node);
        }
        Expr nearest = algebra.make(Op.FLOOR, algebra.add(node, algebra.number(0.5)));
        Expr back = node.op() == Op.SQRT
                ? algebra.mul(nearest, nearest)
                : wholePower(algebra, algebra.number(10), nearest, algebra.number(-1));
        return algebra.make(Op.IF, algebra.make(Op.EQ, back, node.arg(0)), nearest, node);
    }

    /** Multiplies the power out by the bits of its exponent, if that is whole and small. */
    private static Expr wholePower(Algebra algebra, Expr base, Expr exponent, Expr otherwise) {
        Expr one = algebra.number(1);
        Expr rest = algebra.make(Op.ABS, exponent);
        Expr product = one;
        Expr square = base;
        for (int bit = 0; bit < BITS_OF_EXPONENT; bit++) {
            Expr half = algebra.make(Op.FLOOR, algebra.mul(0.5, rest));
            product = algebra.mul(
                    product, algebra.make(Op.IF, algebra.make(Op.GT, rest, algebra.mul(2, half)), square, one));
            square = algebra.mul(square, square);
            rest = half;
        }
        Expr fits = algebra.make(
                Op.AND,
                algebra.make(Op.EQ, rest, algebra.number(0)),
                algebra.make(Op.EQ, exponent, algebra.make(Op.FLOOR, exponent)));
        Expr negative = algebra.make(Op.LT, exponent, algebra.number(0));
        return algebra.make(Op.IF, fits, algebra.make(Op.IF, negative, algebra.div(one, product), product), otherwise);
    }

    private static Set<Expr> beforeJumps(List<Expr> roots, Set<Op> wanted) {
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
        needed.removeIf(node -> !wanted.contains(node.op()));
        return needed;
    }
}
