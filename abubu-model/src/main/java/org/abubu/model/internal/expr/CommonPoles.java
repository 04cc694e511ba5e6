package org.abubu.model.internal.expr;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Finds the terms of a sum whose poles cancel, as in 1/tanh(x) - 1/x, and near the pole makes one quotient of them. */
final class CommonPoles {
    /** Bounds the work for each sum. */
    private static final int MOST_QUOTIENTS = 4;

    private final Algebra algebra;
    private final Zeros zeros;
    private final UnaryOperator<Expr> cancelling;

    /** @param cancelling removes the 0/0 of a quotient */
    CommonPoles(Algebra algebra, UnaryOperator<Expr> cancelling) {
        this.algebra = algebra;
        this.cancelling = cancelling;
        zeros = new Zeros(algebra);
    }

    Expr join(Expr whole) {
        Sum sum = new Sum(whole);
        List<Expr> quotients = sum.terms.keySet().stream()
                .filter(term -> term.op() == Op.DIV)
                .limit(MOST_QUOTIENTS)
                .toList();
        for (int i = 0; i + 1 < quotients.size(); i++) {
            for (Zeros.Point point : zeros.suspects(quotients.get(i).arg(1))) {
                List<Expr> poles = quotients.stream()
                        .filter(term -> zeros.vanishes(term.arg(1), point))
                        .toList();
                Optional<Expr> joined = poles.size() < 2 ? Optional.empty() : join(whole, sum, poles, point);
                if (joined.isPresent()) {
                    return joined.get();
                }
            }
        }
        return whole;
    }

    private Optional<Expr> join(Expr whole, Sum sum, List<Expr> poles, Zeros.Point point) {
        Expr top = algebra.number(0);
        Expr bottom = algebra.number(1);
        Expr rest = algebra.number(sum.constant);
        for (Map.Entry<Expr, Double> each : sum.terms.entrySet()) {
            Expr term = each.getKey();
            if (poles.contains(term)) {
                Expr own = algebra.mul(algebra.mul(each.getValue(), term.arg(0)), bottom);
                top = algebra.add(algebra.mul(top, term.arg(1)), own);
                bottom = algebra.mul(bottom, term.arg(1));
            } else {
                rest = algebra.add(rest, algebra.mul(each.getValue(), term));
            }
        }
        // Far from the pole the sum as written keeps its digits, and the product of the divisors might overflow.
        Expr near = algebra.add(rest, cancelling.apply(algebra.div(top, bottom)));
        return zeros.isNear(top, point).map(isNear -> algebra.make(Op.IF, isNear, near, whole));
    }
}
