package org.abubu.internal.spi.sim;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.io.CsvTable;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.TextFiles;

/** A file of numbers by name, such as one cell's state. */
public final class NamedValues {
    private static final int MOST_BYTES = 1 << 20;
    private static final String NUMBER = "[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?";

    /** A line of Myokit's, or a row of a table that has no header. */
    private static final Pattern PAIR =
            Pattern.compile("([\\p{L}_][\\p{L}\\w.]*+)(?:\\s*+[=,;]\\s*+|\\s++)(" + NUMBER + ")");

    private NamedValues() {}

    /** Reads a table of names and values, a row of values under their names, or lines of {@code name = value}. */
    public static Map<String, Double> read(Path file) throws IOException {
        List<String> lines = TextFiles.read(file, MOST_BYTES)
                .lines()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .toList();
        String first =
                lines.stream().filter(line -> !line.isEmpty()).findFirst().orElse("");
        if (first.matches(NUMBER)) {
            throw new IOException(file + ": has numbers but no names, and their order could be any; write rows of"
                    + " name,value, or in Myokit give save_state the model too");
        }
        return PAIR.matcher(first).matches() ? pairs(file, lines) : table(CsvTable.read(file), file);
    }

    private static Map<String, Double> pairs(Path file, List<String> lines) throws IOException {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher pair = PAIR.matcher(lines.get(i));
            String place = file + ":" + (i + 1) + ": ";
            if (pair.matches()) {
                if (values.put(pair.group(1), Double.valueOf(pair.group(2))) != null) {
                    throw new IOException(place + twice(pair.group(1)));
                }
            } else if (!lines.get(i).isEmpty()) {
                throw new IOException(place + "expected a name and a number with a decimal point, but found "
                        + Excerpt.quoted(lines.get(i)));
            }
        }
        return values;
    }

    private static Map<String, Double> table(CsvTable table, Path file) throws IOException {
        List<String> header = table.header();
        int name = column(header, "name|variable|state");
        int value = column(header, "value");
        Map<String, Double> values = new LinkedHashMap<>();
        if (table.size() == 1 && value < 0) {
            for (int column = 0; column < header.size(); column++) {
                values.put(header.get(column), number(table, 0, column, header.get(column)));
            }
            return values;
        }
        if (name < 0 || value < 0) {
            throw new IOException(file + ": needs the header name,value and then a row for each variable, but its"
                    + " header is " + Excerpt.quoted(String.join(",", header)));
        }
        for (int row = 0; row < table.size(); row++) {
            String variable = table.text(row, name);
            if (variable.isEmpty()) {
                throw table.error(row, "has a value but no name");
            }
            if (values.put(variable, number(table, row, value, variable)) != null) {
                throw table.error(row, twice(variable));
            }
        }
        return values;
    }

    private static int column(List<String> header, String titles) {
        return header.stream()
                .filter(title -> title.matches("(?i)(" + titles + ")s?"))
                .mapToInt(header::indexOf)
                .findFirst()
                .orElse(-1);
    }

    private static double number(CsvTable table, int row, int column, String name) throws IOException {
        if (table.text(row, column).isEmpty()) {
            throw table.error(row, "has no value for " + Excerpt.quoted(name));
        }
        return table.number(row, column);
    }

    private static String twice(String name) {
        return Excerpt.quoted(name) + " comes twice; keep one of its values";
    }

    public static void write(Path file, Map<String, Double> values) throws IOException {
        StringBuilder text = new StringBuilder("name,value\n");
        values.forEach((name, value) -> text.append(name.matches("[\\w.]+") ? name : quoted(name))
                .append(',')
                .append(Numbers.text(value))
                .append('\n'));
        AtomicFiles.write(file, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
