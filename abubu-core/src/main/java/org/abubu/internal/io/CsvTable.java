package org.abubu.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A CSV file with a header row, below any title, and rows of numbers or words. */
public final class CsvTable {
    public static final int MOST_COLUMNS = 10_000;
    public static final int MOST_CELLS = 1 << 23;

    /** What one delimiter makes of the file. */
    private static final class Reading {
        final char delimiter;
        int rows;
        int cells;
        int widest;
        private final BitSet widthsOfWords = new BitSet();
        private int lastWidth;
        private int lastNames;
        private int widestSinceNames;
        private boolean splitDecimals;

        Reading(CsvText text, char delimiter) throws IOException {
            this.delimiter = delimiter;
            text.visit(delimiter, (line, row) -> see(row));
        }

        private void see(List<String> row) {
            rows++;
            cells += row.size();
            widest = Math.max(widest, row.size());
            lastWidth = row.size();
            if (hasNumber(row)) {
                splitDecimals |= row.stream().anyMatch(cell -> cell.contains(";") || cell.contains("\t"));
                widestSinceNames = Math.max(widestSinceNames, row.size());
            } else {
                widthsOfWords.set(row.size());
                lastNames = row.size();
                widestSinceNames = 0;
                splitDecimals = false;
            }
        }

        /**
         * Returns the width of the last row, if a row of names has it too, or that of the last row of names, if the
         * rows under it fit, though cells be empty. Else it is 0.
         */
        int columns() {
            int even = widthsOfWords.get(lastWidth) ? lastWidth : 0;
            // Blanks also part the words of one name, so only they must give as many numbers as names.
            boolean named = delimiter != ' ' && !splitDecimals && widestSinceNames > 0 && widestSinceNames <= lastNames;
            return Math.max(even, named ? lastNames : 0);
        }
    }

    private final CsvText text;
    private final Decimals decimals;

    // All cells lie end to end, since a string for each would take twenty times the file's size.
    private final StringBuilder letters = new StringBuilder();
    private final int[] cellStarts;
    private final int[] rowStarts;
    private final int[] lines;
    private final BitSet numeric = new BitSet();
    private int count;

    private final int headerRow;
    private final int indent;
    private final List<String> header;

    private CsvTable(CsvText text, Reading reading) throws IOException {
        this.text = text;
        cellStarts = new int[reading.cells + 1];
        rowStarts = new int[reading.rows + 1];
        lines = new int[reading.rows];
        text.visit(reading.delimiter, this::store);
        headerRow = findHeader(reading.widest);
        String[] names = IntStream.range(0, width(headerRow))
                .mapToObj(column -> cell(headerRow, column))
                .toArray(String[]::new);
        indent = (int) Arrays.stream(names).takeWhile(String::isEmpty).count(); // Such as pandas's index.
        header = List.of(names).subList(indent, names.length);
        checkNames();
        decimals = new Decimals(text);
        for (int row = headerRow + 1; row < count; row++) {
            if (width(row) > names.length) {
                throw text.error(
                        lines[row],
                        "has " + width(row) + " values for " + names.length
                                + " columns; if commas mark decimals, separate with semicolons");
            }
            for (int column = 0; column < width(row); column++) {
                decimals.note(lines[row], cell(row, column));
            }
        }
        decimals.settle();
    }

    private void store(int line, List<String> cells) {
        int at = rowStarts[count];
        for (String cell : cells) {
            cellStarts[++at] = letters.append(cell).length();
        }
        numeric.set(count, hasNumber(cells));
        lines[count] = line;
        rowStarts[++count] = at;
    }

    /** The header is the last row of words before the first that holds a number. A title is narrower or earlier. */
    private int findHeader(int widest) throws IOException {
        int first = 0;
        while (first + 1 < count && !numeric.get(first + 1) && width(first) < widest) {
            first++;
        }
        int data = numeric.nextSetBit(first + 1);
        first = widest == 1 && data >= 0 ? data - 1 : first;
        if (numeric.get(first)) {
            throw new IOException(text.file + ": needs a header row that names its columns");
        }
        return first;
    }

    private void checkNames() throws IOException {
        // Short rows are filled up, so they count in full.
        if (header.size() > MOST_COLUMNS || (long) header.size() * size() > MOST_CELLS) {
            throw overLimit(text.file);
        }
        Set<String> seen = new HashSet<>();
        for (String name : header) {
            if (name.isEmpty() || !seen.add(name)) {
                throw text.error(
                        lines[headerRow],
                        "each column needs a name of its own, but "
                                + (name.isEmpty() ? "one has none" : CsvText.quoted(name) + " comes twice"));
            }
        }
    }

    private static IOException overLimit(Path file) {
        return new IOException(
                file + ": the table is over the limit of " + MOST_COLUMNS + " columns and " + MOST_CELLS + " cells");
    }

    private static boolean hasNumber(List<String> row) {
        for (String cell : row) {
            if (!cell.isEmpty() && Decimals.isNumber(cell)) {
                return true;
            }
        }
        return false;
    }

    public static CsvTable read(Path file) throws IOException {
        CsvText text = new CsvText(file, CsvText.MOST_HELD);
        Reading best = null;
        IOException unreadable = new IOException(file + ": is empty");
        for (char delimiter : text.delimiters()) {
            try {
                Reading reading = new Reading(text, delimiter);
                // The first of equals wins, which is the likelier delimiter.
                if (reading.rows > 0 && (best == null || reading.columns() > best.columns())) {
                    best = reading;
                }
            } catch (CsvText.OverLimit e) {
                throw e;
            } catch (IOException e) {
                unreadable = e;
            }
        }
        if (best == null) {
            throw unreadable;
        }
        if (best.cells > MOST_CELLS) {
            throw overLimit(file);
        }
        return new CsvTable(text, best);
    }

    private int width(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    private String cell(int row, int column) {
        int at = rowStarts[row] + column;
        return column < width(row) ? letters.substring(cellStarts[at], cellStarts[at + 1]) : "";
    }

    public List<String> header() {
        return header;
    }

    public int size() {
        return count - headerRow - 1;
    }

    /** Returns a cell as it was typed, or an empty string. */
    public String text(int row, int column) {
        return cell(headerRow + 1 + row, indent + column);
    }

    /** Returns a cell's number, or NaN if it is empty. */
    public double number(int row, int column) throws IOException {
        return decimals.parse(lines[headerRow + 1 + row], text(row, column));
    }

    /** Returns a failure that names the file and a row's line. */
    public IOException error(int row, String problem) {
        return text.error(lines[headerRow + 1 + row], problem);
    }
}
