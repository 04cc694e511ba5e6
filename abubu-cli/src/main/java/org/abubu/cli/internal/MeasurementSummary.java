package org.abubu.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;

/** Sums up a measurement in a few named numbers, for a run's summary and a sweep's table. */
final class MeasurementSummary {
    private MeasurementSummary() {}

    static void add(Simulation sim, String measurement, Map<String, Double> numbers) {
        switch (measurement) {
            case "tips", "tip_count" -> {
                double[] counts = sim.series("tip_count").column("count");
                numbers.put("tips_final", last(counts));
                numbers.put("tips_mean", Arrays.stream(counts).average().orElse(Double.NaN));
            }
            case "beats" -> addBeats(sim.series("beats"), numbers);
            case "ecg" -> {
                Series ecg = sim.series("ecg");
                ecg.columns().stream().skip(1).forEach(lead -> spread("ecg_" + lead, ecg.column(lead), numbers));
            }
            case "velocity" -> {
                double[] speeds = sim.field(measurement).readDoubles();
                numbers.put("velocity_median", Statistic.MEDIAN.of(speeds, speeds.length));
                spread(measurement, speeds, numbers);
            }
            case "activation" -> {
                Field map = sim.field(measurement);
                double[] times = map.readDoubles();
                spread(measurement, times, numbers);
                numbers.put(
                        "activation_share", Statistic.SHARE.of(times, map.grid().cells()));
            }
            default -> spread(measurement, sim.field(measurement).readDoubles(), numbers);
        }
    }

    /** Adds the timing of the last beat, the biomarkers of the last whole beat, and the events of all beats. */
    private static void addBeats(Series beats, Map<String, Double> numbers) {
        numbers.put("beats", (double) beats.size());
        for (String column : List.of("period", "apd", "di", "alternans", "peak")) {
            numbers.put("beat_" + column, value(beats, beats.size() - 1, column));
        }
        int whole = beats.size() - 1;
        while (whole >= 0 && Double.isNaN(value(beats, whole, "apd"))) {
            whole--;
        }
        for (String column : beats.columns()
                .subList(beats.columns().indexOf("apd30"), beats.columns().size())) {
            boolean counts = column.equals("eads") || column.equals("failed");
            numbers.put(column, counts ? known(beats, column).sum() : value(beats, whole, column));
        }
    }

    private static double value(Series table, int row, String column) {
        return row < 0 ? Double.NaN : table.row(row)[table.columns().indexOf(column)];
    }

    /** Reads a column's finite values row by row, since a long table is not in memory. */
    private static DoubleStream known(Series table, String column) {
        int place = table.columns().indexOf(column);
        return IntStream.range(0, table.size())
                .mapToDouble(row -> table.row(row)[place])
                .filter(Double::isFinite);
    }

    /** Adds a scenario's own summary: the numbers in the last row of a series named "summary". */
    static void addOwn(Simulation sim, Map<String, Double> numbers) {
        Series summary = sim.series().get("summary");
        if (summary != null) {
            summary.columns().stream()
                    .filter(column -> !Double.isNaN(last(summary.column(column))))
                    .forEach(column -> numbers.put(column, last(summary.column(column))));
        }
    }

    private static double last(double[] values) {
        return values.length == 0 ? Double.NaN : values[values.length - 1];
    }

    private static void spread(String name, double[] values, Map<String, Double> numbers) {
        Statistic.SPREAD.forEach(
                statistic -> numbers.put(statistic.nameFor(name), statistic.of(values, values.length)));
    }
}
