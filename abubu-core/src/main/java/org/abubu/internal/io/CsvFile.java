package org.abubu.internal.io;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.TextFiles;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Splits a CSV file into rows with FastCSV, and helps a reader to choose the delimiter, which FastCSV must be told. */
final class CsvFile {
    /** No text holds this delimiter, so it makes each line one cell. */
    static final char NO_DELIMITER = 0;

    /** The score of a delimiter that needs no comparison with others. */
    static final long FITS = Long.MAX_VALUE;

    /** Commas and blanks come late, since they also occur inside numbers. */
    private static final char[] DELIMITERS = {'\t', ';', '|', ',', NO_DELIMITER, ' '};

    private static final int MOST_COLUMNS = 1 << 20;
    private static final int LONGEST_ROW = 1 << 24;

    /** A row that begins with a spreadsheet's error value, such as #N/A, is no comment. */
    private static final Pattern ERROR_VALUE = Pattern.compile("(?i)N/?A\\b|NAME\\?|(DIV/0|NULL|NUM|REF|VALUE)!");

    final Path path;
    private final @Nullable String text;

    /** Without {@code text}, each pass streams the file anew. */
    CsvFile(Path path, @Nullable String text, long mostBytes) throws IOException {
        this.path = path;
        this.text = text;
        try (Reader in = open()) {
            if (Files.size(path) > mostBytes) {
                throw new IOException(path + ": larger than the limit of " + mostBytes + " bytes");
            }
            if (in.read() == 'P' && in.read() == 'K' && in.read() == 3) {
                throw new IOException(path + ": is a spreadsheet or a zip, not text; save it as CSV");
            }
        }
    }

    Reader open() throws IOException {
        return text == null ? TextFiles.reader(path) : new StringReader(text);
    }

    IOException error(int line, String problem) {
        return new IOException(path + ":" + line + ": " + problem + TextFiles.encodingAdvice(problem));
    }

    /** Tries each delimiter that the file holds, and returns the first result with the highest score. */
    <T> T best(IOFunction<Character, T> attempt, ToLongFunction<T> score) throws IOException {
        boolean[] present = new boolean[1 << 16];
        try (LineReader lines = new LineReader(path, open(), LONGEST_ROW)) {
            while (lines.next()) {
                lines.text.chars().forEach(c -> present[c] = true);
            }
        }
        present[NO_DELIMITER] = true;
        present[' '] |= present['\t'];
        T best = null;
        String misquoted = "";
        for (char delimiter : DELIMITERS) {
            if (present[delimiter] && (best == null || score.applyAsLong(best) < FITS)) {
                try {
                    T result = attempt.apply(delimiter);
                    best = best == null || score.applyAsLong(result) > score.applyAsLong(best) ? result : best;
                } catch (CsvParseException e) { // Quotes that are misplaced for one delimiter may suit another.
                    misquoted = misquoted.isEmpty() ? reason(e) : misquoted;
                }
            }
        }
        if (best == null) {
            throw new IOException(path + ": is not valid CSV: " + misquoted);
        }
        return best;
    }

    private static String reason(CsvParseException e) {
        return String.valueOf((e.getCause() instanceof CsvParseException inner ? inner : e).getMessage());
    }

    /** Visits each row's line and {@link #trimmed} cells. Skips empty rows, comments and Excel's "sep=" line. */
    void forEachRow(char delimiter, IOBiConsumer<Integer, List<String>> visitor) throws IOException {
        CsvReader.CsvReaderBuilder format = CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentStrategy(CommentStrategy.READ)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true);
        CsvRecordHandler limits =
                CsvRecordHandler.of(most -> most.maxFields(MOST_COLUMNS).maxRecordSize(LONGEST_ROW));
        try (CsvReader<CsvRecord> rows = format.build(limits, open())) {
            for (CsvRecord row : rows) {
                int line = (int) row.getStartingLineNumber();
                String first = row.getField(0);
                if (row.isComment() ? ERROR_VALUE.matcher(first).lookingAt() : line > 1 || !first.startsWith("sep=")) {
                    // The blank keeps the row from being read as a comment again.
                    CsvRecord data = row.isComment() ? format.ofSingleCsvRecord(limits, " #" + first) : row;
                    List<String> cells = trimmed(data.getFields(), delimiter);
                    if (!cells.isEmpty()) {
                        visitor.accept(line, cells);
                    }
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            if (reason(e).contains("limit")) {
                throw new IOException(path + ": " + reason(e).replace("fields", "cells"), e);
            }
            throw e;
        }
    }

    /** Trims the cells, and drops empty cells at the end. Blanks as delimiters come in runs, perhaps with tabs. */
    private static List<String> trimmed(List<String> fields, char delimiter) {
        List<String> cells = new ArrayList<>(fields.size());
        for (String field : fields) {
            String cell = field.replace('\u00a0', ' ').trim();
            if (delimiter != ' ') {
                cells.add(cell);
            } else if (!cell.isEmpty()) {
                Collections.addAll(cells, cell.split("\t+"));
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
