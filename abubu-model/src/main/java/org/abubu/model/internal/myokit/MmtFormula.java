package org.abubu.model.internal.myokit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Parser;
import org.abubu.model.internal.expr.Place;
import org.jspecify.annotations.Nullable;

/** Parses one formula with Myokit's precedence. Names and calls are left as typed, and {@code dot(x)} is the name {@code x'}. */
final class MmtFormula {
    static final String RATE = "'";

    /** How tightly a sign and {@code not} bind: less than a power, and more than a product. */
    private static final int PREFIX = 5;

    private record Infix(String symbol, int strength, BinaryOperator<Expr> node) {
        Infix(String symbol, int strength, Op op) {
            this(symbol, strength, (a, b) -> Expr.of(op, a, b));
        }
    }

    /** Each groups from the left. A symbol stands before any that it starts with. */
    private static final List<Infix> INFIXES = List.of(
            new Infix("^", 6, Op.POW),
            new Infix("*", 4, Op.MUL),
            new Infix("//", 4, MmtFormula::quotient),
            new Infix("/", 4, Op.DIV),
            new Infix("%", 4, (a, b) -> Expr.of(Op.SUB, a, Expr.of(Op.MUL, b, quotient(a, b)))),
            new Infix("+", 3, Op.ADD),
            new Infix("-", 3, Op.SUB),
            new Infix("==", 2, Op.EQ),
            new Infix("!=", 2, Op.NE),
            new Infix("<=", 2, Op.LE),
            new Infix(">=", 2, Op.GE),
            new Infix("<", 2, Op.LT),
            new Infix(">", 2, Op.GT),
            new Infix("and", 1, Op.AND),
            new Infix("or", 1, Op.OR));

    private final MmtScanner in;
    private int depth;
    private String lastUnit = "";
    final Place place;
    final Expr tree;

    MmtFormula(MmtScanner in) {
        this.in = in;
        place = in.here();
        tree = above(0);
    }

    /** The unit of a formula that is just a number, with or without a sign. Else empty. */
    String unit() {
        return (tree.op() == Op.NEG ? tree.arg(0) : tree).isNumber() ? lastUnit : "";
    }

    private static Expr quotient(Expr a, Expr b) {
        return Expr.of(Op.FLOOR, Expr.of(Op.DIV, a, b));
    }

    private Expr above(int strength) {
        if (++depth > Parser.DEEPEST) {
            throw in.here().error("nested more than " + Parser.DEEPEST + " deep");
        }
        Expr left = operand();
        for (Infix next = infix(strength); next != null; next = infix(strength)) {
            left = next.node.apply(left, above(next.strength));
        }
        depth--;
        return left;
    }

    private @Nullable Infix infix(int strength) {
        if (in.sees("**")) {
            throw in.here().error("a power is written with ^");
        }
        for (Infix infix : INFIXES) {
            if (infix.strength > strength && in.take(infix.symbol)) {
                return infix;
            }
        }
        return null;
    }

    private Expr operand() {
        if (in.take("+")) {
            return above(PREFIX);
        }
        if (in.take("-")) {
            return Expr.of(Op.NEG, above(PREFIX));
        }
        if (in.take("not")) {
            return Expr.of(Op.NOT, above(PREFIX));
        }
        if (in.open()) {
            Expr inner = above(0);
            in.close();
            return inner;
        }
        OptionalDouble number = in.take("infinity")
                ? OptionalDouble.of(Double.POSITIVE_INFINITY)
                : in.take("nan") ? OptionalDouble.of(Double.NaN) : in.number();
        if (number.isPresent()) {
            lastUnit = in.sees("[") ? in.unit() : "";
            return Expr.number(number.getAsDouble());
        }
        if (!in.seesWord()) {
            throw in.expected("a number, a name or '('");
        }
        return named();
    }

    private Expr named() {
        Place start = in.here();
        String name = in.name();
        if (!in.open()) {
            return Expr.name(in.take(".") ? name + "." + in.name() : name).at(start);
        }
        List<Expr> args = new ArrayList<>();
        do {
            args.add(above(0));
        } while (in.take(","));
        in.close();
        if (!name.equals("dot")) {
            return Expr.call(name, args).at(start);
        }
        if (args.size() != 1
                || args.get(0).op() != Op.NAME
                || args.get(0).name().endsWith(RATE)) {
            throw start.error("dot() takes the name of one state");
        }
        return Expr.name(args.get(0).name() + RATE).at(start);
    }
}
