package org.abubu.model.internal.delay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Switches;
import org.abubu.model.internal.system.Integrals;

/**
 * Integrates along the curve through the rows of a history, to a tolerance, so that the steps need to follow only the
 * variables and not the kernel. The panel with the largest error is halved until the sum is good. The rule is Lobatto's of
 * four points with its Kronrod extension of seven (Gander and Gautschi 2000), in the variable (t - s)^(1 - mu), which takes
 * the singular factor away.
 *
 * <p>After the last row the curve is a prediction. The weight of the present corrects it by the stage's own values.
 */
final class AdaptiveQuadrature {
    // As shares of the integral of the integrand's magnitude.
    private static final double TOLERANCE = 1e-7;
    private static final double TOO_ROUGH = 1e-4;

    /** An integrand that is only rounding has no digits to find, so an error this small is never refused. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Error control spends more rows than this on any pulse of a variable, so none hides within a panel. */
    private static final int ROWS_IN_PANEL = 16;

    /** Panels shrink by this factor towards the present, where a fast kernel has all its weight. */
    private static final double GRADING = 100;

    private static final int GRADED_PANELS = 3;
    private static final int HALVINGS_FOR_EACH_PANEL = 100;
    private static final double[] NODES = {1, Math.sqrt(2 / 3.0), Math.sqrt(0.2), 0};
    private static final double[] KRONROD = {11 / 210.0, 72 / 245.0, 125 / 294.0, 8 / 35.0};
    private static final double[] LOBATTO = {1 / 6.0, 0, 5 / 6.0, 0};

    /** The ends are how long ago, to the power 1 - mu. */
    private record Panel(double near, double far, double value, double magnitude, double error) {}

    private final boolean weightAlone;
    private final double power;
    private final Integrand integrand;
    private final History history;
    private final Breaks breaks;

    AdaptiveQuadrature(Algebra algebra, Expr integral, Integrand integrand, History history) {
        weightAlone = Integrals.isWeight(integral);
        power = 1 - Integrals.mu(integral);
        this.integrand = integrand;
        this.history = history;
        Expr time = algebra.name("$earlier");
        List<Expr> given = IntStream.range(0, integrand.given.size())
                .mapToObj(part -> algebra.name("$given" + part))
                .toList();
        List<Expr> roots = algebra.rewrite(List.of(Integrals.integrand(integral)), (node, args) -> {
            int part = node.isNumber() ? -1 : integrand.given.indexOf(node);
            return node.equals(Integrals.pastTime(algebra))
                    ? time
                    : part >= 0 ? given.get(part) : algebra.copy(node, args);
        });
        // The turns of a sine are many, and halving finds them sooner.
        List<Expr> jumps = Switches.of(algebra, roots);
        List<Expr> switches = new ArrayList<>(Switches.withLandmarks(algebra, roots));
        switches.removeIf(each -> each.op() == Op.FLOOR && !jumps.contains(each));
        breaks = new Breaks(switches, time, given);
    }

    double at(double time) {
        double weight = weight(time);
        if (weightAlone || time == 0) {
            return weight;
        }
        double whole = integrate(time, edges(time), ago -> integrand.at(time - ago, time - ago));
        return whole - weight * integrand.at(time, time);
    }

    /** Returns how much the integral responds to the integrand's present value, which a fast kernel soon forgets. */
    private double weight(double time) {
        double step = time - history.time(history.rows() - 1);
        if (step <= Quadrature.ROUNDING * time) {
            return 0;
        }
        double plain = Math.pow(step, power) / (power * (power + 1));
        double response = integrate(time, graded(step), ago -> (1 - ago / step) * integrand.at(time - ago, time))
                / integrand.at(time, time);
        return response < plain ? Math.max(0, response) : plain;
    }

    private static List<Double> graded(double longest) {
        List<Double> edges = new ArrayList<>();
        for (int k = 0; k <= GRADED_PANELS; k++) {
            edges.add(longest / Math.pow(GRADING, k));
        }
        return edges;
    }

    /** Returns how long ago the first panels end: at some rows, and wherever the kernel jumps or may have a pulse. */
    private List<Double> edges(double time) {
        List<Double> edges = new ArrayList<>();
        for (int row = 0; row < history.rows() && history.time(row) < time; row += ROWS_IN_PANEL) {
            edges.add(time - history.time(row));
        }
        edges.addAll(graded(edges.remove(edges.size() - 1)));
        double[] given = integrand.givenValues();
        for (double at = breaks.first(0, time, given); at < time; at = breaks.first(at, time, given)) {
            edges.add(time - at);
            if (edges.size() > Integrals.MOST_STEPS) {
                throw tooRough(time);
            }
        }
        return edges;
    }

    /** @param values the integrand, by how long ago */
    private double integrate(double time, List<Double> edges, DoubleUnaryOperator values) {
        edges.sort(null);
        PriorityQueue<Panel> panels = new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error));
        double near = 0;
        double error = 0;
        double magnitude = 0;
        for (double edge : edges) {
            Panel panel = panel(near, Math.pow(edge, power), values);
            panels.add(panel);
            near = panel.far;
            error += panel.error;
            magnitude += panel.magnitude;
        }
        for (int left = HALVINGS_FOR_EACH_PANEL * edges.size(); left > 0 && error > TOLERANCE * magnitude; left--) {
            Panel worst = panels.remove();
            double middle = (worst.near + worst.far) / 2;
            Panel first = panel(worst.near, middle, values);
            Panel second = panel(middle, worst.far, values);
            panels.addAll(List.of(first, second));
            error += first.error + second.error - worst.error;
            magnitude += first.magnitude + second.magnitude - worst.magnitude;
        }
        if (error > TOO_ROUGH * magnitude && error > NEGLIGIBLE) {
            throw tooRough(time);
        }
        double sum = 0;
        for (Panel panel : panels) {
            sum += panel.value;
        }
        return sum;
    }

    private Panel panel(double near, double far, DoubleUnaryOperator values) {
        double half = (far - near) / 2;
        double fine = 0;
        double coarse = 0;
        double magnitude = 0;
        for (int k = 0; k < NODES.length; k++) {
            // A panel may end at a jump, so its ends are read from just inside.
            double offset = half * NODES[k] * (k == 0 ? 1 - 1e-9 : 1);
            double one = values.applyAsDouble(ago(near + half - offset));
            double other = offset == 0 ? one : values.applyAsDouble(ago(near + half + offset));
            fine += KRONROD[k] * (one + other);
            coarse += LOBATTO[k] * (one + other);
            magnitude += KRONROD[k] * (Math.abs(one) + Math.abs(other));
        }
        double width = half / power;
        return new Panel(near, far, width * fine, width * magnitude, width * Math.abs(fine - coarse));
    }

    private double ago(double place) {
        return power == 1 ? place : Math.pow(place, 1 / power);
    }

    private static AbubuException tooRough(double time) {
        return new AbubuException("the run cannot go on at t = " + Numbers.floatText((float) time) + ": an integrand"
                + " varies too fast to be integrated. Check its kernel, and write a singular factor as int[mu].");
    }
}
