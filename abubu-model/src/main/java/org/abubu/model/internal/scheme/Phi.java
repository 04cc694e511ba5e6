package org.abubu.model.internal.scheme;

import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/**
 * The weights of an exponential Runge-Kutta method for one variable, from φ1(z) = (e^z - 1) / z, φ2(z) = (φ1 - 1) / z and
 * φ3(z) = (φ2 - 1/2) / z. At z = 0 they fold to the classical method's numbers.
 */
final class Phi {
    /** Below this the quotients would lose digits, and their series is used. */
    private static final double SMALL = 0.5;

    private static final int TERMS = 9;

    final Expr first;
    private final Expr second;
    private final Expr third;
    private final Algebra algebra;

    Phi(Algebra algebra, Expr z) {
        this.algebra = algebra;
        Expr series = algebra.number(1);
        for (int k = TERMS + 2; k > 3; k--) {
            series = algebra.add(algebra.number(1), algebra.mul(algebra.mul(1.0 / k, z), series));
        }
        series = algebra.mul(1.0 / 6, series);
        Expr small = algebra.make(Op.LT, algebra.make(Op.ABS, z), algebra.number(SMALL));
        first = algebra.div(algebra.number(1), algebra.make(Op.BERNOULLI, z));
        second = algebra.make(
                Op.IF,
                small,
                algebra.add(algebra.number(0.5), algebra.mul(z, series)),
                algebra.div(algebra.sub(first, algebra.number(1)), z));
        third = algebra.make(Op.IF, small, series, algebra.div(algebra.sub(second, algebra.number(0.5)), z));
    }

    /** The weight of the first slope in the whole step. */
    Expr opening() {
        return algebra.add(algebra.sub(first, algebra.mul(3, second)), algebra.mul(4, third));
    }

    /** The weight that the second and the third slope each have. */
    Expr inner() {
        return algebra.sub(algebra.mul(2, second), algebra.mul(4, third));
    }

    Expr closing() {
        return algebra.sub(algebra.mul(4, third), second);
    }

    /** The mean slope up to a stage that lies at some share of the step, times that share. */
    Expr blend(double share, Expr firstSlope, Expr latest) {
        Expr weight = algebra.mul(2 * share, second);
        return algebra.add(
                algebra.mul(algebra.sub(algebra.mul(share, first), weight), firstSlope), algebra.mul(weight, latest));
    }
}
