package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Differentiates expressions. Steps count as flat, and spatial terms and draws as constants. */
public final class Derivatives {
    /** Bounds the nodes times the variables that each is followed for, so that a dense model costs no n² in memory. */
    private static final int MOST_WORK = 300_000;

    private static final int FEWEST_FOLLOWED = 4;

    private Derivatives() {}

    /**
     * Returns for each root its derivatives that are not 0, by the index of the variable. In a very large model, a term
     * that depends on many variables at once is taken for a constant, which costs Newton's method speed and not accuracy.
     */
    public static List<SortedMap<Integer, Expr>> jacobian(Algebra algebra, List<Expr> roots, List<Expr> variables) {
        Map<Expr, SortedMap<Integer, Expr>> rows = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            rows.put(variables.get(i), new TreeMap<>(Map.of(i, algebra.number(1))));
        }
        List<Expr> order = Expr.order(roots, node -> !node.op().isInput());
        int most = Math.max(FEWEST_FOLLOWED, MOST_WORK / Math.max(1, order.size()));
        for (Expr node : order) {
            SortedMap<Integer, Expr> row = node.op().isInput() ? new TreeMap<>() : chain(algebra, node, rows);
            if (!row.isEmpty() && row.size() <= most) {
                rows.put(node, row);
            }
        }
        return roots.stream()
                .map(root -> rows.getOrDefault(root, new TreeMap<>()))
                .toList();
    }

    /** Returns the derivative of one formula by one input. */
    public static Expr of(Algebra algebra, Expr formula, Expr variable) {
        return jacobian(algebra, List.of(formula), List.of(variable)).get(0).getOrDefault(0, algebra.number(0));
    }

    private static SortedMap<Integer, Expr> chain(
            Algebra algebra, Expr node, Map<Expr, SortedMap<Integer, Expr>> rows) {
        SortedMap<Integer, Expr> row = new TreeMap<>();
        Expr zero = algebra.number(0);
        for (int k = node.op() == Op.IF ? 1 : 0; k < node.args().size(); k++) {
            SortedMap<Integer, Expr> inner = rows.get(node.arg(k));
            if (inner == null) {
                continue;
            }
            Expr outer = node.op() == Op.IF ? zero : partial(algebra, node, k);
            for (Map.Entry<Integer, Expr> entry : inner.entrySet()) {
                // A choice is not a product, since the branch that is not taken may be NaN.
                Expr term = node.op() != Op.IF
                        ? algebra.mul(outer, entry.getValue())
                        : algebra.make(
                                Op.IF, node.arg(0), k == 1 ? entry.getValue() : zero, k == 1 ? zero : entry.getValue());
                if (!term.is(0)) {
                    row.merge(entry.getKey(), term, algebra::add);
                }
            }
        }
        return row;
    }

    private static Expr partial(Algebra algebra, Expr node, int k) {
        Expr own = node.arg(k);
        Expr other = node.arg(node.args().size() - 1 - k);
        Expr one = algebra.number(1);
        return switch (node.op()) {
            case ADD, ACCUMULATE -> one;
            case SUB -> algebra.number(k == 0 ? 1 : -1);
            case NEG -> algebra.number(-1);
            case MUL -> other;
            case DIV -> k == 0 ? algebra.div(one, other) : algebra.mul(-1, algebra.mul(node, algebra.div(one, own)));
            case POW ->
                k == 0
                        ? algebra.mul(other, algebra.make(Op.POW, own, algebra.sub(other, one)))
                        : algebra.mul(node, algebra.make(Op.LOG, other));
            case MIN -> algebra.make(k == 0 ? Op.LE : Op.LT, own, other);
            case MAX -> algebra.make(k == 0 ? Op.GE : Op.GT, own, other);
            case REM, MOD -> k == 0 ? one : algebra.div(algebra.sub(node, other), own);
            case ABS -> algebra.make(Op.SIGN, own);
            case SQRT -> algebra.div(algebra.number(0.5), node);
            case EXP -> node;
            case EXPM1 -> algebra.add(node, one);
            case LOG -> algebra.div(one, own);
            case SIN -> algebra.make(Op.COS, own);
            case COS -> algebra.mul(-1, algebra.make(Op.SIN, own));
            case TANH -> algebra.sub(one, algebra.mul(node, node));
            case BERNOULLI ->
                algebra.make(
                        Op.IF,
                        algebra.make(Op.LT, algebra.make(Op.ABS, own), algebra.number(1e-2)),
                        algebra.sub(algebra.mul(1.0 / 6, own), algebra.number(0.5)),
                        algebra.div(algebra.mul(node, algebra.sub(algebra.sub(one, own), node)), own));
            case LOG10 -> algebra.div(algebra.number(1 / Math.log(10)), own);
            case BESSELJ, BESSELI -> k == 0 ? algebra.number(0) : difference(algebra, node, k);
            case LT, LE, GT, GE, EQ, NE, AND, OR, NOT, SIGN, FLOOR, CEIL, KNOT, ENTRY -> algebra.number(0);
            default -> difference(algebra, node, k);
        };
    }

    /** The rarer functions take a central difference. */
    private static Expr difference(Algebra algebra, Expr node, int k) {
        Expr nudge = algebra.mul(1e-4, algebra.add(algebra.make(Op.ABS, node.arg(k)), algebra.number(1e-3)));
        List<Expr> up = new ArrayList<>(node.args());
        List<Expr> down = new ArrayList<>(node.args());
        up.set(k, algebra.add(node.arg(k), nudge));
        down.set(k, algebra.sub(node.arg(k), nudge));
        return algebra.div(algebra.sub(algebra.copy(node, up), algebra.copy(node, down)), algebra.mul(2, nudge));
    }
}
