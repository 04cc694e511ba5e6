package org.abubu.model.internal.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts how many derivatives in space a formula takes, one within another. It visits each node once. */
public final class SpatialOrder {
    private final Map<Expr, Integer> orders = new HashMap<>();

    public int of(Expr root) {
        for (Expr node : Expr.order(List.of(root), each -> !orders.containsKey(each))) {
            if (!orders.containsKey(node)) {
                orders.put(node, from(node));
            }
        }
        return known(root);
    }

    private int from(Expr node) {
        int inner = node.args().stream().mapToInt(this::known).max().orElse(0);
        return switch (node.op()) {
            case DERIVATIVE, ADVECT -> inner + 1;
            case LAPLACIAN, DIFFUSE -> Math.max(known(node.arg(0)) + 2, inner + 1);
            default -> inner;
        };
    }

    private int known(Expr node) {
        return orders.getOrDefault(node, 0);
    }
}
