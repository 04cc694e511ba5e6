package org.abubu.model.internal.delay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.system.Integrals;

/** Evaluates the integrand of a Volterra integral at earlier times, for one cell at a time. */
final class Integrand {
    /** The parts that are the same at all earlier times, which the caller works out. */
    final List<Expr> given = new ArrayList<>();

    private final History history;
    private final Expr[] work;

    /** For each node of the work, the places in {@link #values} of up to three arguments, or a column of the history. */
    private final int[] arguments;

    private final double[] values;

    Integrand(Expr integral, History history) {
        this.history = history;
        Reach past = new Reach(node -> node.op() == Op.PAST);
        List<Expr> changing = new ArrayList<>();
        for (Expr node :
                Expr.order(List.of(Integrals.integrand(integral)), each -> each.op() != Op.PAST && past.from(each))) {
            (past.from(node) ? changing : given).add(node);
        }
        Map<Expr, Integer> places = new HashMap<>();
        given.forEach(node -> places.put(node, places.size()));
        changing.forEach(node -> places.put(node, places.size()));
        work = changing.toArray(Expr[]::new);
        values = new double[places.size()];
        arguments = new int[3 * work.length];
        for (int i = 0; i < work.length; i++) {
            for (int k = 0; work[i].op() != Op.PAST && k < work[i].args().size(); k++) {
                arguments[3 * i + k] = Objects.requireNonNull(places.get(work[i].arg(k)));
            }
        }
    }

    /** Gives a part in {@link #given} its value. */
    void give(int part, double value) {
        values[part] = value;
    }

    double[] givenValues() {
        return Arrays.copyOf(values, given.size());
    }

    /** @param columns the history's column for the number of a state */
    void readFrom(IntUnaryOperator columns) {
        for (int i = 0; i < work.length; i++) {
            if (work[i].op() == Op.PAST) {
                int state = Integrals.state(work[i]);
                arguments[3 * i] = state == Integrals.TIME ? 0 : columns.applyAsInt(state);
            }
        }
    }

    double inRow(int row) {
        return value(row, 0, 0);
    }

    /** Returns the value at a time, with the variables as they were at another, or the same. */
    double at(double time, double timeOfVariables) {
        return value(-1, time, timeOfVariables);
    }

    private double value(int row, double time, double timeOfVariables) {
        int first = given.size();
        for (int i = 0; i < work.length; i++) {
            int a = arguments[3 * i];
            if (work[i].op() != Op.PAST) {
                values[first + i] =
                        work[i].apply(values[a], values[arguments[3 * i + 1]], values[arguments[3 * i + 2]]);
            } else if (row >= 0) {
                values[first + i] = history.get(row, a);
            } else {
                values[first + i] = a == 0 ? time : SmoothestCubic.at(history, a, timeOfVariables);
            }
        }
        return values[values.length - 1];
    }
}
