package org.abubu.internal.io;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.TextFiles;

/** A CSV file as people save it, split into rows. Empty rows, comments and Excel's "sep=" line are passed over. */
final class CsvText {
    /** The likelier first, since a file that has tabs or semicolons may also have decimal commas. */
    static final String DELIMITERS = "\t;,| ";

    private static final Pattern BLANKS = Pattern.compile("[\\s\\u00a0]+");

    /** Where a row begins with a spreadsheet's error value, which is a cell and no comment. */
    private static final Pattern ERROR_CELL =
            Pattern.compile("(?im)^(?=#(N/?A\\b|NAME\\?|(DIV/0|NULL|NUM|REF|VALUE)!))");

    /** Sees a row, with its cells trimmed and the empty ones at its end removed. */
    @FunctionalInterface
    interface Visitor {
        void see(int line, List<String> cells) throws IOException;
    }

    final Path file;
    final String text;

    CsvText(Path file, int mostBytes) throws IOException {
        this.file = file;
        text = ERROR_CELL.matcher(TextFiles.read(file, mostBytes)).replaceAll(" ");
        if (text.startsWith("PK\u0003\u0004")) {
            throw new IOException(file + ": is a spreadsheet or a zip, not text; save it as CSV");
        }
    }

    IOException error(int line, String problem) {
        return new IOException(file + ":" + line + ": " + problem);
    }

    void visit(char delimiter, Visitor visitor) throws IOException {
        if (delimiter == ' ') {
            int line = 0;
            for (String row : (Iterable<String>) text.lines()::iterator) {
                offer(++line, row.startsWith("#") ? List.of() : Arrays.asList(BLANKS.split(row.strip(), -1)), visitor);
            }
            return;
        }
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentStrategy(CommentStrategy.SKIP)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .build(CsvRecordHandler.of(limits -> limits.maxFields(1 << 20)), text)) {
            for (CsvRecord row : reader) {
                offer((int) row.getStartingLineNumber(), row.getFields(), visitor);
            }
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() instanceof CsvParseException inner ? inner : e;
            throw new IOException(file + ": is not valid CSV: " + cause.getMessage(), e);
        }
    }

    private static void offer(int line, List<String> raw, Visitor visitor) throws IOException {
        List<String> cells =
                raw.stream().map(cell -> cell.replace('\u00a0', ' ').strip()).toList();
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        if (end > 0 && !(line == 1 && cells.get(0).startsWith("sep="))) {
            visitor.see(line, cells.subList(0, end));
        }
    }
}
