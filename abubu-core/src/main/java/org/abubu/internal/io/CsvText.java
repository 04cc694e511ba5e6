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
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.TextFiles;
import org.jspecify.annotations.Nullable;

/** A CSV file as people save it, split into rows. Empty rows, comments and Excel's "sep=" line are passed over. */
final class CsvText {
    /** A larger file is streamed anew for each pass. */
    static final int MOST_HELD = 32 << 20;

    private static final int MOST_COLUMNS = 1 << 20;
    private static final int LONGEST_ROW = 1 << 24;
    private static final int LONGEST_QUOTED = 40;

    /** The likelier first, since a file that has tabs or semicolons may also have decimal commas. */
    private static final char[] DELIMITERS = {'\t', ';', ',', '|', ' '};

    private static final Pattern BLANKS = Pattern.compile("[\\s\\u00a0]+");

    /** A spreadsheet's error value, which at the start of a row is a cell and no comment. */
    private static final Pattern ERROR_CELL = Pattern.compile("(?i)#(N/?A\\b|NAME\\?|(DIV/0|NULL|NUM|REF|VALUE)!)");

    /** Sees a row, with its cells trimmed and the empty ones at its end removed. */
    @FunctionalInterface
    interface Visitor {
        void see(int line, List<String> cells) throws IOException;
    }

    /** A refusal that no other delimiter should be tried after. */
    static final class OverLimit extends IOException {
        private static final long serialVersionUID = 1;

        OverLimit(Path file, long line) {
            super(file + ":" + line + ": the row is over the limit of " + MOST_COLUMNS + " cells");
        }
    }

    final Path file;
    private final @Nullable String held;

    CsvText(Path file, long mostBytes) throws IOException {
        this.file = file;
        long size = Files.isRegularFile(file) ? Files.size(file) : 0;
        if (size > mostBytes) {
            throw new IOException(file + ": larger than the limit of " + mostBytes + " bytes");
        }
        held = size > MOST_HELD ? null : TextFiles.read(file, (int) Math.min(mostBytes, MOST_HELD));
        try (Reader in = open()) {
            if (in.read() == 'P' && in.read() == 'K' && in.read() == 3) {
                throw new IOException(file + ": is a spreadsheet or a zip, not text; save it as CSV");
            }
        }
    }

    Reader open() throws IOException {
        return held == null ? TextFiles.reader(file) : new StringReader(held);
    }

    IOException error(int line, String problem) {
        return new IOException(file + ":" + line + ": " + problem);
    }

    /** Returns a cell in quotes, cropped to suit a message. */
    static String quoted(String cell) {
        String start = cell.length() > LONGEST_QUOTED ? cell.substring(0, LONGEST_QUOTED) + "..." : cell;
        return "'" + start.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /**
     * Returns the delimiters to try. Those that the file lacks all read it as one column, so the first stands for the
     * rest.
     */
    char[] delimiters() throws IOException {
        boolean[] present = new boolean[128];
        try (Lines lines = new Lines(file, open(), LONGEST_ROW)) {
            while (lines.next()) {
                for (int i = 0; i < lines.text.length(); i++) {
                    present[Math.min(lines.text.charAt(i), present.length - 1)] = true;
                }
            }
        }
        present[' '] |= present['\t'] || present[present.length - 1]; // Tabs and no-break spaces are blanks too.
        StringBuilder chosen = new StringBuilder();
        boolean single = false;
        for (char delimiter : DELIMITERS) {
            if (present[delimiter] || !single) {
                chosen.append(delimiter);
            }
            single |= !present[delimiter];
        }
        return chosen.toString().toCharArray();
    }

    void visit(char delimiter, Visitor visitor) throws IOException {
        try (Lines lines = new Lines(file, open(), LONGEST_ROW)) {
            if (delimiter == ' ') {
                splitAtBlanks(lines, visitor);
            } else {
                split(lines, delimiter, visitor);
            }
        }
    }

    private void splitAtBlanks(Lines lines, Visitor visitor) throws IOException {
        while (lines.next()) {
            String row = lines.text.toString();
            if (!row.startsWith("#") || ERROR_CELL.matcher(row).lookingAt()) {
                String[] cells = BLANKS.split(row.strip(), MOST_COLUMNS + 1);
                if (cells.length > MOST_COLUMNS) {
                    throw new OverLimit(file, lines.number());
                }
                offer(lines.number(), Arrays.asList(cells), visitor);
            }
        }
    }

    private void split(Lines lines, char delimiter, Visitor visitor) throws IOException {
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentStrategy(CommentStrategy.SKIP)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .build(
                        CsvRecordHandler.of(
                                limits -> limits.maxFields(MOST_COLUMNS).maxRecordSize(LONGEST_ROW)),
                        new Indented(lines))) {
            for (CsvRecord row : reader) {
                offer((int) row.getStartingLineNumber(), row.getFields(), visitor);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            String reason = String.valueOf((e.getCause() instanceof CsvParseException inner ? inner : e).getMessage());
            if (reason.endsWith(MOST_COLUMNS + " fields")) {
                throw new OverLimit(file, lines.number());
            }
            throw new IOException(
                    file + ": is not valid CSV: " + reason.substring(0, Math.min(reason.length(), 200)), e);
        }
    }

    private static void offer(int line, List<String> raw, Visitor visitor) throws IOException {
        List<String> cells = new ArrayList<>(raw.size());
        for (String cell : raw) {
            cells.add(cell.replace('\u00a0', ' ').strip());
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty() && !(line == 1 && cells.get(0).startsWith("sep="))) {
            visitor.see(line, cells);
        }
    }

    /** The lines, with a blank before each that begins with an error value and so would pass for a comment. */
    private static final class Indented extends Reader {
        private final Lines lines;
        private final Matcher errorCell = ERROR_CELL.matcher("");
        private int given;

        Indented(Lines lines) {
            this.lines = lines;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            StringBuilder line = lines.text;
            if (given == line.length()) {
                given = 0;
                if (!lines.next()) {
                    return -1;
                }
                if (errorCell.reset(line).lookingAt()) {
                    line.insert(0, ' ');
                }
                line.append('\n');
            }
            int count = Math.min(length, line.length() - given);
            line.getChars(given, given + count, into, offset);
            given += count;
            return count;
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
