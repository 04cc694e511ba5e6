package org.abubu.internal.sweep;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.abubu.internal.io.CsvTable;
import org.abubu.internal.settings.ParameterSpec;
import org.abubu.internal.settings.ParameterValues;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Names;

/** The points of a sweep: every combination of one row from each table, with the first table changing slowest. */
public final class SweepPoints {
    private static final int MOST = 1_000_000;
    /** Under any other name, a column of numbers is taken to be meant for a parameter. */
    private static final Pattern REMARKS = Pattern.compile("(?i)(remark|comment|note|label|name|id)s?");

    static final SweepPoints NONE = new SweepPoints(List.of(), 1);

    private record Table(List<ParameterSpec> parameters, List<List<Object>> rows, Map<String, List<String>> remarks) {}

    public final int count;
    final List<ParameterSpec> parameters;
    private final List<Table> tables;

    private SweepPoints(List<Table> tables, int count) {
        this.tables = tables;
        this.count = count;
        parameters = tables.stream().flatMap(table -> table.parameters.stream()).toList();
    }

    /** Returns evenly spaced values of a parameter, with both ends. */
    public static List<Double> evenlySpaced(String parameter, double from, double to, int count) {
        if (count < 1 || count > MOST) {
            throw new IllegalArgumentException(
                    "'" + parameter + "' can take from 1 to " + MOST + " values, not " + count);
        }
        int last = Math.max(1, count - 1);
        return IntStream.range(0, count)
                .mapToObj(i -> i == 0 ? from : i == last ? to : between(from, to, i, last))
                .toList();
    }

    /** Computes in decimals, so that the values from -0.1 to 0.2 include 0 and not 1e-17. */
    private static double between(double from, double to, int i, int last) {
        if (!Double.isFinite(from) || !Double.isFinite(to)) {
            return Double.NaN;
        }
        return BigDecimal.valueOf(from)
                .multiply(BigDecimal.valueOf(last - i))
                .add(BigDecimal.valueOf(to).multiply(BigDecimal.valueOf(i)))
                .divide(BigDecimal.valueOf(last), MathContext.DECIMAL64)
                .doubleValue();
    }

    public SweepPoints times(ParameterSpec parameter, List<?> values) {
        return times(new Table(
                List.of(parameter),
                values.stream().map(value -> List.of(parameter.parse(value))).toList(),
                Map.of()));
    }

    public SweepPoints times(ParameterValues known, Path file) throws IOException {
        CsvTable csv = CsvTable.read(file);
        List<Integer> places = new ArrayList<>();
        List<ParameterSpec> columns = new ArrayList<>();
        Map<String, List<String>> remarks = new LinkedHashMap<>();
        for (int place = 0; place < csv.header().size(); place++) {
            String name = csv.header().get(place);
            int column = place;
            if (!known.resembles(name)
                    && (csv.holdsWords(column) || REMARKS.matcher(name).matches())) {
                remarks.put(
                        name,
                        IntStream.range(0, csv.size())
                                .mapToObj(row -> csv.text(row, column))
                                .toList());
            } else {
                places.add(column);
                columns.add(named(known, name, file));
            }
        }
        if (columns.isEmpty()) {
            throw new IOException(file + ": no column is named for a parameter: "
                    + Names.unknown(
                            "parameter",
                            Excerpt.printable(csv.header().get(0)),
                            known.texts().keySet()));
        }
        if (csv.size() == 0) {
            throw new IOException(file + ": has a header but no points");
        }
        List<List<Object>> rows = new ArrayList<>();
        for (int row = 0; row < csv.size(); row++) {
            List<Object> values = new ArrayList<>();
            for (ParameterSpec parameter : columns) {
                int column = places.get(values.size());
                String text = csv.text(row, column);
                if (text.isEmpty() && parameter.kind() != ParameterSpec.Kind.TEXT) {
                    throw csv.error(row, "has no value for '" + parameter.name() + "'");
                }
                try {
                    values.add(parameter.parse(parameter.isNumber() ? csv.number(row, column) : text));
                } catch (IllegalArgumentException e) {
                    throw csv.error(row, String.valueOf(e.getMessage()));
                }
            }
            rows.add(values);
        }
        return times(new Table(columns, rows, remarks));
    }

    private static ParameterSpec named(ParameterValues known, String name, Path file) throws IOException {
        try {
            return known.named(name);
        } catch (IllegalArgumentException e) {
            throw new IOException(
                    file + ": " + String.valueOf(e.getMessage()).replaceFirst("(?<![.?])$", ".")
                            + " A column that is no parameter can be named Remarks",
                    e);
        }
    }

    private SweepPoints times(Table table) {
        List<String> names = new ArrayList<>(names());
        for (ParameterSpec parameter : table.parameters) {
            if (names.contains(parameter.name())) {
                throw new IllegalArgumentException("parameter '" + parameter.name() + "' is varied twice");
            }
            names.add(parameter.name());
        }
        long product = (long) count * table.rows.size();
        if (product < 1 || product > MOST) {
            throw new IllegalArgumentException(
                    "a sweep has from 1 to " + MOST + " points, and this one would have " + product);
        }
        List<Table> more = new ArrayList<>(tables);
        more.add(table);
        return new SweepPoints(more, (int) product);
    }

    public List<String> names() {
        return parameters.stream().map(ParameterSpec::name).toList();
    }

    /** Returns a point's values, as {@link ParameterSpec#parse} gives them. Points count from 1. */
    public Map<String, Object> at(int point) {
        if (point < 1 || point > count) {
            throw new IllegalArgumentException("the points are numbered from 1 to " + count + ", not " + point);
        }
        Map<String, Object> values = new LinkedHashMap<>();
        int stride = count;
        for (Table table : tables) {
            stride /= table.rows.size();
            List<Object> row = table.rows.get((point - 1) / stride % table.rows.size());
            for (int i = 0; i < row.size(); i++) {
                values.put(table.parameters.get(i).name(), row.get(i));
            }
        }
        return values;
    }

    public Map<String, String> texts(int point) {
        Map<String, String> texts = new LinkedHashMap<>();
        at(point)
                .forEach((name, value) ->
                        texts.put(name, parameters.get(texts.size()).format(value)));
        return texts;
    }

    /** Returns a point's remarks by their columns' names. They are no part of the fingerprint, so they may be edited. */
    public Map<String, String> remarks(int point) {
        at(point); // This throws if there is no such point.
        Map<String, String> remarks = new LinkedHashMap<>();
        int stride = count;
        for (Table table : tables) {
            stride /= table.rows.size();
            int row = (point - 1) / stride % table.rows.size();
            table.remarks.forEach((name, texts) -> remarks.merge(name, texts.get(row), (a, b) -> a + "; " + b));
        }
        return remarks;
    }

    /** Returns the distinct values that are text, some of which may name files. */
    public List<String> words() {
        return tables.stream()
                .flatMap(table -> table.rows.stream())
                .flatMap(List::stream)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .distinct()
                .toList();
    }

    public String fingerprint() throws IOException {
        return Fingerprints.of(out -> {
            for (int point = 1; point <= count; point++) {
                for (Object value : at(point).values()) {
                    // The bits are hashed, since the digits of a double differ between releases of Java.
                    Object exact = value instanceof Double number ? Double.doubleToLongBits(number) : value;
                    out.write((exact + "\0").getBytes(StandardCharsets.UTF_8));
                }
            }
        });
    }
}
