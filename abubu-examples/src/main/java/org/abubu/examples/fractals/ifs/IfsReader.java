package org.abubu.examples.fractals.ifs;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.ModelException;
import org.abubu.PlainText;
import org.abubu.sim.Parameter;
import org.joml.Vector4d;
import org.joml.Vector4dc;

/** Reads function systems, from Fractint's .ifs files or from rows of typed numbers, and checks them. */
final class IfsReader {
    static final int MAX_MAPS = 256;

    private static final int MAX_BYTES = 4 << 20;
    private static final int LONGEST_TYPED = 200_000;
    private static final double LARGEST = 1e12;

    /** How far the probabilities may sum from 1. Files round them, and write 0.33 for a third. */
    private static final double SLACK_IN_SUM = 0.010001;

    private static final Pattern WORD = Pattern.compile("[^\\s\\h,]++");
    private static final Pattern ROW = Pattern.compile("[^;\\n]++");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),\\d");
    private static final Pattern DIMENSIONS = Pattern.compile("(?i)\\(([234])D\\)$");

    /** A named system, with the offsets of its braces in the text. */
    private record Entry(int dimensions, int open, int close) {}

    private final String source;
    private final String text;

    private IfsReader(String source, String text) {
        this.source = source;
        this.text = text.replace('−', '-');
    }

    /** Reads the system of this name, or the file's first if the name is empty. Other systems are not checked. */
    static FunctionSystem file(Path file, String name) throws IOException {
        return parse(file.toString(), PlainText.read(file, MAX_BYTES), name);
    }

    static FunctionSystem parse(String source, String text, String name) {
        return new IfsReader(source, text).system(name.strip());
    }

    /** Reads maps that are separated by semicolons. The length of the first map gives the number of dimensions. */
    static FunctionSystem rows(String text) {
        IfsReader reader = new IfsReader("maps", text);
        List<List<MatchResult>> rows = reader.rows();
        int dimensions = 2;
        while (!rows.isEmpty() && dimensions < 4 && rows.get(0).size() > AffineMap.length(dimensions) + 2) {
            dimensions++;
        }
        return reader.checked(dimensions, rows, 0);
    }

    /** Reads points that are separated by semicolons. */
    static List<Vector4dc> points(String parameter, String text, int dimensions) {
        IfsReader reader = new IfsReader(parameter, text);
        List<Vector4dc> points = new ArrayList<>();
        for (List<MatchResult> row : reader.rows()) {
            if (row.size() != dimensions) {
                throw reader.mistake(
                        row.get(0).start(), "this point has " + row.size() + " coordinates, but needs " + dimensions);
            }
            Vector4d point = new Vector4d().zero();
            for (int axis = 0; axis < dimensions; axis++) {
                point.setComponent(axis, reader.number(row.get(axis)));
            }
            points.add(point);
        }
        return points;
    }

    private List<List<MatchResult>> rows() {
        if (text.length() > LONGEST_TYPED) {
            throw mistake(LONGEST_TYPED, "this text may have at most " + LONGEST_TYPED + " characters");
        }
        return ROW.matcher(text)
                .results()
                .map(row -> WORD.matcher(text)
                        .region(row.start(), row.end())
                        .results()
                        .toList())
                .filter(row -> !row.isEmpty())
                .toList();
    }

    private FunctionSystem system(String name) {
        // Comments become spaces, so that every offset stays the same.
        String code = Pattern.compile(";[^\\n]*+")
                .matcher(text)
                .replaceAll(found -> " ".repeat(found.group().length()));
        Map<String, Entry> entries = entries(code);
        if (entries.isEmpty()) {
            throw new ModelException("there is no system here, such as name { a b c d e f p ... }", source, 0, 0, "");
        }
        Entry entry =
                Objects.requireNonNull(entries.get(choose(name, entries.keySet().toArray(String[]::new))));
        return checked(entry.dimensions(), rowsOf(entry, code), entry.open());
    }

    /** A choice matches a name in any letter case, and suggests a name for a misspelt one. */
    private String choose(String name, String[] names) {
        try {
            return name.isEmpty()
                    ? names[0]
                    : (String) Parameter.choice("system", names).parse(name);
        } catch (IllegalArgumentException e) {
            throw new ModelException(PlainText.printable(String.valueOf(e.getMessage())), source, 0, 0, "");
        }
    }

    /** Splits a system into maps. A map may take several lines, but must end a line unless the system has only one. */
    private List<List<MatchResult>> rowsOf(Entry entry, String code) {
        String body = code.substring(entry.open() + 1, entry.close());
        Matcher comma = DECIMAL_COMMA.matcher(body);
        if (body.indexOf('.') < 0 && comma.find()) {
            throw mistake(entry.open() + 1 + comma.start(), "write numbers with decimal points; a comma ends a number");
        }
        int length = AffineMap.length(entry.dimensions());
        List<List<MatchResult>> rows = new ArrayList<>();
        Matcher words = WORD.matcher(code).region(entry.open() + 1, entry.close());
        List<MatchResult> row = new ArrayList<>();
        int end = entry.open();
        boolean oneLine = body.strip().indexOf('\n') < 0;
        while (words.find() && rows.size() <= MAX_MAPS) {
            boolean newLine = oneLine || code.substring(end, words.start()).contains("\n");
            if (row.size() >= length && newLine) {
                rows.add(row);
                row = new ArrayList<>();
            }
            if (row.size() <= length) { // One extra number is enough to report the wrong length.
                row.add(words.toMatchResult());
            }
            end = words.end();
        }
        if (!row.isEmpty()) {
            rows.add(row);
        }
        return rows;
    }

    private Map<String, Entry> entries(String code) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        int from = 0;
        for (int open = code.indexOf('{'); open >= 0; open = code.indexOf('{', from)) {
            int close = code.indexOf('}', open);
            if (close < 0) {
                throw mistake(open, "this '{' is never closed");
            }
            String before = code.substring(from, open).strip();
            String title = before.substring(before.lastIndexOf('\n') + 1).strip();
            Matcher marked = DIMENSIONS.matcher(title);
            boolean hasMark = marked.find();
            String name = (hasMark ? title.substring(0, marked.start()) : title).strip();
            if (!name.isEmpty() && !name.equalsIgnoreCase("comment")) {
                entries.putIfAbsent(name, new Entry(hasMark ? Integer.parseInt(marked.group(1)) : 2, open, close));
            }
            from = close + 1;
        }
        return entries;
    }

    private FunctionSystem checked(int dimensions, List<List<MatchResult>> rows, int start) {
        if (rows.isEmpty() || rows.size() > MAX_MAPS) {
            throw mistake(start, "a system needs from 1 to " + MAX_MAPS + " maps");
        }
        List<AffineMap> maps = new ArrayList<>();
        for (List<MatchResult> row : rows) {
            maps.add(map(dimensions, row, "map " + (maps.size() + 1)));
        }
        double sum = maps.stream().mapToDouble(AffineMap::probability).sum();
        if (Math.abs(sum - 1) > SLACK_IN_SUM) {
            List<MatchResult> last = rows.get(rows.size() - 1);
            throw mistake(
                    last.get(last.size() - 1).start(),
                    "the probabilities sum to " + fourDigits(sum) + ", but must sum to 1");
        }
        return new FunctionSystem(dimensions, maps);
    }

    private AffineMap map(int dimensions, List<MatchResult> row, String which) {
        double[] numbers = row.stream().mapToDouble(this::number).toArray();
        int length = AffineMap.length(dimensions);
        if (numbers.length != length) {
            throw mistake(
                    row.get(0).start(),
                    which + " does not have the " + length + " numbers of a " + dimensions + "D map: "
                            + (dimensions == 2 ? "a b c d e f p" : "the matrix by rows, the shift and the probability")
                            + ", with decimal points");
        }
        AffineMap map = AffineMap.of(dimensions, numbers);
        if (!(map.stretch() < 1 - 1e-9)) {
            throw mistake(
                    row.get(0).start(),
                    which + " does not contract: its largest stretch is " + fourDigits(map.stretch())
                            + ", but must be below 1");
        }
        if (map.probability() <= 0) {
            throw mistake(row.get(length - 1).start(), "the probability of " + which + " must be above 0");
        }
        return map;
    }

    private double number(MatchResult word) {
        double value = NUMBER.matcher(word.group()).matches() ? Double.parseDouble(word.group()) : Double.NaN;
        if (!(Math.abs(value) <= LARGEST)) {
            throw mistake(word.start(), Double.isNaN(value) ? "expected a number" : "this number is beyond ±1e12");
        }
        return value;
    }

    /** Returns a finite number as text, rounded to 4 significant digits. */
    static String fourDigits(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    private ModelException mistake(int offset, String problem) {
        int start = text.lastIndexOf('\n', offset - 1) + 1;
        int end = text.indexOf('\n', start);
        int line = 1 + (int) text.chars().limit(start).filter(c -> c == '\n').count();
        return new ModelException(
                problem, source, line, offset - start + 1, text.substring(start, end < 0 ? text.length() : end));
    }
}
