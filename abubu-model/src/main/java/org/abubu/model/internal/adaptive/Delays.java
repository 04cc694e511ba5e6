package org.abubu.model.internal.adaptive;

import java.util.Arrays;

/**
 * Gives the integrator the values of its delays, from the cubics of earlier steps. A jump in some derivative comes back
 * one lag later in the next derivative, and steps end there (Bellen and Zennaro, Numerical Methods for Delay Differential
 * Equations, chapter 4). Not thread-safe.
 */
final class Delays {
    /** A step looks back over at most this many earlier ones, so that it cannot pass over a pulse in them. */
    private static final int MOST_ROWS_A_STEP = 8;

    private final DelayTerms terms;
    private final Radau radau;
    private final int count;
    private final double[] registers;

    /** Where the delays' values lie among the inputs. The lags follow them. */
    private final int first;

    private final int lags;

    /** A jump of this order is left to the error control. With many lags, following each jump far would never end. */
    private final int smooth;

    private final int[] rows;
    private CellHistory history;
    private double start;

    /** The length of the step that is being tried, or 0. */
    private double trying;

    Delays(DelayTerms terms, Radau radau, int count) {
        this.terms = terms;
        this.radau = radau;
        this.count = count;
        registers = terms.lags.registers();
        lags = terms.lags.results;
        first = lags - terms.columns.length;
        rows = new int[terms.moving.length];
        smooth = rows.length <= 2 ? 4 : rows.length <= 8 ? 2 : 1;
        history = new CellHistory(terms.recalled, 1);
    }

    /** Times that are closer than this are one. A look back is moved by so much, to the side that its step is on. */
    private static double rounding(double time) {
        return 64 * Math.ulp(time);
    }

    /** Turns to a cell whose next step starts from {@link Radau#start}. */
    void begin(CellRecord cell, double time, double[] constants) {
        history = cell.history(terms.recalled);
        start = time;
        trying = 0;
        int last = history.rows.rows() - 1;
        if (cell.length() == 0 || last < 0 || history.rows.time(last) != time) {
            history.open(time, radau.start, 0);
        }
        System.arraycopy(radau.start, 0, registers, 0, count);
        System.arraycopy(constants, 0, registers, count + 1, constants.length);
        registers[count] = time;
        evaluate(true);
        for (int k = 0; k < rows.length; k++) {
            history.rows.require(time, registers[lags + k]);
        }
        history.rows.dropBefore(time - registers[lags + rows.length]);
    }

