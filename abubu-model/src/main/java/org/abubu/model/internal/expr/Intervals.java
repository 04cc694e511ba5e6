package org.abubu.model.internal.expr;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Bounds expressions of one variable over an interval of it. Rounding is monotonic, so the bounds hold for the very
 * values that float64 gives. A bound that is not known is NaN. Not thread-safe.
 */
final class Intervals {
    private final Expr[] nodes;
    private final int[] operands;
    private final int[] roots;
    private final double[] low;
    private final double[] high;

    /** The place of each node among the constants, or -1. */
    private final int[] given;

    /** @param constants the inputs that are not the variable */
    Intervals(List<Expr> expressions, List<Expr> constants) {
        nodes = Expr.order(expressions).toArray(Expr[]::new);
        Map<Expr, Integer> places = new HashMap<>();
        operands = new int[3 * nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            places.put(nodes[i], i);
            for (int k = 0; k < 3 && !nodes[i].args().isEmpty(); k++) {
                Expr arg = nodes[i].arg(Math.min(k, nodes[i].args().size() - 1));
                operands[3 * i + k] = Objects.requireNonNull(places.get(arg));
            }
        }
        roots = expressions.stream()
                .mapToInt(root -> Objects.requireNonNull(places.get(root)))
                .toArray();
        given = Arrays.stream(nodes)
                .mapToInt(node -> node.op().isInput() ? constants.indexOf(node) : -1)
                .toArray();
        low = new double[nodes.length];
        high = new double[nodes.length];
    }

    void over(double from, double to, double[] constants) {
        over(from, to, constants, constants);
    }

    /** Bounds the expressions for any constants between the least and the most. */
    void over(double from, double to, double[] least, double[] most) {
        for (int i = 0; i < nodes.length; i++) {
            if (given[i] >= 0) {
                set(i, least[given[i]], most[given[i]]);
            } else if (nodes[i].isNumber()) {
                set(i, nodes[i].value(), nodes[i].value());
            } else if (nodes[i].args().isEmpty()) {
                set(i, from, to);
            } else {
                bound(i, operands[3 * i], operands[3 * i + 1], operands[3 * i + 2]);
            }
        }
    }

    double low(int root) {
        return low[roots[root]];
    }

    double high(int root) {
        return high[roots[root]];
    }

    /** Whether an expression is sure to keep one value. */
    boolean isConstant(int root) {
        return low[roots[root]] == high[roots[root]];
    }

    private void bound(int i, int a, int b, int c) {
        Op op = nodes[i].op();
        boolean straddles = !(low[a] > 0 || high[a] < 0);
        if (op == Op.IF) {
            int branch = low[a] == 0 && high[a] == 0 ? c : b;
            int other = straddles ? c : b;
            set(i, Math.min(low[branch], low[other]), Math.max(high[branch], high[other]));
            return;
        }
        if (op == Op.ENTRY) {
            Entries table = nodes[i].entries();
            set(i, table.at(low[a]), table.at(low[a]));
            for (double k = Math.max(0, low[a]); k <= Math.min(high[a], table.size() - 1); k++) {
                widen(i, table.at(k));
            }
            widen(i, low[a] <= high[a] ? low[i] : Double.NaN);
            return;
        }
        double first = op.apply(low[a], low[b], 0);
        if (low[a] == high[a] && low[b] == high[b]) {
            set(i, first, first);
            return;
        }
        double last = op.apply(high[a], high[b], 0);
        set(i, Math.min(first, last), Math.max(first, last));
        if (op.arity() == 2 && (a != b || op != Op.MUL)) {
            widen(i, op.apply(low[a], high[b], 0));
            widen(i, op.apply(high[a], low[b], 0));
        }
        boolean known = !Double.isNaN(low[a] + high[a] + low[b] + high[b]);
        if (op.isTruth()) {
            boolean equality = op == Op.EQ || op == Op.NE;
            boolean overlap = high[a] >= low[b] && high[b] >= low[a];
            boolean open = op.isComparison() ? (equality && overlap) : (isOpen(a) || isOpen(b));
            if (open || !known) {
                set(i, 0, 1);
            }
        } else if (!isBoundedByEnds(i, a, b, straddles)) {
            set(i, Double.NaN, Double.NaN);
        }
    }

    /** Whether a value may be true or false. */
    private boolean isOpen(int i) {
        return low[i] != high[i] && low[i] <= 0 && high[i] >= 0;
    }

    /** Widens the bounds by any extremes between the ends, and returns false if there may be a pole or a jump. */
    private boolean isBoundedByEnds(int i, int a, int b, boolean straddles) {
        Op op = nodes[i].op();
        if (straddles && (op == Op.ABS || op == Op.COSH || (op == Op.MUL && a == b))) {
            widen(i, op.apply(0, 0, 0));
        }
        if (op == Op.SIN || op == Op.COS) {
            double crest = op == Op.SIN ? Math.PI / 2 : 0;
            widen(i, passes(a, crest, 2 * Math.PI) ? 1 : low[i]);
            widen(i, passes(a, crest + Math.PI, 2 * Math.PI) ? -1 : low[i]);
        }
        return switch (op) {
            case DIV -> low[b] > 0 || high[b] < 0;
            case POW -> low[a] >= 0 || !straddles;
            case REM, MOD -> low[b] == high[b] && !wraps(op, a, low[b]);
            case TAN -> !passes(a, Math.PI / 2, Math.PI);
            case ATAN2 -> !straddles || low[b] > 0;
            case ADD, SUB, MUL, NEG, MIN, MAX, ABS, SIGN, FLOOR, CEIL, SQRT, EXP, LOG, LOG10, SIN, COS -> true;
            case ASIN, ACOS, ATAN, SINH, COSH, TANH, ERF, ERFC, EXPM1, BERNOULLI, ACCUMULATE, KNOT -> true;
            // Over so short an interval a smooth function is monotonic, to within a millionth.
            case BESSELJ, BESSELI -> high[b] - low[b] < 1e-3;
            default -> high[a] - low[a] < 1e-3 && high[b] - low[b] < 1e-3;
        };
    }

    private boolean wraps(Op op, int a, double divisor) {
        return high[a] - low[a] >= Math.abs(divisor) || op.apply(high[a], divisor, 0) < op.apply(low[a], divisor, 0);
    }

    private boolean passes(int a, double point, double period) {
        return Math.floor((high[a] - point) / period) != Math.floor((low[a] - point) / period);
    }

    private void set(int i, double least, double most) {
        low[i] = least;
        high[i] = most;
    }

    private void widen(int i, double value) {
        set(i, Math.min(low[i], value), Math.max(high[i], value));
    }
}
