package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.List;

/** An expression taken apart into a constant and the factors above and below the fraction bar. Mutable scratch. */
final class Product {
    /** Shared nodes can hide exponentially many factors, so the search is bounded. */
    private static final int MOST_OPENED = 64;

    final List<Expr> above = new ArrayList<>();
    final List<Expr> below = new ArrayList<>();
    double constant = 1;
    private int opened;

    Product(Expr whole) {
        collect(whole, true);
    }

    private void collect(Expr node, boolean up) {
        Op op = node.op();
        if (node.isNumber()) {
            constant = up ? constant * node.value() : constant / node.value();
        } else if ((op != Op.MUL && op != Op.DIV && op != Op.NEG) || ++opened > MOST_OPENED) {
            (up ? above : below).add(node);
        } else if (op == Op.NEG) {
            constant = -constant;
            collect(node.arg(0), up);
        } else {
            collect(node.arg(0), up);
            collect(node.arg(1), up == (op == Op.MUL));
        }
    }

    /** Returns the place of the first factor above the bar that is a multiple of the given one, or -1. */
    int indexAbove(Expr factor) {
        Sum wanted = new Sum(factor);
        for (int i = 0; i < above.size(); i++) {
            if (!Double.isNaN(new Sum(above.get(i)).ratioTo(wanted))) {
                return i;
            }
        }
        return -1;
    }

    /** Replaces one factor by the factors of an equal expression. */
    void replace(Expr factor, Expr equal, boolean up) {
        (up ? above : below).remove(factor);
        opened = 0;
        collect(equal, up);
    }

    Expr build(Algebra algebra) {
        Expr top = above.stream().reduce(algebra.number(constant), algebra::mul);
        return algebra.div(top, below.stream().reduce(algebra.number(1), algebra::mul));
    }
}
