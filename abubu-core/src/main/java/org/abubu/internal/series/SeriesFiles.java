package org.abubu.internal.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.abubu.internal.io.CsvTable;
import org.abubu.internal.io.Npy;
import org.abubu.internal.spi.support.FileEndings;

/** Reads a series from a CSV or NumPy file. */
public final class SeriesFiles {
    private SeriesFiles() {}

    public static SeriesRows read(Path file) throws IOException {
        return FileEndings.of(file).equals("npy") ? fromNpy(file) : fromCsv(file);
    }

    private static SeriesRows fromCsv(Path file) throws IOException {
        CsvTable table = CsvTable.read(file);
        SeriesRows series = new SeriesRows(
                table.header().stream().map(name -> name.replaceAll("^[.'-]|[^\\p{L}\\p{N}_.'-]+", "_")));
        if (Set.copyOf(series.columns).size() < series.columns.size()) {
            throw new IOException(
                    file + ": each column needs a name of its own, but two differ only in blanks or signs");
        }
        double[] row = new double[table.header().size()];
        for (int i = 0; i < table.size(); i++) {
            for (int column = 0; column < row.length; column++) {
                row[column] = table.number(i, column);
            }
            series.add(row);
        }
        return series;
    }

    private static SeriesRows fromNpy(Path file) throws IOException {
        int[] shape = Npy.shape(file);
        if (shape.length != 2
                || shape[1] < 1
                || shape[1] > CsvTable.MOST_COLUMNS
                || (long) shape[0] * shape[1] > CsvTable.MOST_CELLS) {
            throw new IOException(file + ": a table needs two axes, within the limit of " + CsvTable.MOST_COLUMNS
                    + " columns and " + CsvTable.MOST_CELLS + " values, but its shape is " + Arrays.toString(shape));
        }
        double[] values = Npy.read(file, shape);
        SeriesRows series = new SeriesRows(IntStream.range(0, shape[1]).mapToObj(i -> "c" + i));
        for (int at = 0; at < values.length; at += shape[1]) {
            series.add(Arrays.copyOfRange(values, at, at + shape[1]));
        }
        return series;
    }
}
