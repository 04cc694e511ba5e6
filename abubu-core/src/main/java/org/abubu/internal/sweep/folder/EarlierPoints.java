package org.abubu.internal.sweep.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.sweep.SweepRecord;

/**
 * The points of a folder that an earlier release computed. Steps, stencils and measurements have been mended since, so new
 * points may join them only if a sample of them comes out the same again.
 */
final class EarlierPoints {
    /** A share of the largest value that a field or a column has in any of these points. */
    private static final double TOLERANCE = 0.01;

    /** The records' files, in the order in which they were read. */
    final List<Path> files = new ArrayList<>();

    private final Set<Integer> points = new HashSet<>();
    private final Map<String, Double> scales = new HashMap<>();

    /** The values of the first and the last of the points that have the most values, until they have been checked. */
    private final NavigableMap<Integer, Map<String, Double>> samples = new TreeMap<>();

    private long mostValues;

    void add(Path file, SweepRecord record) {
        files.add(file);
        for (SweepRecord.Row row : record.rows) {
            points.add(row.point);
            if (row.failure != null) {
                continue;
            }
            Map<String, Double> values = values(record, row);
            values.forEach(
                    (column, value) -> scales.merge(fieldOf(column), value.isNaN() ? 0 : Math.abs(value), Math::max));
            long count = values.values().stream().filter(Double::isFinite).count();
            if (count > mostValues) {
                mostValues = count;
                samples.clear();
            }
            if (count == mostValues) {
                samples.put(row.point, values);
                if (samples.size() > 2) {
                    samples.remove(samples.higherKey(samples.firstKey()));
                }
            }
        }
    }

    boolean has(int point) {
        return points.contains(point);
    }

    boolean hasColumn(String column) {
        return scales.containsKey(fieldOf(column));
    }

    /** Returns the points that are still to be computed again. */
    int[] unchecked() {
        return samples.keySet().stream().mapToInt(point -> point).toArray();
    }

    /** Checks the samples among new results, and describes the first that differs. */
    Optional<String> check(SweepRecord record) {
        for (SweepRecord.Row row : record.rows) {
            Map<String, Double> stored = samples.get(row.point);
            if (stored == null) {
                continue;
            }
            if (row.failure != null) {
                return Optional.of("point " + row.point + " now fails");
            }
            Map<String, Double> fresh = values(record, row);
            for (Map.Entry<String, Double> column : stored.entrySet()) {
                double was = column.getValue();
                double now = fresh.getOrDefault(column.getKey(), Double.NaN);
                double allowed = TOLERANCE * scales.getOrDefault(fieldOf(column.getKey()), 0.0);
                if (Double.isNaN(was) != Double.isNaN(now) || Math.abs(now - was) > allowed) {
                    return Optional.of(column.getKey() + " of point " + row.point + " was " + shown(was)
                            + " and is now " + shown(now));
                }
            }
            samples.remove(row.point);
        }
        return Optional.empty();
    }

    private static String shown(double value) {
        return Double.isNaN(value) ? "empty" : Numbers.text(value);
    }

    private static Map<String, Double> values(SweepRecord record, SweepRecord.Row row) {
        double[] numbers = row.numbers(record.columns.size());
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < numbers.length; i++) {
            values.put(record.columns.get(i), numbers[i]);
        }
        return values;
    }

    /** A field's least value may be nearly 0, so its three columns share one scale. */
    private static String fieldOf(String column) {
        return column.replaceFirst("_(mean|min|max)$", "");
    }
}
