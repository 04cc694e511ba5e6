package org.abubu.model.internal.adaptive;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A view of all that the integrator knows of one cell, in a stretch of a plain array, so that a checkpoint holds it bit
 * for bit. The last step is kept as a cubic, from which the values at any time within it are read.
 */
@SuppressWarnings("EnumOrdinal") // The order of the scalars is their layout in a checkpoint.
public final class CellRecord {
    /** The numbers that come before the vectors. */
    enum Scalar {
        /** Where the cubic starts, and the time over which its variable runs from 0 to 1. */
        START,
        LENGTH,
        /** How far the cell has come, which an event may put before the cubic's end. */
        END,
        NEXT_STEP,
        /** The last step's error over the tolerance, or 0 if the cubic says nothing of what follows. */
        LAST_ERROR,
        /** How fast Newton's method last converged. */
        CONTRACTION,
        LAST_EVENT,
        /** How many events in a row have come right after the one before. */
        CROWDED,
        /** The failures of Newton's method since the cell last made headway. */
        FAILURES,
        /** The short steps that are left to take along a switch. */
        SLIDING,
        /** The steps tried since the time {@code MARK}. */
        ATTEMPTS,
        MARK
    }

    // The vectors: four coefficients of the cubic, the values at the end, and the largest magnitudes so far.
    static final int CUBIC = 0;
    static final int LAST = 4;
    static final int PEAK = 5;

    private static final int SCALARS = Scalar.values().length;

    final double[] values;
    private final int count;
    private int offset;

    /** By cell, what its delays read. */
    private final Map<Integer, CellHistory> histories;

    /** Views the first cell of an array that has {@link #length} values for each. */
    public CellRecord(int variables, double[] values) {
        this(variables, values, new HashMap<>());
    }

    /** Views cells that have delays. Threads may share the histories if each cell already has one. */
    public CellRecord(int variables, double[] values, Map<Integer, CellHistory> histories) {
        this.histories = histories;
        this.values = values;
        count = variables;
    }

    /** Makes a separate record for one cell that has these values at a time. */
    public static CellRecord of(double[] state, double time) {
        CellRecord record = new CellRecord(state.length, new double[length(state.length)]);
        record.restart(0, time);
        for (int i = 0; i < state.length; i++) {
            record.write(i, time, state[i]);
        }
        return record;
    }

    public static int length(int variables) {
        return SCALARS + (PEAK + 1) * variables;
    }

    public CellRecord at(int cell) {
        offset = cell * length(count);
        return this;
    }

    /** The time up to which the cell's values are known. */
    public double end() {
        return get(Scalar.END);
    }

    /** The time at which the last step began. */
    public double start() {
        return get(Scalar.START);
    }

    /** The time over which the cubic's variable runs from 0 to 1. It is 0 if there is no last step. */
    public double length() {
        return get(Scalar.LENGTH);
    }

    /** One of the four coefficients of a variable's cubic. */
    public double coefficient(int variable, int power) {
        return values[vector(CUBIC + power) + variable];
    }

    /** Whether an event or a stimulus has set a variable at the end of the last step. */
    public boolean jumps(int variable) {
        return values[vector(LAST) + variable] != onCubic(variable, share(end()));
    }

    /** A variable at a time within the last step. At the end, it is the value after any jump there. */
    public double value(int variable, double time) {
        return time >= end() ? values[vector(LAST) + variable] : onCubic(variable, Math.max(0, share(time)));
    }

    /** The largest magnitude that a variable has had, which is above 0 once the cell has taken a step. */
    public double magnitude(int variable) {
        return values[vector(PEAK) + variable];
    }

    /** Drops the last step, and restarts the cell at {@code time} with the values that it had at {@code from}. */
    public void restart(double from, double time) {
        for (int i = 0; i < count; i++) {
            values[vector(LAST) + i] = value(i, from);
        }
        Arrays.fill(values, offset, offset + SCALARS, 0);
        set(Scalar.END, time);
        set(Scalar.MARK, time);
        set(Scalar.LAST_EVENT, Double.NEGATIVE_INFINITY);
    }

    /** Gives a variable a new value at a time within the last step. */
    public void write(int variable, double time, double value) {
        if (value != value(variable, time)) {
            if (end() != time || get(Scalar.NEXT_STEP) != 0) {
                restart(time, time);
            }
            values[vector(LAST) + variable] = value;
        }
    }

    /** Restarts the cell at time 0 with all values 0. */
    public void clear() {
        Arrays.fill(values, offset, offset + length(count), 0);
        restart(0, 0);
    }

    /** Makes the cell NaN for the rest of the run. */
    public void abandon() {
        Arrays.fill(values, vector(CUBIC), vector(PEAK), Double.NaN);
        set(Scalar.END, Double.POSITIVE_INFINITY);
    }

    CellHistory history(int[] recalled) {
        return histories.computeIfAbsent(offset / length(count), cell -> new CellHistory(recalled, 1));
    }

    double share(double time) {
        return (time - get(Scalar.START)) / get(Scalar.LENGTH);
    }

    double onCubic(int variable, double share) {
        int at = vector(CUBIC) + variable;
        return values[at]
                + share * (values[at + count] + share * (values[at + 2 * count] + share * values[at + 3 * count]));
    }

    /** Where a vector starts in {@link #values}. */
    int vector(int which) {
        return offset + SCALARS + which * count;
    }

    double get(Scalar scalar) {
        return values[offset + scalar.ordinal()];
    }

    void set(Scalar scalar, double value) {
        values[offset + scalar.ordinal()] = value;
    }
}
