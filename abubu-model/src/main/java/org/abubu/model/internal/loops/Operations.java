package org.abubu.model.internal.loops;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.loops.LoopCode.Kind;

/**
 * Turns nodes into instructions. A choice takes in its comparison, and a sum takes in a product that nothing else reads,
 * so a node's operands need not be its arguments.
 */
final class Operations {
    /** Functions of many instructions. */
    private static final Set<Op> LONG = Set.of(Op.EXP, Op.EXPM1, Op.BERNOULLI, Op.LOG, Op.LOG10, Op.TANH);

    /** Functions whose instructions give NaN for unusual arguments, which {@link Op#apply} must then redo. */
    private static final Set<Op> PARTIAL = Set.of(Op.POW, Op.SIN, Op.COS, Op.TAN, Op.SINH, Op.COSH);

    private static final Set<Op> SHORT = Set.of(
            Op.ADD,
            Op.SUB,
            Op.MUL,
            Op.DIV,
            Op.NEG,
            Op.IF,
            Op.MIN,
            Op.MAX,
            Op.ABS,
            Op.SIGN,
            Op.FLOOR,
            Op.KNOT,
            Op.CEIL,
            Op.SQRT,
            Op.ACCUMULATE);

    private final Reals reals;
    private final Expr dither;
    private final Map<Expr, Integer> uses = new HashMap<>();

    Operations(List<Expr> roots, Reals reals, Expr dither) {
        this.reals = reals;
        this.dither = dither;
        roots.forEach(root -> uses.merge(root, 1, Integer::sum));
        for (Expr node : Expr.order(roots, each -> !each.op().isInput())) {
            node.args().forEach(arg -> uses.merge(arg, 1, Integer::sum));
        }
    }

    static boolean isLong(Op op) {
        return LONG.contains(op);
    }

    /** The reductions of these functions are exact only with a fused multiply-add. */
    static boolean isPartial(Op op) {
        return PARTIAL.contains(op) && Processor.fusesMultiplyAdd();
    }

    /** Whether {@link #write} gives the right value for all arguments. */
    static boolean isComplete(Op op) {
        return SHORT.contains(op) || op.isTruth() || isLong(op);
    }

    /** Every node that the roots need, once, each after its operands. */
    List<Expr> order(List<Expr> roots) {
        List<Expr> order = new ArrayList<>();
        Set<Expr> opened = new HashSet<>();
        Set<Expr> listed = new HashSet<>();
        Deque<Expr> stack = new ArrayDeque<>(roots);
        while (!stack.isEmpty()) {
            Expr top = stack.element();
            if (opened.add(top)) {
                List<Expr> operands = operands(top);
                for (int i = operands.size() - 1; i >= 0; i--) {
                    stack.push(operands.get(i));
                }
            } else if (listed.add(stack.pop())) {
                order.add(top);
            }
        }
        return order;
    }

    List<Expr> operands(Expr node) {
        if (node.op().isInput()) {
            return List.of();
        }
        if (isLinearExponential(node)) {
            return operands(node.arg(0));
        }
        int product = product(node);
        if (product >= 0) {
            return List.of(node.arg(product).arg(0), node.arg(product).arg(1), node.arg(1 - product));
        }
        if (node.op() == Op.IF && node.arg(0).op().isComparison()) {
            return List.of(node.arg(0).arg(0), node.arg(0).arg(1), node.arg(1), node.arg(2));
        }
        return isDithered(node) ? List.of(node.arg(0), node.arg(1), dither) : node.args();
    }

    /** Whether a node is exp(a x + b) with numbers for a and b, as most exponentials of cell models are. */
    private boolean isLinearExponential(Expr node) {
        if (node.op() != Op.EXP || node.arg(0).op() != Op.ADD || product(node.arg(0)) < 0) {
            return false;
        }
        List<Expr> parts = operands(node.arg(0));
        return parts.get(0).isNumber() && parts.get(2).isNumber();
    }

    private boolean isDithered(Expr node) {
        return node.op() == Op.ACCUMULATE && reals == Reals.SINGLE;
    }

