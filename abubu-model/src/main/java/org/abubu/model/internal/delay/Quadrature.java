package org.abubu.model.internal.delay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.system.Integrals;

/**
 * Sums a Volterra integral over the rows of a history by the product trapezoidal rule: the integrand is a line between two
 * rows, and that line times the singular factor is integrated exactly (Linz 1985, chapter 8).
 */
final class Quadrature {
    /** A row this close to the present, as a share of the time, is the present. */
    private static final double ROUNDING = 1e-12;

    /** The parts of the integrand that are the same in every row, which the caller works out. */
    final List<Expr> given = new ArrayList<>();

    private final boolean weightAlone;
    private final double mu;
    private final Expr[] work;
    /** For each node of the work, the places in {@link #values} of up to three arguments. */
    private final int[] arguments;

    private final double[] values;

    Quadrature(Expr integral) {
        weightAlone = Integrals.isWeight(integral);
        mu = Integrals.mu(integral);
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

    /** @param columns the history's column for the number of a state */
    double at(History history, double time, IntUnaryOperator columns) {
        int rows = history.rows();
        while (rows > 0 && history.time(rows - 1) >= time - ROUNDING * time) {
            rows--;
        }
        for (int i = 0; i < work.length; i++) {
            if (work[i].op() == Op.PAST) {
                int state = Integrals.state(work[i]);
                arguments[3 * i] = state == Integrals.TIME ? 0 : columns.applyAsInt(state);
            }
        }
        double sum = 0;
        double carried = 0; // The weight that a row has from the interval before it.
        int first = weightAlone ? Math.max(0, rows - 1) : 0;
        double far = rows == 0 ? 0 : time - history.time(first);
        double farPower = Math.pow(far, 1 - mu);
        for (int row = first; row < rows; row++) {
            double near = row + 1 < rows ? time - history.time(row + 1) : 0;
            double whole = far - near;
            double own = whole / 2;
            if (mu != 0) {
                double nearPower = Math.pow(near, 1 - mu);
                whole = (farPower - nearPower) / (1 - mu);
                own = ((far * farPower - near * nearPower) / (2 - mu) - near * whole) / (far - near);
                farPower = nearPower;
            }
            sum += (carried + own) * integrand(history, row);
            carried = whole - own;
            far = near;
        }
        return weightAlone ? carried : sum;
    }

    private double integrand(History history, int row) {
        int first = given.size();
        for (int i = 0; i < work.length; i++) {
            int a = arguments[3 * i];
            values[first + i] = work[i].op() == Op.PAST
                    ? history.get(row, a)
                    : work[i].apply(values[a], values[arguments[3 * i + 1]], values[arguments[3 * i + 2]]);
        }
        return values[values.length - 1];
    }
}