    /** Right after {@link #begin}: returns the longest step that the history allows. */
    double longestStep() {
        double longest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k] + MOST_ROWS_A_STEP;
            if (row < history.rows.rows() && registers[lags + k] > 0) {
                longest = Math.min(longest, history.rows.time(row) - (start - registers[lags + k]));
            }
        }
        return longest;
    }

    /** Right after {@link #begin}: returns the first time up to a limit at which a constant lag brings a jump back. */
    double nextBreak(double limit) {
        double next = Double.POSITIVE_INFINITY;
        for (int k = 0; k < rows.length; k++) {
            double lag = registers[lags + k];
            if (!terms.moving[k] && lag > 0) {
                next = Math.min(next, jumpBetween(start - lag + rounding(start), limit - lag) + lag);
            }
        }
        return next;
    }

    /** Returns the time of the first jump in (from, to] that is still followed, or else infinity. */
    private double jumpBetween(double from, double to) {
        for (int row = history.rows.find(from); row < history.rows.rows() && history.rows.time(row) <= to; row++) {
            if (history.rows.time(row) > from && history.order(row) < smooth) {
                return history.rows.time(row);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Notes the length of a step that is about to be tried. A shorter lag reads that step's own polynomial. */
    void attempt(double h) {
        trying = h;
    }

    /**
     * Writes the delays' values into a routine's registers, for the state and the time that those hold.
     *
     * @param after whether to see what follows a jump that comes back at just that time
     */
    void fill(double[] inputs, boolean after) {
        System.arraycopy(inputs, 0, registers, 0, count + 1);
        evaluate(after);
        System.arraycopy(registers, first, inputs, first, terms.columns.length);
    }

    private void evaluate(boolean after) {
        double time = registers[count];
        time = Math.max(start + rounding(start), after ? time + rounding(time) : time - rounding(time));
        for (int round = 0; round < Math.max(1, terms.rounds); round++) {
            terms.lags.run(registers);
            for (int k = 0; k < rows.length; k++) {
                rows[k] = history.rows.find(time - registers[lags + k]);
            }
            for (int i = 0; i < terms.columns.length; i++) {
                double then = time - registers[lags + terms.lagOf[i]];
                registers[first + i] = trying > 0 && then > start
                        ? withinStep(terms.recalled[terms.columns[i]], (then - start) / trying)
                        : history.value(rows[terms.lagOf[i]], terms.columns[i], then);
            }
        }
    }

    /** Lagrange's polynomial through the start and the present guesses at the nodes. */
    private double withinStep(int variable, double share) {
        double value = radau.start[variable];
        for (int i = 0; i < 3; i++) {
            double own = Radau.NODES[i];
            double a = Radau.NODES[(i + 1) % 3];
            double b = Radau.NODES[(i + 2) % 3];
            value += radau.changes[i][variable] * share * (share - a) * (share - b) / (own * (own - a) * (own - b));
        }
        return value;
    }

    /** Stores the step that a cell has taken. Returns its end, or the earlier time at which a moving lag meets a jump. */
    double accept(CellRecord cell, double planned) {
        trying = 0;
        history.store(cell);
        double end = planned;
        for (int k = 0; k < rows.length; k++) {
            if (terms.moving[k]) {
                double jump = jumpBetween(
                        recalledTime(cell, k, start) + rounding(start), recalledTime(cell, k, end) - rounding(end));
                end = jump < start ? meeting(cell, k, jump, end) : end;
            }
        }
        return end;
    }

    private double meeting(CellRecord cell, int lag, double jump, double end) {
        double early = start;
        double late = end;
        for (double middle = (early + late) / 2; early < middle && middle < late; middle = (early + late) / 2) {
            if (recalledTime(cell, lag, middle) >= jump) {
                late = middle;
            } else {
                early = middle;
            }
        }
        return late;
    }

    /** Returns the time to which a lag looks back from a time within the step. */
    private double recalledTime(CellRecord cell, int lag, double time) {
        lookFrom(cell, time);
        return time - registers[lags + lag];
    }

    private void lookFrom(CellRecord cell, double time) {
        double share = cell.share(time);
        for (int i = 0; i < count; i++) {
            registers[i] = cell.onCubic(i, share);
        }
        registers[count] = time;
        evaluate(true);
    }

    /**
     * Ends the step, once the record holds the values after any event.
     *
     * @param stopped whether the step was cut short, so that the rates may jump at its end
     */
    void close(CellRecord cell, double[] state, boolean stopped) {
        double end = cell.end();
        int order = stopped ? orderAtStop(cell, end) : CellHistory.SMOOTH;
        for (int i = 0; i < count && order > 0 && rows.length > 0; i++) {
            if (cell.jumps(i)) {
                order = Arrays.binarySearch(terms.recalled, i) >= 0 ? 0 : 1;
            }
        }
        history.open(end, state, order);
    }

    private int orderAtStop(CellRecord cell, double end) {
        lookFrom(cell, end);
        int order = CellHistory.SMOOTH;
        for (int k = 0; k < rows.length; k++) {
            if (Math.abs(history.rows.time(rows[k]) - (end - registers[lags + k])) <= rounding(end)) {
                order = Math.min(order, history.order(rows[k]) + 1);
            }
        }
        return order < CellHistory.SMOOTH ? order : 1;
    }
}
