package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cancels a zero that the numerator shares with the denominator. A zero that is left in the denominator stays a pole. */
final class Cancelling {
    /** Bounds the work for each node, so that the time grows in step with the model. */
    private static final int MOST_FACTORS = 12;

    private static final int MOST_POINTS = 16;

    /** {@code way} is {@code factor} written as a product, and {@code part} is one factor of that product. */
    private record Part(Expr factor, Expr way, Expr part) {}

    private final Zeros zeros;
    private final Factoring factoring;
    private final Map<Expr, Sum> sums = new HashMap<>();

    Cancelling(Algebra algebra) {
        zeros = new Zeros(algebra);
        factoring = new Factoring(algebra, zeros);
    }

    /** Cancels one pair of factors, and returns whether there was one. */
    boolean once(Product product) {
        if (product.above.isEmpty() || product.below.isEmpty()) {
            return false;
        }
        List<Expr> above = distinct(product.above);
        List<Expr> below = distinct(product.below);
        return cancel(product, whole(above), whole(below)) || cancel(product, parts(above, below), parts(below, above));
    }

    private static List<Expr> distinct(List<Expr> factors) {
        List<Expr> all = new ArrayList<>(new LinkedHashSet<>(factors));
        return all.subList(Math.max(0, all.size() - MOST_FACTORS), all.size());
    }

    private static List<Part> whole(List<Expr> factors) {
        return factors.stream().map(factor -> new Part(factor, factor, factor)).toList();
    }

    /** Also looks for zeros where the other side of the fraction vanishes, as x - 1 shows for sin(πx). */
    private List<Part> parts(List<Expr> factors, List<Expr> otherSide) {
        Set<Zeros.Point> points = new LinkedHashSet<>();
        for (int i = 0; i < otherSide.size() && points.size() < MOST_POINTS; i++) {
            points.addAll(zeros.suspects(otherSide.get(i)));
        }
        List<Part> parts = new ArrayList<>();
        for (Expr factor : factors) {
            for (Expr way : factoring.ways(factor, points)) {
                for (Expr part : distinct(new Product(way).above)) {
                    parts.add(new Part(factor, way, part));
                }
            }
        }
        return parts;
    }

    private boolean cancel(Product product, List<Part> above, List<Part> below) {
        for (Part bottom : below) {
            for (Part top : above) {
                double ratio =
                        sums.computeIfAbsent(top.part, Sum::new).ratioTo(sums.computeIfAbsent(bottom.part, Sum::new));
                if (!Double.isNaN(ratio)) {
                    product.replace(top.factor, top.way, true);
                    product.replace(bottom.factor, bottom.way, false);
                    product.above.remove(top.part);
                    product.below.remove(bottom.part);
                    product.constant *= ratio;
                    return true;
                }
            }
        }
        return false;
    }
}
