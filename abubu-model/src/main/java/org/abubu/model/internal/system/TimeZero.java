package org.abubu.model.internal.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** Rewrites expressions as they are at the start of a run. What several initial values share is rewritten once. */
public final class TimeZero {
    private final Algebra algebra;
    private final Function<String, Optional<Expr>> initial;
    private final Map<Expr, Expr> done = new HashMap<>();

    /** {@code initial} gives the initial value of a name that is a state's. It may call {@link #of}. */
    public TimeZero(Algebra algebra, Function<String, Optional<Expr>> initial) {
        this.algebra = algebra;
        this.initial = initial;
    }

    public Expr of(Expr value) {
        // The states come first, so that a chain of initial values holds no long lists while it recurses.
        for (Expr node :
                pending(value).stream().filter(each -> each.op() == Op.NAME).toList()) {
            Optional<Expr> start =
                    node.name().equals(Reserved.TIME) ? Optional.of(algebra.number(0)) : initial.apply(node.name());
            done.put(node, start.orElse(node));
        }
        for (Expr node : pending(value)) {
            Expr copy = algebra.copy(node, node.args().stream().map(this::known).toList());
            algebra.labelOf(node).ifPresent(label -> algebra.label(copy, label));
            done.put(node, copy);
        }
        return known(value);
    }

    private List<Expr> pending(Expr value) {
        return Expr.order(List.of(value), node -> !done.containsKey(node)).stream()
                .filter(node -> !done.containsKey(node))
                .toList();
    }

    private Expr known(Expr node) {
        return Objects.requireNonNull(done.get(node));
    }
}
