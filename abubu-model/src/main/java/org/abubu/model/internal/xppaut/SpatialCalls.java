package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.SpatialOrder;
import org.abubu.model.internal.system.Recalls;

/** The operators in space that a file may call: {@code laplacian}, {@code diffuse}, {@code advect}, {@code average} and {@code d_x}. */
final class SpatialCalls {
    /** One derivative stands for all. */
    static final List<String> NAMES = List.of("advect", "average", "d_x", "diffuse", "laplacian");

    private static final Pattern DERIVATIVE = Pattern.compile("d_[xyz]++");
    private static final int MOST_AXES = 4;

    /** Each order multiplies rounding errors by the number of cells, and shortens an explicit step by as much. */
    private static final int HIGHEST_ORDER = 8;

    private final Algebra algebra;
    private final SpatialOrder order = new SpatialOrder();
    private final Reach delayed = new Reach(Recalls::is);
    private final Reach unfit = new Reach(
            node -> node.isRandom() || node.op() == Op.LAPLACIAN || node.op() == Op.DIFFUSE || node.op() == Op.ADVECT);

    SpatialCalls(Algebra algebra) {
        this.algebra = algebra;
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    static boolean has(String function) {
        return NAMES.contains(lower(function))
                || DERIVATIVE.matcher(lower(function)).matches();
    }

    /** Whether this spelling means our operator even where the file defines the name in another case. */
    static boolean isExactly(String function) {
        return function.equals("laplacian")
                || function.equals("diffuse")
                || DERIVATIVE.matcher(function).matches();
    }

    static void checkArguments(Expr call) {
        int count = call.args().size();
        switch (lower(call.name())) {
            case "diffuse" ->
                require(count == 2 || count == 3, call, "diffuse(variable, D) or diffuse(variable, along, across)");
            case "advect" ->
                require(count >= 2 && count <= 4, call, "advect(f, vx), advect(f, vx, vy) or advect(f, vx, vy, vz)");
            default -> {
                if (count != 1) {
                    throw call.error("'" + call.name() + "' takes 1 argument, not " + count);
                }
            }
        }
    }

    private static void require(boolean met, Expr call, String form) {
        if (!met) {
            throw call.error("expected " + form);
        }
    }

    /** Returns the node of a call, given its resolved arguments. */
    Expr make(Expr call, List<Expr> args) {
        if (args.stream().anyMatch(delayed::from)) {
            throw call.error("'" + call.name() + "' cannot take a delay; a delay may stand beside it in the equation");
        }
        Expr term = switch (lower(call.name())) {
            case "laplacian" -> algebra.make(Op.LAPLACIAN, args);
            case "average" -> algebra.make(Op.AVERAGE, args);
            case "diffuse" -> diffuse(call, args);
            case "advect" -> {
                List<Expr> all = new ArrayList<>(args);
                all.addAll(Collections.nCopies(4 - args.size(), algebra.number(0)));
                yield algebra.make(Op.ADVECT, all);
            }
            default -> derivatives(call, args.get(0));
        };
        if (order.of(term) > HIGHEST_ORDER) {
            throw call.error("the operators here add up to a derivative of order " + order.of(term)
                    + ", and the highest allowed is " + HIGHEST_ORDER);
        }
        return term;
    }

    private Expr diffuse(Expr call, List<Expr> args) {
        for (int i = 1; i < args.size(); i++) {
            if (unfit.from(args.get(i))) {
                throw call.arg(i)
                        .error("a diffusion coefficient may use variables, parameters, coordinates, the time, d_x and"
                                + " average, but not noise, laplacian, diffuse or advect");
            }
        }
        return algebra.make(Op.DIFFUSE, args.get(0), args.get(1), args.get(args.size() - 1));
    }

    private Expr derivatives(Expr call, Expr operand) {
        String axes = lower(call.name()).substring(2);
        if (axes.length() > MOST_AXES) {
            throw call.error("a derivative names at most " + MOST_AXES + " axes; nest two, as in d_xx(d_xxxx(u))");
        }
        Expr term = operand;
        for (int i = 0; i < axes.length(); i++) {
            term = derivative(term, axes.charAt(i) - 'x');
        }
        return term;
    }

    /** Sorts nested derivatives by axis, so that those along one axis meet and get the compact stencil. */
    private Expr derivative(Expr operand, int axis) {
        if (operand.op() == Op.DERIVATIVE && operand.arg(1).value() > axis) {
            return algebra.make(Op.DERIVATIVE, derivative(operand.arg(0), axis), operand.arg(1));
        }
        return algebra.make(Op.DERIVATIVE, operand, algebra.number(axis));
    }
}
