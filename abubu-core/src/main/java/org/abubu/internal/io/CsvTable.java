package org.abubu.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;

/** A CSV file with a header row, below any title, and rows of numbers or words. */
public final class CsvTable {
    private static final int MOST_BYTES = 32 << 20;

    private record Row(int line, List<String> cells) {}

    /** What one delimiter makes of the file. */
    private record Reading(List<Row> all, char delimiter) {
        int columns() {
            // Blanks also part the words of one name, so only they must give as many numbers as names.
            return Math.max(evenWidth(all), delimiter == ' ' ? 0 : namedWidth(all));
        }
    }

    private final CsvText text;
    private final Decimals decimals;
    private final List<String> header;
    private final List<Row> rows;

    private CsvTable(CsvText text, List<Row> all) throws IOException {
        this.text = text;
        // The header is the last row of words before the first that holds a number. A title is narrower or earlier.
        int first = 0;
        int widest = all.stream().mapToInt(row -> row.cells.size()).max().orElse(0);
        while (first + 1 < all.size()
                && !hasNumber(all.get(first + 1))
                && all.get(first).cells.size() < widest) {
            first++;
        }
        int data = first + 1;
        while (data < all.size() && !hasNumber(all.get(data))) {
            data++;
        }
        first = widest == 1 && data < all.size() ? data - 1 : first;
        if (all.isEmpty() || hasNumber(all.get(first))) {
            throw new IOException(text.file + ": needs a header row that names its columns");
        }
        Row names = all.get(first);
        int indent = (int) names.cells.stream().takeWhile(String::isEmpty).count(); // Such as pandas's index.
        header = names.cells.subList(indent, names.cells.size());
        if (header.contains("") || new HashSet<>(header).size() < header.size()) {
            throw text.error(names.line, "each column needs a name of its own, which " + header + " are not");
        }
        rows = new ArrayList<>();
        decimals = new Decimals(text);
        for (Row row : all.subList(first + 1, all.size())) {
            if (row.cells.size() > names.cells.size()) {
                throw text.error(
                        row.line,
                        "has " + row.cells.size() + " values for " + names.cells.size()
                                + " columns; if commas mark decimals, separate with semicolons");
            }
            rows.add(new Row(row.line, row.cells.subList(Math.min(indent, row.cells.size()), row.cells.size())));
            row.cells.forEach(cell -> decimals.note(row.line, cell));
        }
        decimals.settle();
    }

    private static boolean hasNumber(Row row) {
        return row.cells.stream().anyMatch(cell -> !cell.isEmpty() && Decimals.isNumber(cell));
    }

    public static CsvTable read(Path file) throws IOException {
        CsvText text = new CsvText(file, MOST_BYTES);
        List<Reading> readings = new ArrayList<>();
        IOException unreadable = new IOException(file + ": is empty");
        for (char delimiter : CsvText.DELIMITERS.toCharArray()) {
            List<Row> all = new ArrayList<>();
            try {
                if (readings.isEmpty() || text.text.indexOf(delimiter) >= 0) {
                    text.visit(delimiter, (line, cells) -> all.add(new Row(line, cells)));
                    readings.add(new Reading(all, delimiter));
                }
            } catch (IOException e) {
                unreadable = e;
            }
        }
        IOException failure = unreadable;
        // The first of equals wins, which is the likelier delimiter.
        return new CsvTable(
                text,
                readings.stream()
                        .filter(reading -> !reading.all.isEmpty())
                        .max(Comparator.comparingInt(Reading::columns))
                        .orElseThrow(() -> failure)
                        .all);
    }

    /** Returns the width of the last row, if a row of names has it too, and else 0. */
    private static int evenWidth(List<Row> all) {
        int width = all.get(all.size() - 1).cells.size();
        return all.stream().anyMatch(row -> row.cells.size() == width && !hasNumber(row)) ? width : 0;
    }

    /** Returns the width of the last row of names, if the rows under it fit, though cells be empty, and else 0. */
    private static int namedWidth(List<Row> all) {
        int widest = 0;
        for (int i = all.size() - 1; i >= 0; i--) {
            Row row = all.get(i);
            if (!hasNumber(row)) {
                return widest > 0 && widest <= row.cells.size() ? row.cells.size() : 0;
            }
            if (row.cells.stream().anyMatch(cell -> cell.contains(";") || cell.contains("\t"))) {
                return 0; // Split at its decimal commas.
            }
            widest = Math.max(widest, row.cells.size());
        }
        return 0;
    }

    public List<String> header() {
        return header;
    }

    public int size() {
        return rows.size();
    }

    /** Returns a cell as it was typed, or an empty string. */
    public String text(int row, int column) {
        List<String> cells = rows.get(row).cells;
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns a cell's number, or NaN if it is empty. */
    public double number(int row, int column) throws IOException {
        return decimals.parse(rows.get(row).line, text(row, column));
    }

    /** Returns a failure that names the file and a row's line. */
    public IOException error(int row, String problem) {
        return text.error(rows.get(row).line, problem);
    }
}
