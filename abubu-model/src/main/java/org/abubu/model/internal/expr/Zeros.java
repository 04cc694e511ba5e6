package org.abubu.model.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Takes the zero out of a function of one quantity: f(x) becomes (x - x₀)ᵐ g(x), where g is f's series near x₀ and the
 * plain quotient elsewhere. The series reaches as far as it is good in float64, which is far enough for the quotient to
 * keep its digits in float32.
 */
final class Zeros {
    /** A value of a node at which a factor may vanish. */
    static final class Point {
        private final Expr pivot;
        private final double value;
        private final Map<Expr, Optional<Expr>> tried = new HashMap<>();

        private Point(Expr pivot, double value) {
            this.pivot = pivot;
            this.value = value;
        }
    }

    private static final int HIGHEST_ORDER = 6;
    private static final int TERMS = 17;

    /** This many coefficients beyond the last term tell how far the series holds. Some of them may be 0. */
    private static final int LEFT_OUT = 6;

    private static final double TRUNCATION = 1e-14;
    private static final int MOST_SEARCHED = 32;
    private static final int MOST_POINTS = 8;

    private final Algebra algebra;
    private final Map<Expr, Map<Double, Point>> points = new HashMap<>();
    private final Map<Expr, List<Point>> suspects = new HashMap<>();

    /** The plain quotient of each g, through which its other zeros are found. */
    private final Map<Expr, Expr> quotients = new HashMap<>();

    Zeros(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Returns the points at which a factor is 0 as a sum, or the argument of a function in it is 0 or 1. */
    List<Point> suspects(Expr factor) {
        return suspects.computeIfAbsent(factor, this::search);
    }

    private List<Point> search(Expr factor) {
        List<Point> found = new ArrayList<>();
        addPoint(factor, 0, found);
        Deque<Expr> waiting = new ArrayDeque<>(new Sum(factor).terms.keySet());
        Set<Expr> seen = new HashSet<>();
        while (!waiting.isEmpty() && seen.size() < MOST_SEARCHED && found.size() < MOST_POINTS) {
            Expr node = waiting.remove();
            if (seen.add(node) && !node.op().isInput() && node.op() != Op.IF) {
                for (Expr arg : node.args()) {
                    addPoint(arg, 0, found);
                    if (node.op() == Op.LOG || node.op() == Op.LOG10 || node.op() == Op.SQRT || node.op() == Op.POW) {
                        addPoint(arg, 1, found);
                    }
                    waiting.addAll(new Sum(arg).terms.keySet());
                }
            }
        }
        return found;
    }

    private void addPoint(Expr node, double target, List<Point> found) {
        Sum sum = new Sum(node);
        Expr pivot = sum.terms.size() == 1 ? sum.terms.keySet().iterator().next() : node;
        double value = sum.terms.size() == 1 ? (target - sum.constant) / sum.weight(pivot) : target;
        if (!node.isNumber() && Double.isFinite(value)) {
            Point point = points.computeIfAbsent(pivot, unused -> new HashMap<>())
                    .computeIfAbsent(value + 0.0, at -> new Point(pivot, at));
            if (!found.contains(point)) {
                found.add(point);
            }
        }
    }

    /** Returns the factor as (x - x₀)ᵐ g(x), if it is not linear in x and vanishes at the point. */
    Optional<Expr> takeOut(Expr factor, Point point) {
        return point.tried.computeIfAbsent(factor, unused -> {
            if (valueAt(factor, point, 0) != 0
                    || factor.equals(point.pivot)
                    || new Sum(factor).terms.keySet().equals(Set.of(point.pivot))) {
                return Optional.empty();
            }
            return Taylor.of(factor, point.pivot, point.value, HIGHEST_ORDER + TERMS + LEFT_OUT, quotients)
                    .flatMap(series -> split(factor, point, series));
        });
    }

    boolean vanishes(Expr factor, Point point) {
        return valueAt(factor, point, 0) == 0;
    }

    /** Returns the condition under which a factor that vanishes at a point loses digits, and its series serves. */
    Optional<Expr> isNear(Expr factor, Point point) {
        return takeOut(factor, point)
                .flatMap(way -> new Product(way)
                        .above.stream().filter(quotients::containsKey).findFirst())
                .map(smooth -> smooth.arg(0));
    }

    private double valueAt(Expr factor, Point point, double offset) {
        Optional<double[]> value = Taylor.of(factor, point.pivot, point.value + offset, 1, quotients);
        return value.isPresent() ? value.get()[0] : Double.NaN;
    }

    private Optional<Expr> split(Expr factor, Point point, double[] series) {
        int order = 1;
        while (order <= HIGHEST_ORDER && series[order] == 0) {
            order++;
        }
        if (order > HIGHEST_ORDER) {
            return Optional.empty();
        }
        double[] rest = Arrays.copyOfRange(series, order, order + TERMS + LEFT_OUT);
        // A series can converge where it no longer equals its function, as for sqrt(x²) past the corner, so its
        // ends are checked.
        double radius = radius(rest);
        for (int attempt = 0; attempt < 8; attempt++) {
            if (holdsAt(factor, point, order, rest, radius) && holdsAt(factor, point, order, rest, -radius)) {
                return Optional.of(build(factor, point, order, rest, radius));
            }
            radius /= 2;
        }
        return Optional.empty();
    }

    /** Returns a radius within which no term outweighs the first, and the terms left out are negligible. */
    private static double radius(double[] series) {
        double radius = Double.POSITIVE_INFINITY;
        for (int k = 1; k < series.length; k++) {
            double share = k < TERMS ? Math.pow(0.5, k) : TRUNCATION;
            radius = Math.min(radius, Math.pow(share * Math.abs(series[0] / series[k]), 1.0 / k));
        }
        return Double.isInfinite(radius) ? 1 : radius;
    }

    private boolean holdsAt(Expr factor, Point point, int order, double[] series, double offset) {
        double sum = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            sum = sum * offset + series[k];
        }
        return Math.abs(valueAt(factor, point, offset) / Math.pow(offset, order) - sum) <= 1e-9 * Math.abs(series[0]);
    }

    private Expr build(Expr factor, Point point, int order, double[] series, double radius) {
        Expr offset = algebra.sub(point.pivot, algebra.number(point.value));
        Expr power = algebra.make(Op.POW, offset, algebra.number(order));
        // In units of the radius, the coefficients stay within the range of float32 on any scale.
        Expr scaled = algebra.mul(1 / radius, offset);
        Expr near = algebra.number(0);
        for (int k = TERMS - 1; k >= 0; k--) {
            double term = series[k] / series[0] * Math.pow(radius, k);
            near = algebra.add(algebra.mul(near, scaled), algebra.number(Math.abs(term) < TRUNCATION ? 0 : term));
        }
        Expr far = algebra.div(factor, algebra.mul(series[0], power));
        Expr isNear = algebra.make(Op.LT, algebra.make(Op.ABS, scaled), algebra.number(1));
        Expr smooth = algebra.make(Op.IF, isNear, near, far);
        quotients.put(smooth, far);
        return algebra.mul(algebra.mul(series[0], power), smooth);
    }
}
