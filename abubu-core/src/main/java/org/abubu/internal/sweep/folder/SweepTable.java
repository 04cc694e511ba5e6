package org.abubu.internal.sweep.folder;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.sweep.SweepPoints;
import org.abubu.internal.sweep.SweepRecord;
import org.jspecify.annotations.Nullable;

/** The finished points of a sweep in order, and their form in results.csv. Threads may share a table. */
public final class SweepTable {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Entry(
            List<String> columns, double[] values, @Nullable String failure) {}

    private final SweepPoints points;
    private final TreeMap<Integer, Entry> entries = new TreeMap<>();
    private final Map<List<String>, List<String>> headers = new HashMap<>();

    SweepTable(SweepPoints points) {
        this.points = points;
    }

    /** Takes all of a record, or throws a RuntimeException and takes none of it. */
    synchronized void add(SweepRecord record) {
        List<String> columns = headers.computeIfAbsent(List.copyOf(record.columns), same -> same);
        Map<Integer, Entry> fresh = new HashMap<>();
        for (SweepRecord.Row row : record.rows) {
            points.at(row.point); // This throws if the sweep has no such point.
            fresh.put(
                    row.point,
                    row.failure == null
                            ? new Entry(columns, row.numbers(columns.size()), null)
                            : new Entry(List.of(), new double[0], row.failure));
        }
        fresh.forEach(entries::putIfAbsent);
    }

    synchronized void clear() {
        entries.clear();
    }

    synchronized boolean has(int point) {
        return entries.containsKey(point);
    }

    public synchronized int size() {
        return entries.size();
    }

    public synchronized List<String> columns() {
        Set<String> all = new LinkedHashSet<>();
        entries.values().stream().map(Entry::columns).distinct().forEach(all::addAll);
        return List.copyOf(all);
    }

    /** Returns a column with point 1 first, and NaN where a point has no value. */
    public synchronized double[] column(String name) {
        String exact = Names.require("column", name, columns());
        double[] values = new double[points.count];
        Arrays.fill(values, Double.NaN);
        entries.forEach((point, entry) -> {
            int index = entry.columns.indexOf(exact);
            values[point - 1] = index < 0 ? Double.NaN : entry.values[index];
        });
        return values;
    }

    public synchronized Map<Integer, String> failures() {
        Map<Integer, String> failures = new TreeMap<>();
        entries.forEach((point, entry) -> {
            if (entry.failure != null) {
                failures.put(point, entry.failure);
            }
        });
        return Collections.unmodifiableMap(failures);
    }

    synchronized void write(OutputStream out) throws IOException {
        List<String> columns = columns();
        Map<List<String>, int[]> places = new HashMap<>();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            csv.writeRecord(header(columns));
            entries.forEach((point, entry) -> {
                List<String> cells = new ArrayList<>(List.of(point.toString()));
                points.texts(point).values().forEach(text -> cells.add(escapeFormula(text)));
                points.remarks(point).values().forEach(text -> cells.add(escapeFormula(text)));
                for (int place : places.computeIfAbsent(entry.columns, own -> placesIn(own, columns))) {
                    cells.add(place < 0 ? "" : SweepRecord.text(entry.values[place]));
                }
                cells.add(entry.failure == null ? "ok" : "failed");
                cells.add(entry.failure == null ? "" : escapeFormula(entry.failure));
                csv.writeRecord(cells);
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static int[] placesIn(List<String> own, List<String> columns) {
        Map<String, Integer> places = new HashMap<>();
        for (int i = 0; i < own.size(); i++) {
            places.putIfAbsent(own.get(i), i);
        }
        return columns.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
    }

    /** A parameter keeps its name, and any other column of the same name gains an underscore. */
    private List<String> header(List<String> columns) {
        Set<String> taken = new LinkedHashSet<>(points.names());
        List<String> header = new ArrayList<>(List.of(unusedName("point", taken)));
        header.addAll(points.names());
        columns.forEach(column -> header.add(unusedName(column, taken)));
        header.add(unusedName("status", taken));
        header.add(unusedName("reason", taken));
        int place = 1 + points.names().size();
        for (String remarks : points.remarks(1).keySet()) {
            header.add(place++, unusedName(remarks, taken));
        }
        return header.stream().map(SweepTable::escapeFormula).toList();
    }

    private static String unusedName(String name, Set<String> taken) {
        String free = name;
        while (!taken.add(free)) {
            free += "_";
        }
        return free;
    }

    /** A spreadsheet would run a cell that starts like a formula, quoted or not. */
    private static String escapeFormula(String text) {
        String start = text.stripLeading();
        boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
        return formula && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }
}
