package org.abubu.model.internal.system;

import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** The parts of the {@link Op#INTEGRAL} nodes, through which Volterra integrals read a run's whole history. */
public final class Integrals {
    /** Every step sums over all steps before it, so the time grows with the square of their number. */
    public static final int MOST_STEPS = 50_000;
    /** A step under error control sums more dearly. */
    public static final int MOST_CHECKED_STEPS = 20_000;

    /** What {@link #state} gives for the earlier time itself. */
    public static final int TIME = -1;

    private Integrals() {}

    /**
     * Returns the integral from 0 to t of (t - s)^-mu times an integrand. The term at s = t stays outside the node, so
     * that an equation can be solved for the variables in it.
     *
     * @param earlier the integrand, in terms of {@link #past} and {@link #pastTime}
     * @param present the integrand at s = t
     */
    public static Expr of(Algebra algebra, double mu, Expr earlier, Expr present) {
        if (earlier.is(0)) {
            return earlier;
        }
        Expr weight = node(algebra, 1, mu, earlier);
        return algebra.add(node(algebra, 0, mu, earlier), algebra.mul(weight, present));
    }

    private static Expr node(Algebra algebra, int part, double mu, Expr integrand) {
        return algebra.make(
                Op.INTEGRAL,
                algebra.number(part),
                algebra.name(Reserved.TIME),
                algebra.number(mu),
                algebra.number(Float.MAX_VALUE),
                integrand);
    }

    public static Expr past(Algebra algebra, int state) {
        return algebra.make(Op.PAST, algebra.number(state));
    }

    public static Expr pastTime(Algebra algebra) {
        return past(algebra, TIME);
    }

    /** Returns the number of the state that an {@link Op#PAST} reads, or {@link #TIME}. */
    public static int state(Expr past) {
        return (int) past.arg(0).value();
    }

    public static boolean is(Expr node) {
        return node.op() == Op.INTEGRAL;
    }

    public static boolean anyIn(EquationSystem system) {
        return Recalls.of(system).stream().anyMatch(Integrals::is);
    }

    /** Whether the node is the weight of the present, and not the sum over the past. */
    public static boolean isWeight(Expr integral) {
        return integral.arg(0).is(1);
    }

    public static double mu(Expr integral) {
        return integral.arg(2).value();
    }

    public static Expr integrand(Expr integral) {
        return integral.arg(4);
    }
}
