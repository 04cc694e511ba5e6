package org.abubu.model.internal.expr;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds where expressions jump or bend. A switch is an expression that is constant in between, and changes there. */
public final class Switches {
    private Switches() {}

    /** The switches of the jumps and kinks under the roots. */
    public static List<Expr> of(Algebra algebra, Collection<Expr> roots) {
        Set<Expr> switches = new LinkedHashSet<>();
        for (Expr node : Expr.order(roots)) {
            switch (node.op()) {
                case LT, LE, GT, GE, EQ, NE, NOT, SIGN, FLOOR, CEIL -> switches.add(node);
                case MIN, MAX -> switches.add(algebra.make(Op.LT, node.arg(0), node.arg(1)));
                case ABS -> switches.add(isNegative(algebra, node.arg(0)));
                case REM, MOD -> switches.add(turns(algebra, node));
                default -> {}
            }
        }
        return List.copyOf(switches);
    }

    /** Whether a node's value jumps where its switch changes, and does not only bend. */
    public static boolean jumps(Expr node) {
        return node.op().isTruth()
                || Set.of(Op.SIGN, Op.FLOOR, Op.CEIL, Op.REM, Op.MOD).contains(node.op());
    }

    /** The whole divisors that a remainder has taken away, which changes at the very bit where the remainder jumps. */
    private static Expr turns(Algebra algebra, Expr remainder) {
        Expr whole = algebra.div(algebra.sub(remainder.arg(0), remainder), remainder.arg(1));
        return algebra.make(Op.FLOOR, algebra.add(whole, algebra.number(0.5)));
    }

    /**
     * Switches at the places where a smooth pulse may lie: the zeros of sums, such as the centre of exp(-(t - c)²), and
     * the quarter turns of sines. A solver that looks at those cannot step over one.
     */
    public static List<Expr> landmarks(Algebra algebra, Collection<Expr> roots) {
        Set<Expr> switches = new LinkedHashSet<>();
        for (Expr node : Expr.order(roots)) {
            switch (node.op()) {
                case ADD, SUB -> switches.add(isNegative(algebra, node));
                case SIN, COS -> switches.add(algebra.make(Op.FLOOR, algebra.mul(2 / Math.PI, node.arg(0))));
                default -> {}
            }
        }
        return List.copyOf(switches);
    }

    private static Expr isNegative(Algebra algebra, Expr value) {
        return algebra.make(Op.LT, value, algebra.number(0));
    }
}
