package org.abubu.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.abubu.internal.series.SeriesFiles;
import org.abubu.internal.series.SeriesRows;
import org.abubu.internal.series.TableFormat;
import org.abubu.internal.spi.support.Names;
import org.abubu.view.Curve;

/**
 * A growing table of numbers with named columns, such as a probe's trace. It outlives the Gpu that fed it. The older
 * rows of a long table wait in a temporary file, and a {@link SeriesWriter} saves it while it grows.
 *
 * <p>A series needs no closing, and is for one thread at a time. While a probe or an observer feeds it, use their Gpu's
 * thread, since a read fetches the rows that are still on the device.
 */
public final class Series {
    final SeriesRows rows;

    Series(SeriesRows rows) {
        this.rows = rows;
    }

    /** Makes an empty table. */
    public static Series of(String... columns) {
        return new Series(new SeriesRows(Arrays.stream(columns)));
    }

    /**
     * Reads a CSV file with a header row, with any usual separator, decimal mark or title. Empty cells are NaN, and
     * what a column's name cannot hold becomes an underscore. A two-dimensional {@code .npy} file gets the columns
     * {@code c0}, {@code c1} and so on.
     *
     * @throws IOException if the file is damaged or ambiguous, or is over 32 MB
     */
    public static Series read(Path file) throws IOException {
        return new Series(SeriesFiles.read(file));
    }

    /** Appends a row, with one value for each column. */
    public Series add(double... row) {
        rows.add(row);
        return this;
    }

    /** Removes all rows. */
    public void clear() {
        rows.clear();
    }

    /** Returns the columns' names. */
    public List<String> columns() {
        return rows.columns;
    }

    /** Returns the number of rows. */
    public int size() {
        return rows.size();
    }

    /** Returns a copy of a row, from 0. */
    public double[] row(int index) {
        return rows.row(index);
    }

    /** Returns a copy of a column. */
    public double[] column(String name) {
        int index = columns().indexOf(Names.require("column", name, columns()));
        double[] column = new double[size()];
        Arrays.setAll(column, row -> rows.get((long) row * columns().size() + index));
        return column;
    }

    /** Returns a live curve of one column against another, for a plot. */
    public Curve curve(String x, String y) {
        List.of(x, y).forEach(name -> Names.require("column", name, columns()));
        return Curve.of(() -> column(x), () -> column(y));
    }

    /**
     * Returns a live curve through each set of rows that have the same value in a third column, with a gap between one
     * set and the next. A spiral tip's path also has a gap where it crosses a periodic edge.
     */
    public Curve curve(String x, String y, String path) {
        List.of(x, y, path).forEach(name -> Names.require("column", name, columns()));
        return Curve.of(() -> byPath(x, path), () -> byPath(y, path));
    }

    private double[] byPath(String column, String path) {
        double[] all = column(column);
        double[] paths = column(path);
        Map<Double, DoubleStream.Builder> groups = new TreeMap<>();
        Map<Double, Integer> lastRows = new TreeMap<>();
        for (int row = 0; row < all.length; row++) {
            DoubleStream.Builder group = groups.computeIfAbsent(paths[row], unused -> DoubleStream.builder());
            Integer earlier = lastRows.put(paths[row], row);
            if (earlier == null || rows.hasGap(earlier, row)) {
                group.add(Double.NaN);
            }
            group.add(all[row]);
        }
        return groups.values().stream()
                .flatMapToDouble(DoubleStream.Builder::build)
                .skip(1)
                .toArray();
    }

    /** Writes a CSV file with a header row, whole or not at all. The file is the same in every locale. */
    public void saveCsv(Path file) throws IOException {
        TableFormat.CSV.save(rows, file);
    }

    /** Writes a NumPy file of float64, whole or not at all, of shape (rows, columns). */
    public void saveNpy(Path file) throws IOException {
        TableFormat.NPY.save(rows, file);
    }
}
