package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.List;

/**
 * Removes the 0/0 of terms like {@code (V + 47) / (1 - exp(-(V + 47) / 10))}, as found in rate constants and
 * Goldman-Hodgkin-Katz currents. The two factors that vanish together become one smooth function, u / (exp(u) - 1).
 * Any other common zero, as in {@code sin(x) / x}, is left to {@link Cancelling}.
 */
public final class Singularities {
    private static final int MOST_CANCELLED = 16;

    private final Algebra algebra;
    private final Cancelling cancelling;
    private final CommonPoles poles;

    private Singularities(Algebra algebra) {
        this.algebra = algebra;
        cancelling = new Cancelling(algebra);
        poles = new CommonPoles(algebra, this::guard);
    }

    public static List<Expr> remove(Algebra algebra, List<Expr> roots) {
        Singularities finder = new Singularities(algebra);
        return algebra.rewrite(roots, (node, args) -> finder.guard(algebra.copy(node, args)));
    }

    private Expr guard(Expr node) {
        if (node.op() == Op.ADD || node.op() == Op.SUB) {
            return poles.join(node);
        }
        if (node.op() != Op.MUL && node.op() != Op.DIV) {
            return node;
        }
        Product product = new Product(node);
        boolean changed = false;
        while (cancel(product.above, product.below) || cancel(product.below, product.above)) {
            changed = true;
        }
        Expr guarded = changed ? product.build(algebra) : node;
        Product rest = changed ? new Product(guarded) : product;
        int cancelled = 0;
        while (cancelled < MOST_CANCELLED && cancelling.once(rest)) {
            cancelled++;
        }
        return cancelled > 0 ? rest.build(algebra) : guarded;
    }

    /** Looks for k (exp(u) - 1) on one side of the bar and a multiple of u, or of a factor of u, on the other. */
    private boolean cancel(List<Expr> linearSide, List<Expr> exponentialSide) {
        for (Expr factor : exponentialSide) {
            Sum sum = new Sum(factor);
            if (sum.terms.size() != 1) {
                continue;
            }
            Expr term = sum.terms.keySet().iterator().next();
            double scale = -sum.weight(term) / sum.constant;
            if (term.op() != Op.EXP || !(scale > 0) || Double.isInfinite(scale)) {
                continue;
            }
            Expr u = algebra.add(term.arg(0), algebra.number(Math.log(scale)));
            if (replaceMultiple(linearSide, u, -sum.constant)) {
                exponentialSide.remove(factor);
                return true;
            }
        }
        return false;
    }

    private boolean replaceMultiple(List<Expr> factors, Expr u, double k) {
        List<Expr> roots = new ArrayList<>(List.of(u));
        roots.addAll(new Product(u).above);
        for (Expr root : roots) {
            for (int i = 0; i < factors.size(); i++) {
                double ratio = new Sum(factors.get(i)).ratioTo(new Sum(root));
                if (!Double.isNaN(ratio)) {
                    Expr smooth = algebra.mul(ratio / k, algebra.make(Op.BERNOULLI, u));
                    Product rest = new Product(u);
                    boolean isPart = !root.equals(u) && rest.above.remove(root);
                    factors.set(i, isPart ? algebra.div(smooth, rest.build(algebra)) : smooth);
                    return true;
                }
            }
        }
        return false;
    }
}
