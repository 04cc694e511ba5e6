package org.abubu.model.internal.scheme;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** A parameter's value in one region, which is itself a parameter, named {@code NAME@TAG}. */
public record Regional(String parameter, int tag) {
    /** The slot that holds each cell's tag, or {@link #ELSEWHERE} if no parameter is set for that tag. */
    public static final String SLOT = "$region";

    /** This equals no tag. */
    public static final double ELSEWHERE = 0.5;

    /** Returns the parts of a parameter's name, if it has a tag. */
    public static Optional<Regional> of(String name) {
        int at = name.indexOf('@');
        return at < 0
                ? Optional.empty()
                : Optional.of(new Regional(name.substring(0, at), Integer.parseInt(name.substring(at + 1))));
    }

    public String name() {
        return parameter + "@" + tag;
    }

    /**
     * Returns a variable's rate with {@code diffuse(u, D)} in place of {@code D*laplacian(u)} where D is set by region.
     * The two are the same within a region, and only the first keeps the flux between regions.
     */
    static Expr inFluxForm(Algebra algebra, Expr rate, Expr variable) {
        Expr laplacian = algebra.make(Op.LAPLACIAN, variable);
        return algebra.rewrite(List.of(rate), (node, args) -> {
                    if (node.op() == Op.MUL && args.contains(laplacian)) {
                        Expr factor = args.get(1 - args.indexOf(laplacian));
                        if (Expr.names(List.of(factor)).equals(Set.of(SLOT))) {
                            return algebra.make(Op.DIFFUSE, variable, factor, factor);
                        }
                    }
                    return algebra.copy(node, args);
                })
                .get(0);
    }

    /** Turns each parameter that has values in regions into a choice among them. A field keeps its name elsewhere. */
    static void fold(Algebra algebra, Map<String, Double> values, Map<String, Expr> known) {
        new TreeMap<>(values)
                .forEach((name, value) -> of(name).ifPresent(regional -> {
                    Expr elsewhere = known.getOrDefault(regional.parameter, algebra.name(regional.parameter));
                    Expr there = algebra.make(Op.EQ, algebra.name(SLOT), algebra.number(regional.tag));
                    known.put(
                            regional.parameter,
                            algebra.make(Op.IF, there, known.getOrDefault(name, algebra.number(value)), elsewhere));
                }));
    }
}
