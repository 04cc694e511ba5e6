package org.abubu.model.internal.xppaut;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Entries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.system.Reserved;
import org.jspecify.annotations.Nullable;

/**
 * Writes the look-up in a table as a formula of its entries. A table that is given by a formula is not stored: that
 * formula is evaluated at the points on either side, so its parameters may differ from cell to cell.
 */
final class Lookup {
    /** Stands for the index in the formula of an entry. */
    private static final String INDEX = "$index";

    private final Algebra algebra;
    private final TableLine table;
    private final Expr entry;
    private final int terms;

    /** Evaluates an entry that depends on nothing but its index, without adding its parts to the algebra. */
    private final @Nullable Tape plain;

    /**
     * @param formula the table's formula in terms of the time, which counts from {@code start}
     * @param draws gives a table of random numbers of this size
     */
    Lookup(Algebra algebra, TableLine table, Expr formula, double start, IntFunction<Entries> draws) {
        this.algebra = algebra;
        this.table = table;
        Expr index = algebra.name(INDEX);
        Expr point = algebra.add(algebra.mul(table.spacing(), index), algebra.number(table.low() - start));
        entry = table.entries().isPresent()
                ? algebra.entry(table.entries().get(), index)
                : algebra.replace(
                        formula,
                        node -> node.isRandom() || node.name().equals(Reserved.TIME),
                        node -> node.isRandom() ? algebra.entry(draws.apply(table.size()), index) : point);
        terms = Expr.order(List.of(entry)).size();
        plain = Set.of(INDEX).containsAll(Expr.names(List.of(entry))) ? new Tape(List.of(entry), 1) : null;
    }

    int size() {
        return table.size();
    }

    /** Returns about how much work one entry is. */
    int terms() {
        return terms;
    }

    /** Returns the entry at a whole index within the table. */
    Expr entry(Expr index) {
        return index.isNumber() ? entry(index.value()) : algebra.substitute(entry, Map.of(INDEX, index));
    }

    Expr entry(double index) {
        return plain != null
                ? algebra.number(plain.evaluate(input -> index))
                : algebra.substitute(entry, Map.of(INDEX, algebra.number(index)));
    }

    /** Returns the table's value anywhere. Beyond its ends, the line through the two outermost points goes on. */
    Expr at(Expr argument) {
        Expr position =
                algebra.div(algebra.sub(argument, algebra.number(table.low())), algebra.number(table.spacing()));
        return switch (table.interpolation()) {
            case LINEAR -> line(position);
            case STEP -> {
                Expr step = entry(within(algebra.make(Op.FLOOR, position), 0, size() - 1));
                // XPPAUT rounds towards 0, so the first value also holds for one interval below the table.
                Expr inside = algebra.make(Op.AND, compare(Op.GT, position, -1), compare(Op.LT, position, size() - 1));
                yield algebra.make(Op.IF, inside, step, line(position));
            }
            case CUBIC -> {
                Expr inside = algebra.make(Op.AND, compare(Op.GE, position, 1), compare(Op.LT, position, size() - 2));
                yield size() < 4 ? line(position) : algebra.make(Op.IF, inside, cubic(position), line(position));
            }
        };
    }

    private Expr compare(Op comparison, Expr position, int index) {
        return algebra.make(comparison, position, algebra.number(index));
    }

    private Expr within(Expr index, int least, int most) {
        return algebra.make(Op.MAX, algebra.number(least), algebra.make(Op.MIN, algebra.number(most), index));
    }

    private Expr line(Expr position) {
        Expr below = algebra.make(Op.KNOT, within(position, 0, size() - 2));
        Expr share = algebra.sub(position, below);
        Expr first = entry(below);
        return share.is(0) ? first : algebra.add(first, algebra.mul(algebra.sub(entry(plus(below, 1)), first), share));
    }

    /** Newton's form of the polynomial through the points at -1, 0, 1 and 2 from the one below. */
    private Expr cubic(Expr position) {
        Expr below = algebra.make(Op.KNOT, within(position, 1, size() - 3));
        Expr share = algebra.sub(position, below);
        List<Expr> differences = new ArrayList<>();
        IntStream.rangeClosed(-1, 2).forEach(k -> differences.add(entry(plus(below, k))));
        Expr sum = differences.get(0);
        Expr weight = algebra.number(1);
        for (int order = 1; order <= 3; order++) {
            for (int k = 0; k <= 3 - order; k++) {
                differences.set(k, algebra.sub(differences.get(k + 1), differences.get(k)));
            }
            weight = algebra.mul(weight, algebra.mul(1.0 / order, plus(share, 2 - order)));
            sum = algebra.add(sum, algebra.mul(weight, differences.get(0)));
        }
        return sum;
    }

    private Expr plus(Expr value, int whole) {
        return algebra.add(value, algebra.number(whole));
    }
}
