package org.abubu.internal.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.internal.settings.Checks;

/** The growing table behind a series. */
public final class SeriesRows {
    public final List<String> columns;

    /** Fetches the rows that are still on the device. */
    public Runnable beforeRead = () -> {};

    /** The columns that came from float32. A file gets only the digits that float32 holds. */
    final BitSet singlePrecision = new BitSet();

    private double[] values = new double[0];
    private int rows;

    public SeriesRows(Stream<String> names) {
        columns = names.map(name -> Checks.name("column", name)).toList();
        if (columns.isEmpty()) {
            throw new IllegalArgumentException("a series needs at least one column");
        }
    }

    /** Makes a probe's table: a column {@code t}, then a column for each field. */
    public static SeriesRows trace(Collection<String> fields) {
        return new SeriesRows(Stream.concat(Stream.of("t"), fields.stream()));
    }

    public void add(double[] row) {
        int width = columns.size();
        if (row.length != width) {
            throw new IllegalArgumentException("a row of " + columns + " cannot have " + row.length + " values");
        }
        int end = Math.multiplyExact(rows + 1, width);
        if (end > values.length) {
            values = Arrays.copyOf(values, (int) Math.min(Integer.MAX_VALUE - 8, 2L * end));
        }
        System.arraycopy(row, 0, values, rows++ * width, width);
    }

    public void clear() {
        beforeRead.run();
        rows = 0;
    }

    public int size() {
        beforeRead.run();
        return rows;
    }

    /** Returns a value by its index, counted row after row. Call {@link #size} first, to fetch the last rows. */
    public double get(int index) {
        return values[index];
    }
}
