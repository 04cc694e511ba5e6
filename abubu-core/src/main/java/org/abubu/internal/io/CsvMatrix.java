package org.abubu.internal.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.abubu.internal.spi.support.AtomicFiles;

/** A field as rows of numbers. Its shape is known, which settles most of what a CSV file leaves open. */
public final class CsvMatrix {
    private static final Pattern LABEL = Pattern.compile("\\d{1,9}");

    /** What one delimiter makes of the file. */
    private static final class Reading {
        final char delimiter;
        final Decimals decimals;
        int firstLine;
        int rows;
        int widest;
        int indent = Integer.MAX_VALUE;
        int shortLine;
        int titleLine;
        String titleWord = "";
        int strayLine;
        String stray = "";
        boolean countedHeader;
        boolean countedRows = true;
        boolean commaInEach = true;
        double numbers;
        private double lastLabel;

        Reading(CsvText text, char delimiter) throws IOException {
            this.delimiter = delimiter;
            decimals = new Decimals(text);
            text.visit(delimiter, this::see);
        }

        private void see(int line, List<String> cells) {
            int blank = (int) cells.stream().takeWhile(String::isEmpty).count();
            List<String> words =
                    cells.stream().filter(cell -> !Decimals.isNumber(cell)).toList();
            if (rows == 0 && !words.isEmpty()) {
                titleLine = line;
                titleWord = words.get(0);
                return;
            }
            if (strayLine == 0 && !words.isEmpty()) {
                strayLine = line;
                stray = words.get(0);
            }
            if (rows == 0) {
                firstLine = line;
                countedHeader = counts(cells.subList(blank, cells.size()));
            }
            // A first column that counts up, after any header, may be pandas's index.
            double label = LABEL.matcher(cells.get(0)).matches() ? Integer.parseInt(cells.get(0)) : Double.NaN;
            countedRows &= rows == 0 || (rows == 1 && countedHeader) || label == lastLabel + 1;
            lastLabel = label;
            if (rows > (countedHeader ? 1 : 0) && cells.size() != widest && shortLine == 0) {
                shortLine = line;
            }
            commaInEach &= cells.get(0).contains(",");
            rows++;
            widest = Math.max(widest, cells.size());
            indent = Math.min(indent, blank);
            numbers += cells.size() - words.size();
            cells.forEach(cell -> decimals.note(line, cell));
        }

        private static boolean counts(List<String> cells) {
            int first = cells.get(0).equals("0") ? 0 : 1;
            return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
        }

        boolean fits(int width, int height) {
            return strayLine == 0
                    && (rows == height || (rows == height + 1 && countedHeader))
                    && (widest - indent == width || (widest == width + 1 && countedRows && height > 1));
        }
    }

    private CsvMatrix() {}

    /** Writes {@code width} numbers in each row, with no header. */
    public static void write(Path file, int width, int count, IntFunction<String> number) throws IOException {
        AtomicFiles.write(file, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII));
            for (int i = 0; i < count; i++) {
                out.append(number.apply(i)).append((i + 1) % width == 0 ? '\n' : ',');
            }
            out.flush();
        });
    }

    /** Reads the rows in order. One row may also be given as a column. Empty cells are NaN. */
    public static double[] read(Path file, int width, int height) throws IOException {
        CsvText text = new CsvText(file, (1 << 20) + 128L * width * height);
        Reading best = null;
        IOException unreadable = null;
        for (char delimiter : text.delimiters()) {
            Reading reading;
            try {
                reading = new Reading(text, delimiter);
            } catch (CsvText.OverLimit e) {
                throw e;
            } catch (IOException e) {
                unreadable = e; // Quotes that are misplaced for one delimiter are right for another.
                continue;
            }
            if (reading.fits(width, height)) {
                return values(text, reading, width, height);
            }
            if (height == 1 && reading.fits(1, width)) {
                return values(text, column(text, reading, width), 1, width);
            }
            best = best == null || reading.numbers > best.numbers ? reading : best;
        }
        if (best == null || best.rows == 0) {
            throw unreadable != null ? unreadable : new IOException(file + ": has no row of numbers");
        }
        throw misfit(text, best, width, height);
    }

    /** The rows "0,5" and "1,7" may be two decimals, or 5 and 7 after the row numbers of pandas. */
    private static Reading column(CsvText text, Reading found, int length) throws IOException {
        if (found.delimiter == ',' || found.widest > 1 || !found.commaInEach) {
            return found;
        }
        Reading numbered = new Reading(text, ',');
        if (numbered.widest != 2 || !numbered.fits(1, length)) {
            return found;
        }
        if (found.titleWord.startsWith(",") || numbered.decimals.hasPoint()) {
            return numbered;
        }
        throw text.error(
                found.firstLine,
                "the commas could mark decimals or follow row numbers;"
                        + " write decimals with a point, or leave out the row numbers");
    }

    private static IOException misfit(CsvText text, Reading found, int width, int height) {
        if (found.strayLine > 0) {
            return text.error(found.strayLine, CsvText.quoted(found.stray) + " is not a number");
        }
        if (found.shortLine > 0) {
            return text.error(
                    found.shortLine,
                    "this row has another number of values than the one before; the grid needs " + width);
        }
        if (found.rows == 1 && found.widest > 2 && (found.widest - 2) % (4L * width * height) == 0) {
            return text.error(
                    found.firstLine,
                    "looks like a texture of Abubu.js, which must be as that saves it: one line of plain numbers"
                            + " and commas, with no title or quotes");
        }
        String title = " after the text on line " + found.titleLine + ", where " + CsvText.quoted(found.titleWord)
                + " is not a number";
        return new IOException(text.file + ": has " + found.rows + " rows of " + (found.widest - found.indent)
                + " numbers" + (found.titleLine > 0 ? title : "")
                + ", but the grid needs " + height + " rows of " + width
                + (found.delimiter == ',' && found.rows == height && found.widest > width
                        ? "; if commas mark decimals, separate with semicolons"
                        : ""));
    }

    private static double[] values(CsvText text, Reading reading, int width, int height) throws IOException {
        reading.decimals.settle();
        double[] values = new double[width * height];
        Arrays.fill(values, Double.NaN);
        int skipped = reading.widest - width;
        int[] row = {height - reading.rows};
        text.visit(reading.delimiter, (line, cells) -> {
            if (line >= reading.firstLine && row[0]++ >= 0) {
                for (int i = skipped; i < cells.size(); i++) {
                    values[(row[0] - 1) * width + i - skipped] = reading.decimals.parse(line, cells.get(i));
                }
            }
        });
        return values;
    }
}
