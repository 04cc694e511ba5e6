package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.system.Reserved;

/** The terms of a {@code wiener} line: each is a normal draw over the root of a multiple of the time step. */
public final class WhiteNoise {
    /** The uniform draw from which Box and Muller's transform makes 0. */
    static final double SILENT_DRAW = 0.25;

    /**
     * One noise in a cell, whose integral over a unit of time has a variance of one over the volume.
     *
     * @param factors what multiplies it in each rate
     */
    record Source(List<Expr> factors, double volume) {}

    private WhiteNoise() {}

    static List<Source> sources(Algebra algebra, List<Expr> rates) {
        List<Source> sources = new ArrayList<>();
        for (Expr noise : Expr.order(rates)) {
            if (noise.op() == Op.DIV && isDivisor(noise.arg(1))) {
                Expr volume = algebra.substitute(noise.arg(1).arg(0), Map.of(Reserved.TIME_STEP, algebra.number(1)));
                List<Expr> factors = rates.stream()
                        .map(rate -> Gates.slope(algebra, rate, noise).orElse(algebra.number(0)))
                        .toList();
                sources.add(new Source(factors, volume.value()));
            }
        }
        return sources;
    }

    /** Whether a node is the root by which a draw is divided. */
    static boolean isDivisor(Expr node) {
        return node.op() == Op.SQRT && Expr.names(List.of(node)).equals(Set.of(Reserved.TIME_STEP));
    }

    /**
     * A method of higher order that holds the noise through a step solves the equation in Stratonovich's sense. Taking
     * ½ (g·∇) g from the rates, where g multiplies the noise, gives Itô's, as Euler's method does.
     */
    public static List<Expr> withItoDrift(Problem problem, List<Expr> rates) {
        Algebra algebra = problem.algebra;
        Expr zero = algebra.number(0);
        List<Expr> states = problem.variables;
        List<Expr> result = new ArrayList<>(rates);
        for (Source source : sources(algebra, rates)) {
            List<Expr> factors = source.factors;
            List<SortedMap<Integer, Expr>> gradients = Derivatives.jacobian(algebra, factors, states);
            for (int i = 0; i < result.size(); i++) {
                for (Map.Entry<Integer, Expr> entry : gradients.get(i).entrySet()) {
                    Expr factor = factors.get(entry.getKey());
                    // For a factor such as sqrt(u), the product is 0 times infinity at 0.
                    Expr drift = algebra.make(
                            Op.IF, algebra.make(Op.EQ, factor, zero), zero, algebra.mul(factor, entry.getValue()));
                    result.set(i, algebra.sub(result.get(i), algebra.mul(0.5 / source.volume, drift)));
                }
            }
        }
        return result;
    }
}
