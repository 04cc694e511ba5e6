package org.abubu.model.internal.expr;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Tests whether an expression contains a matching node. It visits each node once, however many expressions it is given. */
public final class Reach {
    private final Predicate<Expr> match;
    private final Set<Expr> seen = new HashSet<>();
    private final Set<Expr> reaching = new HashSet<>();

    public Reach(Predicate<Expr> match) {
        this.match = match;
    }

    public boolean from(Expr root) {
        if (seen.contains(root)) {
            return reaching.contains(root);
        }
        for (Expr node : Expr.order(List.of(root), node -> !seen.contains(node))) {
            if (seen.add(node) && (match.test(node) || node.args().stream().anyMatch(reaching::contains))) {
                reaching.add(node);
            }
        }
        return reaching.contains(root);
    }
}
