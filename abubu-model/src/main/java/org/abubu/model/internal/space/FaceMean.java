package org.abubu.model.internal.space;

import java.util.List;
import java.util.function.Predicate;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.scheme.Coefficients;

/**
 * A diffusion coefficient between two cells, which is the same from either side.
 *
 * <p>Factors that read no variable describe the medium. They get the harmonic mean, as two resistances in series do, so
 * that layers pass the right flux and a cell with 0 insulates. Factors that read a variable get the arithmetic mean: with
 * the harmonic mean, a front could never enter cells where the coefficient is still 0.
 */
final class FaceMean {
    /** A formula as the product of a part that reads no variable and the rest. */
    private record Factors(Expr medium, Expr moving) {}

    private final Algebra algebra;
    private final Factors factors;

    FaceMean(Algebra algebra, Expr coefficient, Predicate<Expr> isVariable) {
        this.algebra = algebra;
        Reach moving = new Reach(isVariable);
        List<Factors> roots = Expr.fold(
                List.of(coefficient),
                (node, parts) -> moving.from(node) ? split(node, parts) : new Factors(node, algebra.number(1)));
        factors = roots.get(0);
    }

    private Factors split(Expr node, List<Factors> parts) {
        if (node.op() != Op.MUL && node.op() != Op.DIV && node.op() != Op.NEG) {
            return new Factors(algebra.number(1), node);
        }
        Expr moving =
                algebra.make(node.op(), parts.stream().map(Factors::moving).toList());
        return node.op() == Op.NEG
                ? new Factors(parts.get(0).medium, moving)
                : new Factors(algebra.make(node.op(), parts.get(0).medium, parts.get(1).medium), moving);
    }

    /** The coefficient between a cell and its neighbour at an offset. */
    Expr towards(Offset offset) {
        return algebra.mul(harmonic(factors.medium, offset), arithmetic(factors.moving, offset));
    }

    private Expr arithmetic(Expr own, Offset offset) {
        return Coefficients.isUniform(own) ? own : algebra.mul(0.5, algebra.add(own, offset.apply(algebra, own)));
    }

    /** Values of different sign have no harmonic mean. The lesser value is then used, so that a negative coefficient shows. */
    private Expr harmonic(Expr own, Offset offset) {
        if (Coefficients.isUniform(own)) {
            return own;
        }
        Expr other = offset.apply(algebra, own);
        Expr less = algebra.make(Op.LT, own, other); // GLSL's min and max may drop a NaN.
        Expr low = algebra.make(Op.IF, less, own, other);
        Expr high = algebra.make(Op.IF, less, other, own);
        Expr zero = algebra.number(0);
        Expr alike = algebra.make(Op.OR, algebra.make(Op.GT, low, zero), algebra.make(Op.LT, high, zero));
        Expr mean = algebra.mul(algebra.mul(2, low), algebra.div(high, algebra.add(low, high)));
        return algebra.make(Op.IF, alike, mean, low);
    }
}
