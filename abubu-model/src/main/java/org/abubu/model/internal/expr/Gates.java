package org.abubu.model.internal.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the variables whose rate is linear in themselves, y' = a + b y, and solves their step exactly. */
public final class Gates {
    private Gates() {}

    /** Returns b if the rate is a + b y, piece by piece, with neither a nor b depending on y. */
    public static Optional<Expr> slope(Algebra algebra, Expr rate, Expr y) {
        Reach dependent = new Reach(y::equals);
        Map<Expr, Expr> slopes = new HashMap<>();
        for (Expr node : Expr.order(List.of(rate), dependent::from)) {
            Expr slope = !dependent.from(node)
                    ? algebra.number(0)
                    : node.equals(y) ? algebra.number(1) : slopeOf(algebra, node, dependent, slopes);
            if (slope != null) {
                slopes.put(node, slope);
            }
        }
        return Optional.ofNullable(slopes.get(rate)).filter(slope -> !slope.is(0));
    }

    private static @Nullable Expr slopeOf(Algebra algebra, Expr node, Reach dependent, Map<Expr, Expr> slopes) {
        int last = node.args().size() - 1;
        Expr a = slopes.get(node.arg(Math.max(0, last - 1)));
        Expr b = slopes.get(node.arg(last));
        if (a == null || b == null) {
            return null;
        }
        return switch (node.op()) {
            case ADD, SUB -> algebra.make(node.op(), a, b);
            case NEG -> algebra.make(Op.NEG, a);
            case IF -> algebra.make(Op.IF, node.arg(0), a, b);
            case DIV -> dependent.from(node.arg(1)) ? null : algebra.div(a, node.arg(1));
            case MUL ->
                !dependent.from(node.arg(0))
                        ? algebra.mul(node.arg(0), b)
                        : dependent.from(node.arg(1)) ? null : algebra.mul(a, node.arg(1));
            default -> null;
        };
    }

    /** The Rush-Larsen change of y over dt, or Euler's if y is no gate. */
    public static Expr change(Algebra algebra, Expr rate, Expr y, Expr dt) {
        Optional<Expr> slope = slope(algebra, rate, y);
        if (slope.isEmpty()) {
            return algebra.mul(dt, rate);
        }
        // The usual form, (steady - y) / tau, needs no division by the slope.
        Product product = new Product(rate);
        Reach dependent = new Reach(y::equals);
        List<Expr> gaps = product.above.stream().filter(dependent::from).toList();
        if (gaps.size() == 1) {
            Optional<Expr> weight = slope(algebra, gaps.get(0), y).filter(Expr::isNumber);
            if (weight.isPresent()) {
                product.above.remove(gaps.get(0));
                product.above.add(dt);
                product.constant *= weight.get().value();
                Expr share = algebra.make(Op.EXPM1, product.build(algebra));
                return algebra.mul(algebra.div(gaps.get(0), weight.get()), share);
            }
        }
        return algebra.div(algebra.mul(dt, rate), algebra.make(Op.BERNOULLI, algebra.mul(dt, slope.get())));
    }
}
