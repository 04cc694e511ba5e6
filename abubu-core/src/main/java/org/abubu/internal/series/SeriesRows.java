package org.abubu.internal.series;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.abubu.internal.settings.Checks;
import org.jspecify.annotations.Nullable;

/** The growing table behind a series. */
public final class SeriesRows {
    /** The array stops growing once it holds this many values, which is at 4 to 8 MB. */
    private static final int ENOUGH_HELD = 1 << 19;

    public final List<String> columns;

    /** Fetches the rows that are still on the device. */
    public Runnable beforeRead = () -> {};

    /** Gives a last row that may still change, or null. Checkpoints leave it out, and a growing file gets it last. */
    public Supplier<double @Nullable []> openRow = () -> null;

    /** Set if some consecutive rows of a path are not to be joined, as where it crosses a periodic edge. */
    public @Nullable BiPredicate<double[], double[]> gaps;

    private double @Nullable [] open;

    /** The columns that came from float32. A file gets only the digits that float32 holds. */
    final BitSet singlePrecision = new BitSet();

    private @Nullable SpilledValues older;
    private double[] newest = new double[0];
    private int held;
    private long generation;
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
        if (rows == Integer.MAX_VALUE) {
            throw new IllegalStateException("a series holds at most " + rows + " rows; record less often");
        }
        if (held + width > newest.length && (held < ENOUGH_HELD || !spill())) {
            newest = Arrays.copyOf(newest, (int) Math.min(Integer.MAX_VALUE - 8, 2L * (held + width)));
        }
        System.arraycopy(row, 0, newest, held, width);
        held += width;
        rows++;
    }

    /** Adds a row that may lack the last columns, which are then NaN. */
    public void addPadded(double[] start) {
        double[] row = start.length == columns.size() ? start : Arrays.copyOf(start, columns.size());
        Arrays.fill(row, start.length, row.length, Double.NaN);
        add(row);
    }

    /** Returns false if the temporary folder takes no more, in which case the rows stay in memory. */
    private boolean spill() {
        try {
            older = older == null ? new SpilledValues() : older;
            older.append(newest, held);
        } catch (IOException e) {
            System.getLogger("org.abubu")
                    .log(
                            System.Logger.Level.WARNING,
                            "a long table stays in memory, since " + System.getProperty("java.io.tmpdir")
                                    + " cannot take its rows: " + e.getMessage());
            return false;
        }
        held = 0;
        return true;
    }

    public void clear() {
        beforeRead.run();
        generation += rows > 0 ? 1 : 0;
        rows = 0;
        held = 0;
        if (older != null) {
            older.clear();
        }
    }

    /** Returns a number that changes when rows are removed. While it stays the same, the table has only grown. */
    public long generation() {
        return generation;
    }

    public double[] row(int index) {
        long start = (long) Objects.checkIndex(index, size()) * columns.size();
        return LongStream.range(start, start + columns.size())
                .mapToDouble(this::get)
                .toArray();
    }

    public boolean hasGap(int earlier, int later) {
        return gaps != null && gaps.test(row(earlier), row(later));
    }

    public int size() {
        int settled = settled();
        open = openRow.get();
        return open == null ? settled : settled + 1;
    }

    /** Returns the number of rows that will not change. */
    public int settled() {
        beforeRead.run();
        return rows;
    }

    /** Returns a value by its index, counted row after row. Call {@link #size} first, to fetch the last rows. */
    public double get(long index) {
        if (open != null && index >= (long) rows * open.length) {
            return open[(int) (index % open.length)];
        }
        if (older == null) {
            return newest[(int) index];
        }
        return index < older.count() ? older.get(index) : newest[(int) (index - older.count())];
    }
}
