package org.abubu.model.internal.myokit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Entries;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** Finds the latest of many pulses by bisection, so that the formula grows only with the logarithm of their number. */
final class PulseTable {
    /** Times are in the run's unit. {@code since} is the start of the event's first pulse, which tells the order of the lines. */
    record Row(double start, double end, double level, double since) {}

    private final Algebra algebra;
    private final List<Row> rows;
    private final Expr index;

    /** @param rows in the order of their starts. Of those that start together, the last applies */
    PulseTable(List<Row> rows, Expr time, Algebra algebra) {
        this.algebra = algebra;
        this.rows = rows;
        Entries starts = column(Row::start);
        Expr found = algebra.number(0);
        // An index beyond the table reads its last row.
        for (int stride = Integer.highestOneBit(rows.size() - 1); stride > 0; stride /= 2) {
            Expr next = algebra.add(found, algebra.number(stride));
            found = algebra.make(Op.IF, algebra.make(Op.GE, time, algebra.entry(starts, next)), next, found);
        }
        index = found;
    }

    /** Returns a number of the pulse that began last, or of the first if none has begun. */
    Expr latest(ToDoubleFunction<Row> number) {
        return algebra.entry(column(number), index);
    }

    private Entries column(ToDoubleFunction<Row> number) {
        return new Entries(rows.stream().mapToDouble(number).toArray());
    }
}
