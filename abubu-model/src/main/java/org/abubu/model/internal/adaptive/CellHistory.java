package org.abubu.model.internal.adaptive;

import org.abubu.model.internal.delay.History;

/**
 * The cubics of a cell's latest steps, for the variables that delays read. The last row stands for the step that comes
 * next. Each row also says how smoothly it joins the one before.
 */
public final class CellHistory {
    /** The order of a join that no delay needs to stop for. */
    static final int SMOOTH = 9;

    // The columns of a row, after its time.
    private static final int LENGTH = 1;
    private static final int ORDER = 2;
    private static final int CUBICS = 3;

    public final History rows;
    private final int[] variables;

    /** @param cells how many cells keep such a history */
    public CellHistory(int[] variables, int cells) {
        this.variables = variables.clone();
        rows = new History(CUBICS + 4 * variables.length, cells);
    }

    /** Starts a row. The order is that of the lowest derivative that jumps there. */
    void open(double time, double[] state, int order) {
        rows.dropFrom(time);
        int row = rows.append(time);
        rows.set(row, LENGTH, 1);
        rows.set(row, ORDER, order);
        for (int k = 0; k < 4 * variables.length; k++) {
            rows.set(row, CUBICS + k, k % 4 == 0 ? state[variables[k / 4]] : 0);
        }
    }

    /** Gives the last row the cubic of the step that a cell has just taken. */
    void store(CellRecord cell) {
        int row = rows.rows() - 1;
        rows.set(row, LENGTH, cell.length());
        for (int k = 0; k < 4 * variables.length; k++) {
            rows.set(row, CUBICS + k, cell.coefficient(variables[k / 4], k % 4));
        }
    }

    int order(int row) {
        return (int) rows.get(row, ORDER);
    }

    /** Returns a column's value at a time. Before the first step there is none, and no delay uses what this gives. */
    public double value(int column, double time) {
        return rows.rows() == 0 ? 0 : value(rows.find(time), column, time);
    }

    double value(int row, int column, double time) {
        double share = Math.max(0, time - rows.time(row)) / rows.get(row, LENGTH);
        double value = 0;
        for (int power = 3; power >= 0; power--) {
            value = value * share + rows.get(row, CUBICS + 4 * column + power);
        }
        return value;
    }
}
