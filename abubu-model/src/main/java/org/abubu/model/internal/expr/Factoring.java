package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes a factor as a product in the ways that show where it vanishes. */
final class Factoring {
    private static final int DEEPEST = 2;
    private static final int MOST_TERMS = 8;
    private static final int MOST_WAYS = 8;

    private final Algebra algebra;
    private final Zeros zeros;
    private final Map<Expr, Optional<Expr>> identities = new HashMap<>();

    Factoring(Algebra algebra, Zeros zeros) {
        this.algebra = algebra;
        this.zeros = zeros;
    }

    /** Returns expressions that equal the factor, itself first. It looks for zeros at the given points too. */
    List<Expr> ways(Expr factor, Collection<Zeros.Point> points) {
        return ways(factor, points, 0);
    }

    private List<Expr> ways(Expr factor, Collection<Zeros.Point> points, int depth) {
        List<Expr> ways = new ArrayList<>(List.of(factor));
        if (factor.op().isInput()) {
            return ways;
        }
        for (Collection<Zeros.Point> some : List.of(zeros.suspects(factor), points)) {
            for (Zeros.Point point : some) {
                zeros.takeOut(factor, point).filter(way -> !ways.contains(way)).ifPresent(ways::add);
            }
        }
        Optional<Expr> product =
                depth < DEEPEST ? identities.computeIfAbsent(factor, this::identity) : Optional.empty();
        if (product.isPresent()) {
            ways.add(product.get());
            List<Expr> parts = new Product(product.get()).above;
            for (int i = 0; i < parts.size() && ways.size() < MOST_WAYS; i++) {
                List<Expr> inner = ways(parts.get(i), points, depth + 1);
                for (Expr way : inner.subList(1, inner.size())) {
                    Product further = new Product(product.get());
                    further.above.set(i, way);
                    ways.add(further.build(algebra));
                }
            }
        }
        return ways.subList(0, Math.min(ways.size(), MOST_WAYS));
    }

    /** Tries two identities that also suit sums of several quantities, such as a variable and a parameter that is a field. */
    private Optional<Expr> identity(Expr factor) {
        Sum sum = new Sum(factor);
        if (sum.constant != 0 || sum.terms.size() < 2 || sum.terms.size() > MOST_TERMS) {
            return Optional.empty();
        }
        return exponentials(sum).or(() -> commonFactor(sum));
    }

    /** With u = a - b, exp(a) - exp(b) is u exp(max(a, b)) / bernoulli(-|u|), which overflows no sooner. */
    private Optional<Expr> exponentials(Sum sum) {
        List<Expr> terms = List.copyOf(sum.terms.keySet());
        double scale = -sum.weight(terms.get(0)) / sum.weight(terms.get(1));
        if (terms.size() != 2
                || terms.stream().anyMatch(term -> term.op() != Op.EXP)
                || !(scale > 0 && Double.isFinite(scale))) {
            return Optional.empty();
        }
        Expr a = algebra.add(terms.get(0).arg(0), algebra.number(Math.log(scale)));
        Expr b = terms.get(1).arg(0);
        Expr u = algebra.sub(a, b);
        Expr larger = algebra.make(Op.EXP, algebra.make(Op.MAX, a, b));
        Expr smooth = algebra.make(Op.BERNOULLI, algebra.make(Op.NEG, algebra.make(Op.ABS, u)));
        return Optional.of(algebra.div(algebra.mul(algebra.mul(-sum.weight(terms.get(1)), u), larger), smooth));
    }

    private Optional<Expr> commonFactor(Sum sum) {
        List<Expr> terms = List.copyOf(sum.terms.keySet());
        List<Product> products = terms.stream().map(Product::new).toList();
        Expr common = algebra.number(1);
        for (Expr part : List.copyOf(products.get(0).above)) {
            if (products.stream().allMatch(product -> product.indexAbove(part) >= 0)) {
                for (Product product : products) {
                    Expr multiple = product.above.remove(product.indexAbove(part));
                    product.constant *= new Sum(multiple).ratioTo(new Sum(part));
                }
                common = algebra.mul(common, part);
            }
        }
        if (common.isNumber()) {
            return Optional.empty();
        }
        Expr rest = algebra.number(0);
        for (int i = 0; i < terms.size(); i++) {
            products.get(i).constant *= sum.weight(terms.get(i));
            rest = algebra.add(rest, products.get(i).build(algebra));
        }
        return Optional.of(algebra.mul(common, rest));
    }
}
