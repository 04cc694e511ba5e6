package org.abubu.model.internal.myokit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** Myokit's own functions, in terms of the operations of the expression tree. */
final class MmtFunctions {
    private static final Map<String, Op> PLAIN = Stream.of(
                    Op.SQRT, Op.SIN, Op.COS, Op.TAN, Op.ASIN, Op.ACOS, Op.ATAN, Op.EXP, Op.LOG, Op.LOG10, Op.FLOOR,
                    Op.CEIL, Op.ABS)
            .collect(Collectors.toUnmodifiableMap(op -> op.name().toLowerCase(Locale.ROOT), op -> op));

    private MmtFunctions() {}

    /** Myokit has dropped opiecewise, spline and polynomial, so a newer file may give those names to its own functions. */
    static boolean isReserved(String name) {
        return PLAIN.containsKey(name) || Set.of("dot", "if", "piecewise").contains(name);
    }

    static Expr apply(Expr call, List<Expr> args, Algebra algebra) {
        int count = args.size();
        switch (call.name()) {
            case "if" -> require(call, count == 3, "a condition and two values");
            case "piecewise" ->
                require(call, count >= 3 && count % 2 == 1, "pairs of a condition and a value, and then a last value");
            case "opiecewise", "spline" -> {
                require(
                        call,
                        count >= 4 && count % 2 == 0,
                        "a variable, and then values with a boundary between each two");
                return ordered(args, algebra);
            }
            case "polynomial" -> {
                require(call, count >= 2, "a variable and its coefficients");
                return polynomial(args, algebra);
            }
            default -> {
                return plain(call, args, algebra);
            }
        }
        Expr value = args.get(count - 1);
        for (int i = count - 3; i >= 0; i -= 2) {
            value = algebra.make(Op.IF, args.get(i), args.get(i + 1), value);
        }
        return value;
    }

    private static Expr plain(Expr call, List<Expr> args, Algebra algebra) {
        Op op = PLAIN.get(call.name());
        if (call.name().equals("ln")) {
            throw call.error("the natural logarithm is written log(x)");
        }
        if (op == null) {
            throw call.error("there is no function '" + call.name() + "' of " + args.size()
                    + (args.size() == 1 ? " argument" : " arguments") + Names.didYouMean(call.name(), PLAIN.keySet()));
        }
        if (op == Op.LOG && args.size() == 2) {
            return algebra.div(algebra.make(op, args.get(0)), algebra.make(op, args.get(1)));
        }
        require(call, args.size() == 1, op == Op.LOG ? "a value, and perhaps a base" : "one argument");
        return algebra.make(op, args);
    }

    /** The arguments are x, f0, z0, f1, z1, ..., fn. Each f holds where x is below the z that follows it. */
    private static Expr ordered(List<Expr> args, Algebra algebra) {
        Expr value = args.get(args.size() - 1);
        for (int i = args.size() - 2; i > 0; i -= 2) {
            value = algebra.make(Op.IF, algebra.make(Op.LT, args.get(0), args.get(i)), args.get(i - 1), value);
        }
        return value;
    }

    /** The arguments are x, and the coefficients from the constant term upwards. */
    private static Expr polynomial(List<Expr> args, Algebra algebra) {
        Expr value = algebra.number(0);
        for (int i = args.size() - 1; i > 0; i--) {
            value = algebra.add(args.get(i), algebra.mul(args.get(0), value));
        }
        return value;
    }

    private static void require(Expr call, boolean right, String wanted) {
        if (!right) {
            throw call.error(call.name() + "() takes " + wanted);
        }
    }
}
