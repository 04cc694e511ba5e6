package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites expressions into cheaper forms that differ only by rounding. */
public final class Tuning {
    /** Exponentials whose arguments differ by more stay apart, so that the shared exponential does not underflow. */
    private static final double WIDEST_SHIFT = 20;

    /** A variable that decays by this share in a step forgets a lost change before it matters. */
    private static final double SELF_CORRECTING = 1e-3;

    private final Algebra algebra;

    private Tuning(Algebra algebra) {
        this.algebra = algebra;
    }

    public static List<Expr> apply(Algebra algebra, List<Expr> roots) {
        Tuning tuning = new Tuning(algebra);
        return tuning.cheapen(tuning.shareExponentials(roots));
    }

    /** exp(a V + b) becomes a multiple of the exponential with the same a and the least b, which overflows last. */
    private List<Expr> shareExponentials(List<Expr> roots) {
        Map<Map<Expr, Double>, List<Expr>> families = new HashMap<>();
        for (Expr node : Expr.order(roots)) {
            if (node.op() == Op.EXP) {
                Map<Expr, Double> terms = new HashMap<>();
                new Sum(node.arg(0)).terms.forEach((term, weight) -> terms.put(term, nearly(weight)));
                families.computeIfAbsent(terms, unused -> new ArrayList<>()).add(node);
            }
        }
        Map<Expr, Expr> shared = new HashMap<>();
        families.forEach((terms, family) -> {
            family.sort(Comparator.comparingDouble(Tuning::shift));
            // Terms without exponentials of their own are left alone by this rewriting, so the base stays valid.
            boolean plain = !Expr.any(terms.keySet(), node -> node.op() == Op.EXP);
            Expr base = family.get(0);
            for (Expr member : plain ? family : List.<Expr>of()) {
                base = shift(member) - shift(base) <= WIDEST_SHIFT ? base : member;
                shared.put(member, algebra.mul(Math.exp(shift(member) - shift(base)), base));
            }
        });
        return algebra.rewrite(roots, (node, args) -> shared.getOrDefault(node, algebra.copy(node, args)));
    }

    /** Rounds off the last four bits, in which equal weights differ if they were worked out in different ways. */
    private static double nearly(double weight) {
        return Double.longBitsToDouble((Double.doubleToLongBits(weight) + 8) & -16);
    }

    private static double shift(Expr exponential) {
        return new Sum(exponential.arg(0)).constant;
    }

    private List<Expr> cheapen(List<Expr> roots) {
        Set<Expr> rounded = WholeNumbers.needed(roots); // flr(x / 49) must be 1 at 49, which x * (1 / 49) may miss.
        return algebra.rewrite(roots, (node, args) -> {
            Expr copy = algebra.copy(node, args);
            Expr choice = choiceOfConstants(copy);
            return choice != null ? choice : rounded.contains(node) ? copy : cheaper(copy);
        });
    }

    private Expr cheaper(Expr node) {
        if (node.args().size() != 2) {
            return node;
        }
        Expr a = node.arg(0);
        Expr b = node.arg(1);
        return switch (node.op()) {
            case MUL -> a.isNumber() ? scale(a.value(), b) : node;
            case DIV -> quotient(node, a, b);
            case ADD -> a.is(1) && b.op() == Op.TANH ? step(b, 1) : b.is(1) && a.op() == Op.TANH ? step(a, 1) : node;
            case SUB -> a.is(1) && b.op() == Op.TANH ? step(b, -1) : node;
            case POW -> a.isNumber() && a.value() > 0 ? algebra.make(Op.EXP, scale(Math.log(a.value()), b)) : node;
            case ACCUMULATE -> new Sum(b).weight(a) <= -SELF_CORRECTING ? algebra.add(a, b) : node;
            default -> node;
        };
    }

    /** 1 ± tanh x is 2 / (1 + exp(∓2x)), which also keeps the digits of its tail. */
    private Expr step(Expr tanh, int sign) {
        Expr exponential = algebra.make(Op.EXP, scale(-2.0 * sign, tanh.arg(0)));
        return algebra.div(algebra.number(2), algebra.add(algebra.number(1), exponential));
    }

    private Expr quotient(Expr node, Expr a, Expr b) {
        if (b.isNumber()) {
            return fits(1 / b.value()) ? scale(1 / b.value(), a) : node;
        }
        if (isChoice(b) && fits(1 / b.arg(1).value()) && fits(1 / b.arg(2).value())) {
            Expr one = algebra.number(1);
            return algebra.mul(
                    a, algebra.make(Op.IF, b.arg(0), algebra.div(one, b.arg(1)), algebra.div(one, b.arg(2))));
        }
        if (b.op() == Op.DIV && b.arg(0).isNumber() && fits(1 / b.arg(0).value())) {
            return cheaper(algebra.mul(scale(1 / b.arg(0).value(), a), b.arg(1)));
        }
        return node;
    }

    private Expr scale(double factor, Expr rest) {
        if (rest.op() == Op.NEG) {
            return scale(-factor, rest.arg(0));
        }
        boolean scaled =
                (rest.op() == Op.MUL || rest.op() == Op.DIV) && rest.arg(0).isNumber();
        return scaled && fits(factor * rest.arg(0).value())
                ? algebra.make(rest.op(), algebra.number(factor * rest.arg(0).value()), rest.arg(1))
                : algebra.mul(factor, rest);
    }

    private static boolean fits(double value) {
        return Math.abs(value) > 1e-30 && Math.abs(value) < 1e30;
    }

    /** Any function of constants and one condition, such as (1 - q) tau1 + q tau2, is a choice of two constants. */
    private @Nullable Expr choiceOfConstants(Expr node) {
        if (node.args().isEmpty() || node.op().isInput() || node.op().isTruth()) {
            return null;
        }
        Expr condition = null;
        List<Expr> ifTrue = new ArrayList<>();
        List<Expr> ifFalse = new ArrayList<>();
        for (Expr arg : node.args()) {
            boolean chosen = isChoice(arg);
            if (!arg.isNumber()) {
                Expr own = chosen ? arg.arg(0) : arg;
                if (!own.op().isTruth() || (condition != null && !condition.equals(own))) {
                    return null;
                }
                condition = own;
            }
            ifTrue.add(arg.isNumber() ? arg : chosen ? arg.arg(1) : algebra.number(1));
            ifFalse.add(arg.isNumber() ? arg : chosen ? arg.arg(2) : algebra.number(0));
        }
        return condition == null
                ? null
                : algebra.make(Op.IF, condition, algebra.copy(node, ifTrue), algebra.copy(node, ifFalse));
    }

    private static boolean isChoice(Expr node) {
        return node.op() == Op.IF && node.arg(1).isNumber() && node.arg(2).isNumber();
    }
}