    /** Returns which argument of a sum is a product that nothing else reads, or -1. */
    private int product(Expr node) {
        boolean sum = node.op() == Op.ADD || (node.op() == Op.ACCUMULATE && !isDithered(node));
        for (int i = 1; i >= 0 && sum; i--) {
            if (node.arg(i).op() == Op.MUL && uses.getOrDefault(node.arg(i), 0) == 1) {
                return i;
            }
        }
        return -1;
    }

    /** Writes a node, given the values of its operands, and returns its value. */
    int write(LoopCode code, Expr node, int[] values) {
        int a = values[0];
        int b = values[Math.min(1, values.length - 1)];
        int last = values[values.length - 1];
        return switch (node.op()) {
            case ADD, ACCUMULATE ->
                isDithered(node)
                        ? new Elementary(code).accumulate(a, b, last)
                        : values.length == 3 ? code.fma(a, b, last) : code.add(a, b);
            case SUB -> code.sub(a, b);
            case MUL -> code.mul(a, b);
            case DIV -> code.div(a, b);
            case NEG -> code.neg(a);
            case ABS -> code.abs(a);
            case SQRT -> code.apply(Kind.SQRT, a);
            case LT, LE, GT, GE, EQ, NE -> choose(code, node.op(), a, b, code.literal(1), code.literal(0));
            case IF ->
                values.length == 4 ? choose(code, node.arg(0).op(), a, b, values[2], last) : ifTrue(code, a, b, last);
            case AND -> ifTrue(code, a, truth(code, node.arg(1), b), code.literal(0));
            case OR -> ifTrue(code, a, code.literal(1), truth(code, node.arg(1), b));
            case NOT -> ifTrue(code, a, code.literal(0), code.literal(1));
            // The sum is reached only if an argument is NaN.
            case MIN -> code.ifLess(a, b, a, choose(code, Op.LE, b, a, b, code.add(a, b)));
            case MAX -> code.ifLess(a, b, b, choose(code, Op.LE, b, a, a, code.add(a, b)));
            case SIGN ->
                code.ifLess(code.literal(0), a, code.literal(1), code.ifLess(a, code.literal(0), code.literal(-1), a));
            default -> function(code, node.op(), values.length == 3 ? code.fma(a, b, last) : a, b);
        };
    }

    private static int function(LoopCode code, Op op, int a, int b) {
        Elementary functions = new Elementary(code);
        return switch (op) {
            case FLOOR, KNOT -> functions.floor(a);
            case CEIL -> code.neg(functions.floor(code.neg(a)));
            case EXP -> functions.exp(a);
            case EXPM1 -> functions.expm1(a);
            case BERNOULLI -> functions.bernoulli(a);
            case LOG -> functions.log(a);
            case LOG10 -> code.mul(functions.log(a), code.literal(1 / Math.log(10)));
            case POW -> functions.pow(a, b);
            case SIN -> functions.sin(a);
            case COS -> functions.cos(a);
            case TAN -> code.div(functions.sin(a), functions.cos(a));
            case SINH -> functions.sinh(a);
            case COSH -> functions.cosh(a);
            case TANH -> functions.tanh(a);
            default -> throw new IllegalStateException(op + " has no instructions");
        };
    }

    private static int truth(LoopCode code, Expr node, int value) {
        return node.op().isTruth() ? value : ifTrue(code, value, code.literal(1), code.literal(0));
    }

    private static int ifTrue(LoopCode code, int condition, int then, int otherwise) {
        return choose(code, Op.NE, condition, code.literal(0), then, otherwise);
    }

    private static int choose(LoopCode code, Op comparison, int a, int b, int then, int otherwise) {
        return switch (comparison) {
            case LT -> code.ifLess(a, b, then, otherwise);
            case GT -> code.ifLess(b, a, then, otherwise);
            case LE -> code.apply(Kind.IF_AT_MOST, a, b, then, otherwise);
            case GE -> code.apply(Kind.IF_AT_MOST, b, a, then, otherwise);
            case EQ -> code.ifEqual(a, b, then, otherwise);
            default -> code.apply(Kind.IF_EQUAL, a, b, otherwise, then);
        };
    }
}
