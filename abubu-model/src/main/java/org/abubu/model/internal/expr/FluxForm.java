package org.abubu.model.internal.expr;

import java.util.List;
import java.util.function.Predicate;

/** Recognises the operators that are the divergence of a flux, and the factors that stand before them in a rate. */
public final class FluxForm {
    private FluxForm() {}

    /** Whether a node is an operator that passes something through the faces across an axis. */
    public static boolean carries(Expr node, int axis) {
        return switch (node.op()) {
            case LAPLACIAN, DIFFUSE, ADVECT -> true;
            case DERIVATIVE ->
                node.arg(1).is(axis)
                        && Expr.order(List.of(node.arg(0)), part -> !part.isSpatial()).stream()
                                .anyMatch(part -> part.op() == Op.DERIVATIVE
                                        && part.arg(1).is(axis));
            default -> false;
        };
    }

    /** Returns the product of those factors of a formula that pass a test. Multiples of one formula give equal results. */
    public static Expr factorsThat(Algebra algebra, Expr formula, Predicate<Expr> test) {
        Product product = new Product(formula);
        product.constant = 1;
        product.above.removeIf(test.negate());
        product.below.removeIf(test.negate());
        return product.build(algebra);
    }
}
