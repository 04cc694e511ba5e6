package org.abubu.sim;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.abubu.internal.io.CsvTable;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;

/** The points of a sweep: every combination of one row from each table, with the first table changing slowest. */
final class SweepPoints {
    static final int MOST = 1_000_000;
    static final SweepPoints NONE = new SweepPoints(List.of(), 1);

    private record Table(List<Parameter> parameters, List<List<Object>> rows) {}

    final int count;
    final List<Parameter> parameters;
    private final List<Table> tables;

    private SweepPoints(List<Table> tables, int count) {
        this.tables = tables;
        this.count = count;
        parameters = tables.stream().flatMap(table -> table.parameters.stream()).toList();
    }

    SweepPoints times(Parameter parameter, List<?> values) {
        return times(new Table(
                List.of(parameter),
                values.stream().map(value -> List.of(parameter.parse(value))).toList()));
    }

    SweepPoints times(Values known, Path file) throws IOException {
        CsvTable csv = CsvTable.read(file);
        List<Parameter> columns;
        try {
            columns = csv.header().stream().map(known::named).toList();
        } catch (IllegalArgumentException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
        if (csv.size() == 0) {
            throw new IOException(file + ": has a header but no points");
        }
        List<List<Object>> rows = new ArrayList<>();
        for (int row = 0; row < csv.size(); row++) {
            List<Object> values = new ArrayList<>();
            for (Parameter parameter : columns) {
                String text = csv.text(row, values.size());
                if (text.isEmpty() && parameter.kind() != Parameter.Kind.TEXT) {
                    throw csv.error(row, "has no value for '" + parameter.name() + "'");
                }
                boolean numeric = parameter.kind() == Parameter.Kind.REAL || parameter.kind() == Parameter.Kind.INTEGER;
                try {
                    values.add(parameter.parse(numeric ? csv.number(row, values.size()) : text));
                } catch (IllegalArgumentException e) {
                    throw csv.error(row, String.valueOf(e.getMessage()));
                }
            }
            rows.add(values);
        }
        return times(new Table(columns, rows));
    }

    private SweepPoints times(Table table) {
        List<String> names = new ArrayList<>(names());
        for (Parameter parameter : table.parameters) {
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

    List<String> names() {
        return parameters.stream().map(Parameter::name).toList();
    }

    /** Returns a point's values, as {@link Parameter#parse} gives them. Points count from 1. */
    Map<String, Object> at(int point) {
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

    Map<String, String> texts(int point) {
        Map<String, String> texts = new LinkedHashMap<>();
        at(point).forEach((name, value) -> {
            boolean toggle = parameters.get(texts.size()).kind() == Parameter.Kind.TOGGLE;
            texts.put(
                    name,
                    value instanceof Double number
                            ? toggle ? Boolean.toString(number != 0) : Numbers.text(number)
                            : value.toString());
        });
        return texts;
    }

    Settings apply(Settings base, int point) {
        Settings settings = base;
        for (Map.Entry<String, Object> value : at(point).entrySet()) {
            settings = settings.with(value.getKey(), value.getValue());
        }
        return settings;
    }

    /** Returns the distinct values that are text, some of which may name files. */
    List<String> words() {
        return tables.stream()
                .flatMap(table -> table.rows.stream())
                .flatMap(List::stream)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .distinct()
                .toList();
    }

    String fingerprint() throws IOException {
        return Fingerprints.of(out -> {
            for (int point = 1; point <= count; point++) {
                for (Object value : at(point).values()) {
                    // Bits, since the digits of a double differ between releases of Java.
                    Object exact = value instanceof Double number ? Double.doubleToLongBits(number) : value;
                    out.write((exact + "\0").getBytes(StandardCharsets.UTF_8));
                }
            }
        });
    }
}
