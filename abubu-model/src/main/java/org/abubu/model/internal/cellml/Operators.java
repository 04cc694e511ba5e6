package org.abubu.model.internal.cellml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** The operators of CellML's subset of MathML, in terms of those of the expression tree. */
final class Operators {
    private static final Map<String, Op> CHAINS =
            Map.of("plus", Op.ADD, "times", Op.MUL, "and", Op.AND, "or", Op.OR, "min", Op.MIN, "max", Op.MAX);
    private static final Map<String, Op> RELATIONS =
            Map.of("eq", Op.EQ, "neq", Op.NE, "lt", Op.LT, "leq", Op.LE, "gt", Op.GT, "geq", Op.GE);
    private static final Map<String, Op> PLAIN = Map.ofEntries(
            Map.entry("minus", Op.SUB),
            Map.entry("divide", Op.DIV),
            Map.entry("power", Op.POW),
            Map.entry("rem", Op.REM),
            Map.entry("not", Op.NOT),
            Map.entry("abs", Op.ABS),
            Map.entry("exp", Op.EXP),
            Map.entry("ln", Op.LOG),
            Map.entry("floor", Op.FLOOR),
            Map.entry("ceiling", Op.CEIL),
            Map.entry("sin", Op.SIN),
            Map.entry("cos", Op.COS),
            Map.entry("tan", Op.TAN),
            Map.entry("sinh", Op.SINH),
            Map.entry("cosh", Op.COSH),
            Map.entry("tanh", Op.TANH),
            Map.entry("arcsin", Op.ASIN),
            Map.entry("arccos", Op.ACOS),
            Map.entry("arctan", Op.ATAN));
    private static final Map<String, String> RECIPROCALS =
            Map.of("sec", "cos", "csc", "sin", "cot", "tan", "sech", "cosh", "csch", "sinh", "coth", "tanh");

    private final Algebra algebra;

    Operators(Algebra algebra) {
        this.algebra = algebra;
    }

    /** {@code qualifier} is the degree of a root or the base of a logarithm. */
    Expr apply(Element operator, List<Expr> args, Optional<Expr> qualifier) {
        String name = operator.name;
        Op chain = CHAINS.get(name);
        Op relation = RELATIONS.get(name);
        Op plain = PLAIN.get(name);
        if (chain != null || name.equals("xor")) {
            count(operator, args, !args.isEmpty(), "at least one operand");
            return args.stream()
                    .reduce((a, b) -> chain != null
                            ? algebra.make(chain, a, b)
                            : algebra.make(Op.NE, algebra.make(Op.NOT, a), algebra.make(Op.NOT, b)))
                    .orElseThrow();
        }
        if (relation != null) {
            count(operator, args, args.size() >= 2, "at least two operands");
            Expr all = algebra.number(1);
            for (int i = 1; i < args.size(); i++) {
                all = algebra.make(Op.AND, all, algebra.make(relation, args.get(i - 1), args.get(i)));
            }
            return all;
        }
        if (plain == Op.SUB && args.size() == 1) {
            return algebra.make(Op.NEG, args);
        }
        if (plain != null && plain.arity() == 2) {
            count(operator, args, args.size() == 2, "two operands");
            return algebra.make(plain, args);
        }
        UnaryOperator<Expr> function = function(name, qualifier)
                .orElseThrow(() -> operator.error("the MathML operator <" + name + "> is not supported"));
        count(operator, args, args.size() == 1, "one operand");
        return function.apply(args.get(0));
    }

    private static void count(Element operator, List<Expr> args, boolean right, String wanted) {
        if (!right) {
            throw operator.error("<" + operator.name + "> takes " + wanted + ", not " + args.size());
        }
    }

    private Optional<UnaryOperator<Expr>> function(String name, Optional<Expr> qualifier) {
        Op plain = PLAIN.get(name);
        String reciprocal = RECIPROCALS.get(name.replaceFirst("^arc", ""));
        if (plain != null) {
            return Optional.of(x -> algebra.make(plain, x));
        }
        if (reciprocal != null) {
            return name.startsWith("arc")
                    ? function("arc" + reciprocal, qualifier).map(f -> x -> f.apply(inverse(x)))
                    : function(reciprocal, qualifier).map(f -> x -> inverse(f.apply(x)));
        }
        Expr one = algebra.number(1);
        return switch (name) {
            case "root" -> Optional.of(x -> root(x, qualifier.orElse(algebra.number(2))));
            case "log" ->
                Optional.of(x ->
                        qualifier.map(base -> algebra.div(log(x), log(base))).orElse(algebra.make(Op.LOG10, x)));
            case "factorial" -> Optional.of(x -> rounded(algebra.make(Op.EXP, logFactorial(x))));
            case "arcsinh" -> Optional.of(x -> algebra.mul(algebra.make(Op.SIGN, x), area(algebra.make(Op.ABS, x), 1)));
            case "arccosh" -> Optional.of(x -> area(x, -1));
            case "arctanh" ->
                Optional.of(x -> algebra.mul(0.5, log(algebra.div(algebra.add(one, x), algebra.sub(one, x)))));
            default -> Optional.empty();
        };
    }

    /** An odd root keeps the sign, where a power would give no number. */
    private Expr root(Expr x, Expr degree) {
        if (degree.isNumber() && Math.abs(degree.value() % 2) == 1) {
            return algebra.mul(
                    algebra.make(Op.SIGN, x), algebra.make(Op.POW, algebra.make(Op.ABS, x), inverse(degree)));
        }
        return algebra.make(Op.POW, x, inverse(degree));
    }

    /** ln(x + √(x² + c)), which both inverse hyperbolic functions are made of. */
    private Expr area(Expr x, double c) {
        return log(algebra.add(x, algebra.make(Op.SQRT, algebra.add(algebra.mul(x, x), algebra.number(c)))));
    }

    private Expr logFactorial(Expr x) {
        return algebra.make(Op.LGAMMA, algebra.add(x, algebra.number(1)));
    }

    private Expr rounded(Expr x) {
        return algebra.make(Op.FLOOR, algebra.add(x, algebra.number(0.5)));
    }

    private Expr inverse(Expr x) {
        return algebra.div(algebra.number(1), x);
    }

    private Expr log(Expr x) {
        return algebra.make(Op.LOG, x);
    }
}
