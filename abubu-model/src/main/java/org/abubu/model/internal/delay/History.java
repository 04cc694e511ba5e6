package org.abubu.model.internal.delay;

import java.util.Arrays;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.GrowingArray;
import org.abubu.internal.spi.support.Numbers;

/** Rows of numbers in the order of time, which is each row's first number. Old rows are dropped as new ones come. */
public final class History implements GrowingArray {
    /** Interpolation reads rows on either side of a time, and a stage may look a little further back than its step. */
    private static final int SPARE_ROWS = 4;

    private final int width;
    private final long mostValues;
    private double[] values = {};
    private int first;
    private int rows;

    /** @param shares how many histories of this kind share the heap */
    public History(int width, int shares) {
        this.width = width;
        // Growing, the copy that traces a failure and a checkpoint each need the room once more.
        mostValues = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6 / Double.BYTES) / shares;
    }

    public int rows() {
        return rows;
    }

    public double time(int row) {
        return get(row, 0);
    }

    public double get(int row, int column) {
        return values[first + row * width + column];
    }

    public void set(int row, int column, double value) {
        values[first + row * width + column] = value;
    }

    /** Returns the last row that is not later than a time, or else the first. */
    public int find(double time) {
        int low = 0;
        for (int high = rows - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (time(middle) <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Adds a row at the end, and returns it. The caller sets all its other columns. */
    public int append(double time) {
        long needed = (rows + 1L) * width;
        if (first + needed > values.length) {
            if (needed > mostValues) {
                throw new AbubuException("at t = " + Numbers.floatText((float) time) + ", the history that the delays"
                        + " read no longer fits in Java's heap; lower @ delay, use fewer cells or longer steps, or give"
                        + " Java more memory with -Xmx");
            }
            double[] room = 4 * needed > 3L * values.length ? new double[(int) (needed * 3 / 2)] : values;
            System.arraycopy(values, first, room, 0, rows * width);
            values = room;
            first = 0;
        }
        set(rows, 0, time);
        return rows++;
    }

    /** Drops the rows at and after a time. */
    public void dropFrom(double time) {
        while (rows > 0 && time(rows - 1) >= time) {
            rows--;
        }
    }

    /** Drops the rows that no value at or after a time needs. */
    public void dropBefore(double time) {
        while (rows > SPARE_ROWS + 1 && time(SPARE_ROWS + 1) <= time) {
            first += width;
            rows--;
        }
    }

    /** Throws if a delay reaches into rows that have been dropped. */
    public void require(double time, double lag) {
        if (rows > 0 && lag <= time && time - lag < time(0)) {
            throw new AbubuException("the run cannot go on at t = " + Numbers.floatText((float) time)
                    + ": a delay has grown to " + Numbers.floatText((float) lag) + ", and the run has not kept so long"
                    + " a history. Give the greatest delay in the file, as in @ delay="
                    + Numbers.floatText((float) (2 * lag)) + ", and start again.");
        }
    }

    @Override
    public double[] save() {
        return Arrays.copyOfRange(values, first, first + rows * width);
    }

    @Override
    public void restore(double[] saved) {
        if (saved.length % width != 0) {
            throw new IllegalArgumentException("the history of the delays is damaged");
        }
        values = saved;
        first = 0;
        rows = saved.length / width;
    }
}
