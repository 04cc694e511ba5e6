package org.abubu.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.TextFiles;

/** A CSV file with a header row, below any title, and rows of numbers or words. */
public final class CsvTable {
    public static final int MOST_COLUMNS = 10_000;
    public static final int MOST_CELLS = 1 << 23;
    private static final int MOST_BYTES = 32 << 20;

    private final CsvFile file;
    private final char delimiter;
    private final CsvNumbers numbers;

    // All cells lie end to end, since a string for each cell would take twenty times the file's size.
    private final StringBuilder letters = new StringBuilder();
    private final int[] cellStarts;
    private final int[] rowStarts;
    private final int[] lines;
    private final BitSet hasNumber = new BitSet();
    private final BitSet wordColumns = new BitSet();
    private int rows;

    private final int headerRow;
    private final List<String> header;

    /** The number of unnamed columns on the left, such as the row numbers of pandas. */
    private final int indent;

    private CsvTable(CsvFile file, char delimiter) throws IOException {
        this.file = file;
        this.delimiter = delimiter;
        numbers = new CsvNumbers(file);
        int[] count = {0, 0};
        file.forEachRow(delimiter, (line, cells) -> {
            count[0]++;
            count[1] += cells.size();
            checkLimit(count[1] <= MOST_CELLS);
        });
        lines = new int[count[0]];
        rowStarts = new int[count[0] + 2];
        cellStarts = new int[count[1] + 1];
        file.forEachRow(delimiter, this::store);
        headerRow = findHeader();
        header = cells(headerRow).stream().dropWhile(String::isEmpty).toList();
        indent = width(headerRow) - header.size();
    }

    /** The text is held in memory, so the file may be a pipe. */
    public static CsvTable read(Path path) throws IOException {
        CsvFile file = new CsvFile(path, TextFiles.read(path, MOST_BYTES), MOST_BYTES);
        CsvTable table = file.best(delimiter -> new CsvTable(file, delimiter), CsvTable::score);
        table.checkHeader();
        table.findWordColumns();
        table.checkRows();
        return table;
    }

    private void store(int line, List<String> cells) {
        int at = rowStarts[rows];
        for (String cell : cells) {
            cellStarts[++at] = letters.append(cell).length();
        }
        hasNumber.set(rows, cells.stream().anyMatch(cell -> !cell.isEmpty() && CsvNumbers.isNumber(cell)));
        lines[rows] = line;
        rowStarts[++rows] = at;
    }

    /** The header is the first row of full width, or else the row above the first number. */
    private int findHeader() {
        int widest = IntStream.range(0, rows).map(this::width).max().orElse(0);
        int row = 0;
        while (row + 1 < rows
                && !hasNumber.get(row + 1)
                && (width(row) < widest || (widest == 1 && !hasNumber.isEmpty()))) {
            row++;
        }
        return row;
    }

    /** The right delimiter splits the header and a row of numbers under it. A title or a name may hold the others. */
    private long score() {
        if (width(headerRow) < 2) {
            return delimiter == CsvFile.NO_DELIMITER ? 1 : 0;
        }
        if (hasNumber.stream().anyMatch(row -> row > headerRow && width(row) > 1)) {
            return CsvFile.FITS;
        }
        // The table has no rows, only words, or numbers only in its first column.
        boolean onlyWords = hasNumber.isEmpty() && size() > 0 && width(headerRow + 1) > 1;
        return onlyWords || (delimiter != ' ' && (rows == 1 || hasNumber.get(headerRow + 1))) ? 2 : 0;
    }

    private void checkHeader() throws IOException {
        if (rows == 0 || hasNumber.get(headerRow)) {
            throw new IOException(
                    file.path + (rows == 0 ? ": is empty" : ": needs a header row that names its columns"));
        }
        // Short rows are filled up, so they count in full.
        checkLimit(header.size() <= MOST_COLUMNS && (long) header.size() * size() <= MOST_CELLS);
        Set<String> seen = new HashSet<>();
        for (String name : header) {
            if (name.isEmpty() || !seen.add(name)) {
                throw file.error(
                        lines[headerRow],
                        "each column needs a name of its own, but "
                                + (name.isEmpty() ? "one has none" : Excerpt.quoted(name) + " comes twice"));
            }
        }
    }

    private void findWordColumns() {
        int[] lead = new int[width(headerRow)]; // The words in each column, less its other cells that are not empty.
        for (int row = headerRow + 1; row < rows; row++) {
            for (int column = 0; column < Math.min(width(row), lead.length); column++) {
                String cell = cell(row, column);
                lead[column] += cell.isEmpty() ? 0 : CsvNumbers.isWord(cell) ? 1 : -1;
            }
        }
        IntStream.range(0, lead.length).filter(column -> lead[column] >= 0).forEach(wordColumns::set);
    }

    /** Returns whether a column has at least as many words as numbers. */
    public boolean holdsWords(int column) {
        return wordColumns.get(indent + column);
    }

    private void checkRows() throws IOException {
        for (int row = headerRow; row < rows; row++) {
            if (width(row) > width(headerRow)) {
                throw file.error(
                        lines[row],
                        "has " + width(row) + " values for " + width(headerRow)
                                + " columns; if commas mark decimals, separate with semicolons, and put text that has commas in quotes");
            }
            for (int column = 0; column < width(row); column++) {
                String cell = cell(row, column);
                if (cell.contains("\uFFFD")) {
                    throw file.error(lines[row], "cannot read " + Excerpt.quoted(cell));
                }
                if (!wordColumns.get(column)) {
                    numbers.note(lines[row], cell);
                }
            }
        }
        numbers.checkDecimalMark();
    }

    private void checkLimit(boolean within) throws IOException {
        if (!within) {
            throw new IOException(file.path + ": the table is over the limit of " + MOST_COLUMNS + " columns and "
                    + MOST_CELLS + " cells");
        }
    }

    private int width(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    private String cell(int row, int column) {
        int at = rowStarts[row] + column;
        return column < width(row) ? letters.substring(cellStarts[at], cellStarts[at + 1]) : "";
    }

    private List<String> cells(int row) {
        return IntStream.range(0, width(row))
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    public List<String> header() {
        return header;
    }

    public int size() {
        return rows - headerRow - 1;
    }

    /** Returns a cell as it was typed, or an empty string. */
    public String text(int row, int column) {
        return cell(headerRow + 1 + row, indent + column);
    }

    /** Returns a cell's number, or NaN if the cell is empty. */
    public double number(int row, int column) throws IOException {
        return numbers.parse(lines[headerRow + 1 + row], text(row, column));
    }

    /** Returns a failure that names the file and a row's line. */
    public IOException error(int row, String problem) {
        return file.error(lines[headerRow + 1 + row], problem);
    }
}
