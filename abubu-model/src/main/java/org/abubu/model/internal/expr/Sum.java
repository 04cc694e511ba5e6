package org.abubu.model.internal.expr;

import java.util.LinkedHashMap;
import java.util.Map;

/** An expression taken apart into a constant and multiples of other nodes. Mutable scratch. */
final class Sum {
    private static final int MOST_OPENED = 64;
    private static final double SAME = 1e-12;

    final Map<Expr, Double> terms = new LinkedHashMap<>();
    double constant;
    private int opened;

    Sum(Expr whole) {
        collect(whole, 1);
    }

    private void collect(Expr node, double weight) {
        Op op = ++opened > MOST_OPENED ? Op.NAME : node.op();
        if (node.isNumber()) {
            constant += weight * node.value();
        } else if (op == Op.ADD || op == Op.SUB) {
            collect(node.arg(0), weight);
            collect(node.arg(1), op == Op.ADD ? weight : -weight);
        } else if (op == Op.NEG) {
            collect(node.arg(0), -weight);
        } else if (op == Op.MUL && node.arg(0).isNumber()) {
            collect(node.arg(1), weight * node.arg(0).value());
        } else if (op == Op.DIV && node.arg(1).isNumber()) {
            collect(node.arg(0), weight / node.arg(1).value());
        } else {
            terms.merge(node, weight, Double::sum);
        }
    }

    /** Returns r if this sum is r times the other for all values of the terms, and otherwise NaN. */
    double ratioTo(Sum other) {
        if (terms.isEmpty() || !terms.keySet().equals(other.terms.keySet())) {
            return Double.NaN;
        }
        Expr first = terms.keySet().iterator().next();
        double ratio = weight(first) / other.weight(first);
        boolean fits = Double.isFinite(ratio)
                && same(constant, ratio * other.constant)
                && terms.keySet().stream().allMatch(term -> same(weight(term), ratio * other.weight(term)));
        return fits ? ratio : Double.NaN;
    }

    double weight(Expr term) {
        return terms.getOrDefault(term, 0.0);
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= SAME * Math.abs(a);
    }
}
