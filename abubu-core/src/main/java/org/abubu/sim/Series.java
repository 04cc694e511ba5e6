package org.abubu.sim;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.abubu.internal.io.Npy;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.view.Curve;

/**
 * A growing table of numbers with named columns, such as a probe's trace. It outlives the Gpu that fed it.
 *
 * <p>It needs no closing, and is for one thread at a time. While a probe or an observer feeds it, that is their Gpu's
 * thread, since a read fetches the rows that are still on the device.
 */
public final class Series {
    /** Brings in the rows that are still on the device. */
    Runnable beforeRead = () -> {};

    /** Columns that came from float32, and are written without the noise of further digits. */
    final BitSet singlePrecision = new BitSet();

    private final List<String> columns;
    private double[] values = new double[0];
    private int rows;

    private Series(List<String> columns) {
        this.columns = columns;
    }

    /** Makes an empty table. */
    public static Series of(String... columns) {
        if (columns.length == 0) {
            throw new IllegalArgumentException("a series needs at least one column");
        }
        return new Series(Arrays.stream(columns)
                .map(name -> Labels.checked("column", name))
                .toList());
    }

    /**
     * Reads a CSV file with a header row, with any usual separator, decimal mark or title. Empty cells are NaN, and
     * what a column's name cannot hold becomes an underscore. A two-dimensional {@code .npy} file gets the columns
     * {@code c0}, {@code c1} and so on.
     *
     * @throws IOException if the file is damaged or ambiguous, or is over 32 MB
     */
    public static Series read(Path file) throws IOException {
        return SeriesFiles.read(file);
    }

    Series updatedBy(Runnable update) {
        beforeRead = update;
        return this;
    }

    /** Appends a row, with one value for each column. */
    public Series add(double... row) {
        int width = columns.size();
        if (row.length != width) {
            throw new IllegalArgumentException("a row of " + columns + " cannot have " + row.length + " values");
        }
        int end = Math.multiplyExact(rows + 1, width);
        if (end > values.length) {
            values = Arrays.copyOf(values, (int) Math.min(Integer.MAX_VALUE - 8, 2L * end));
        }
        System.arraycopy(row, 0, values, rows++ * width, width);
        return this;
    }

    /** Removes all rows. */
    public void clear() {
        beforeRead.run();
        rows = 0;
    }

    /** Returns the columns' names. */
    public List<String> columns() {
        return columns;
    }

    /** Returns the number of rows. */
    public int size() {
        beforeRead.run();
        return rows;
    }

    /** Returns the rows one after another, and then spare room. */
    double[] values() {
        return values;
    }

    /** Returns a copy of a row, from 0. */
    public double[] row(int index) {
        int start = Objects.checkIndex(index, size()) * columns.size();
        return Arrays.copyOfRange(values, start, start + columns.size());
    }

    /** Returns a copy of a column. */
    public double[] column(String name) {
        int index = columns.indexOf(Names.require("column", name, columns));
        double[] column = new double[size()];
        Arrays.setAll(column, row -> values[row * columns.size() + index]);
        return column;
    }

    /** Returns a live curve of one column against another, for a plot. */
    public Curve curve(String x, String y) {
        Names.require("column", x, columns);
        Names.require("column", y, columns);
        return Curve.of(() -> column(x), () -> column(y));
    }

    /** Writes a NumPy file of float64, whole or not at all, of shape (rows, columns). */
    public void saveNpy(Path file) throws IOException {
        int count = size();
        Npy.write(FileEndings.require(file, "npy"), new int[] {count, columns.size()}, true, i -> values[i]);
    }

    /**
     * Returns a live curve through each set of rows that have the same value in a third column, with a gap between one
     * set and the next.
     */
    public Curve curve(String x, String y, String path) {
        List.of(x, y, path).forEach(name -> Names.require("column", name, columns));
        return Curve.of(() -> byPath(x, path), () -> byPath(y, path));
    }

    private double[] byPath(String column, String path) {
        double[] all = column(column);
        double[] paths = column(path);
        Map<Double, DoubleStream.Builder> groups = new TreeMap<>();
        for (int row = 0; row < all.length; row++) {
            groups.computeIfAbsent(paths[row], unused -> DoubleStream.builder().add(Double.NaN))
                    .add(all[row]);
        }
        return groups.values().stream()
                .flatMapToDouble(DoubleStream.Builder::build)
                .skip(1)
                .toArray();
    }

    /** Writes a CSV file with a header row, whole or not at all. It is the same in every locale. */
    public void saveCsv(Path file) throws IOException {
        int count = size();
        AtomicFiles.write(FileEndings.require(file, "csv"), out -> {
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
            csv.writeRecord(columns);
            String[] cells = new String[columns.size()];
            for (int row = 0; row < count; row++) {
                for (int i = 0; i < cells.length; i++) {
                    double value = values[row * cells.length + i];
                    cells[i] = singlePrecision.get(i) ? Numbers.floatText((float) value) : Numbers.text(value);
                }
                csv.writeRecord(cells);
            }
            csv.flush();
        });
    }
}
