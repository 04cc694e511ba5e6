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
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.TextFiles;
import org.apache.commons.io.function.IOBiConsumer;
import org.jspecify.annotations.Nullable;

/** A field as rows of numbers. The field's shape is known, so the right delimiter is the one that gives that shape. */
public final class CsvMatrix {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");

    private final CsvFile file;
    private final char delimiter;
    private final CsvNumbers numbers;
    private final RemarkColumn remarks;
    private int firstLine;
    private int rows;
    private int widest;
    private int indent = Integer.MAX_VALUE;
    private long numberCount;
    private String titleRemark = "";
    private String lastTitle = "";
    private @Nullable IOException word;
    private int unevenLine;

    // pandas numbers the columns in a header and the rows in a first column.
    private boolean numberedColumns;
    private boolean numberedRows = true;
    private double lastRowNumber;

    /** Whether each row looks like "0,5", which may also be one number with a decimal comma. */
    private boolean couldBeDecimals;

    /** Finds the shape that the delimiter gives to the file. */
    private CsvMatrix(CsvFile file, char delimiter, int remarkColumn) throws IOException {
        remarks = new RemarkColumn(remarkColumn);
        this.file = file;
        this.delimiter = delimiter;
        numbers = new CsvNumbers(file);
        couldBeDecimals = delimiter == ',';
        forEachRow(this::measure);
    }

    private void forEachRow(IOBiConsumer<Integer, List<String>> visitor) throws IOException {
        file.forEachRow(delimiter, (line, cells) -> {
            List<String> data = remarks.strip(cells);
            if (!data.isEmpty()) {
                visitor.accept(line, data);
            }
        });
    }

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

    /** Reads the rows in order. One row may also be given as a column. Empty cells are NaN, and remarks are skipped. */
    public static double[] read(Path path, int width, int height) throws IOException {
        CsvFile file = new CsvFile(path, null, (1 << 20) + 128L * width * height);
        CsvMatrix best = file.best(
                delimiter -> new CsvMatrix(file, delimiter, RemarkColumn.NONE), found -> found.score(width, height));
        if (best.score(width, height) < CsvFile.FITS - 1 && (best.word != null || !best.titleRemark.isEmpty())) {
            best = best.orWithRemarks(width, height);
        }
        if (best.fits(width, height)) {
            return best.values(width, height);
        }
        if (height == 1 && best.fits(1, width)) {
            return best.values(1, width);
        }
        throw best.misfit(width, height);
    }

    /** Tries remarks after the numbers, after row numbers and numbers, before the numbers, and beside a cable's column. */
    private CsvMatrix orWithRemarks(int width, int height) throws IOException {
        ToLongFunction<CsvMatrix> score = found -> found.remarks.holdsRemarks() ? found.score(width, height) : -1;
        CsvMatrix best = this;
        for (int column : height == 1 ? new int[] {width, 0, 1, 2} : new int[] {width, width + 1, 0}) {
            CsvMatrix found = file.best(each -> new CsvMatrix(file, each, column), score);
            best = score.applyAsLong(found) > best.score(width, height) ? found : best;
            if (best.score(width, height) >= CsvFile.FITS - 1) {
                break;
            }
        }
        return best;
    }

    private void measure(int line, List<String> cells) {
        List<String> words =
                cells.stream().filter(cell -> !CsvNumbers.isNumber(cell)).toList();
        int blank = (int) cells.stream().takeWhile(String::isEmpty).count();
        couldBeDecimals &= blank == 0;
        if (!words.isEmpty() && word == null) {
            String problem = Excerpt.quoted(words.get(0)) + " is not a number";
            if (rows == 0) {
                lastTitle = "on line " + line + ", " + problem;
                titleRemark = " after the text on line " + line + ", where " + problem;
                return;
            }
            word = file.error(line, problem);
        }
        if (rows == 0) {
            firstLine = line;
            int start = cells.get(blank).equals("0") ? 0 : 1;
            numberedColumns = IntStream.range(blank, cells.size())
                    .allMatch(i -> cells.get(i).equals(Integer.toString(start + i - blank)));
        }
        boolean followsData = rows > (numberedColumns ? 1 : 0);
        double rowNumber = DIGITS.matcher(cells.get(0)).matches() ? Integer.parseInt(cells.get(0)) : Double.NaN;
        numberedRows &= !followsData || rowNumber == lastRowNumber + 1;
        lastRowNumber = rowNumber;
        couldBeDecimals &= cells.size() == 2 && cells.stream().allMatch(DIGITS.asMatchPredicate());
        unevenLine = unevenLine == 0 && followsData && cells.size() != widest ? line : unevenLine;
        rows++;
        widest = Math.max(widest, cells.size());
        indent = Math.min(indent, blank);
        numberCount += cells.size() - words.size();
        cells.forEach(cell -> numbers.note(line, cell));
    }

    /** A delimiter that splits no row may be only in a title, so the other delimiters are tried too. */
    private long score(int width, int height) {
        boolean fits = fits(width, height) || (height == 1 && fits(1, width));
        return !fits ? numberCount : widest > 1 || delimiter == CsvFile.NO_DELIMITER ? CsvFile.FITS : CsvFile.FITS - 1;
    }

    private boolean fits(int width, int height) {
        return word == null
                && (rows == height || (rows == height + 1 && numberedColumns))
                && (widest - indent == width || (widest == width + 1 && numberedRows && height > 1));
    }

    private IOException misfit(int width, int height) {
        if (word != null) {
            return word;
        }
        if (rows == 0) {
            return new IOException(file.path + ": has no row of numbers"
                    + (lastTitle.isEmpty()
                            ? ""
                            : ": " + lastTitle
                                    + ". Remarks may stand before or after the numbers, but not on both sides"));
        }
        if (unevenLine > 0) {
            return file.error(
                    unevenLine, "this row has another number of values than the one before; the grid needs " + width);
        }
        if (rows == 1 && widest > 2 && (widest - 2) % (4L * width * height) == 0) {
            return file.error(
                    firstLine,
                    "looks like a texture of Abubu.js; a texture must be one line of plain numbers and commas,"
                            + " with no title or quotes");
        }
        boolean splitDecimals = delimiter == ',' && rows == height && widest > width;
        return new IOException(file.path + ": has " + rows + " rows of " + (widest - indent) + " numbers" + titleRemark
                + ", but the grid needs " + height + " rows of " + width + TextFiles.encodingAdvice(titleRemark)
                + (splitDecimals ? "; if commas mark decimals, separate with semicolons" : ""));
    }

    private double[] values(int width, int height) throws IOException {
        if (couldBeDecimals && rows == width * height) {
            throw file.error(
                    firstLine,
                    "the commas could mark decimals or follow row numbers;"
                            + " write decimals with a point, or leave out the row numbers");
        }
        numbers.checkDecimalMark();
        double[] values = new double[width * height];
        Arrays.fill(values, Double.NaN);
        int skipped = widest - width;
        int[] row = {height - rows};
        forEachRow((line, cells) -> {
            if (line >= firstLine && row[0]++ >= 0) {
                for (int i = skipped; i < cells.size(); i++) {
                    values[(row[0] - 1) * width + i - skipped] = numbers.parse(line, cells.get(i));
                }
            }
        });
        return values;
    }
}
