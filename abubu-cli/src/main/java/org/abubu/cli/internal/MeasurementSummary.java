package org.abubu.cli.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.model.BiomarkerMaps;
import org.abubu.model.PseudoEcg;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;

/** Sums up a measurement in a few named numbers, for a run's summary and a sweep's table. */
final class MeasurementSummary {
    private MeasurementSummary() {}

    static void add(Simulation sim, String measurement, Map<String, Double> numbers) {
        switch (measurement) {
            case "tips", "tip_count" -> {
                Series counts = sim.series("tip_count");
                numbers.put("tips_final", value(counts, counts.size() - 1, "count"));
                numbers.put("tips_mean", known(counts, "count").average().orElse(Double.NaN));
            }
            case "beats" -> addBeats(sim.series("beats"), numbers);
            case "ecg" -> {
                addEcg(sim.series("ecg"), numbers);
                if (sim.timeUnit().equals("ms")) {
                    addIntervals(sim.series("ecg"), numbers);
                }
            }
            case "qt" -> addIntervals(sim.series("ecg"), numbers);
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
        int whole = lastKnown(beats, "apd");
        for (String column : BiomarkerMaps.NAMES) {
            boolean counts = column.equals("eads") || column.equals("failed");
            numbers.put(column, counts ? known(beats, column).sum() : value(beats, whole, column));
        }
    }

    private static void addEcg(Series ecg, Map<String, Double> numbers) {
        for (String lead : ecg.columns().subList(1, ecg.columns().size())) {
            DoubleSummaryStatistics values = known(ecg, lead).summaryStatistics();
            boolean any = values.getCount() > 0;
            numbers.put(Statistic.MEAN.nameFor("ecg_" + lead), any ? values.getAverage() : Double.NaN);
            numbers.put(Statistic.MIN.nameFor("ecg_" + lead), any ? values.getMin() : Double.NaN);
            numbers.put(Statistic.MAX.nameFor("ecg_" + lead), any ? values.getMax() : Double.NaN);
        }
    }

    /** Adds the intervals of the last beat that has them. */
    private static void addIntervals(Series ecg, Map<String, Double> numbers) {
        Series beats = PseudoEcg.intervals(ecg);
        int whole = lastKnown(beats, "qt");
        numbers.put("qrs", value(beats, whole >= 0 ? whole : lastKnown(beats, "qrs"), "qrs"));
        numbers.put("qt", value(beats, whole, "qt"));
    }

    /** Returns the last row in which a column has a value, or -1. */
    private static int lastKnown(Series table, String column) {
        int row = table.size() - 1;
        while (row >= 0 && Double.isNaN(value(table, row, column))) {
            row--;
        }
        return row;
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
            for (String column : summary.columns()) {
                double last = value(summary, summary.size() - 1, column);
                if (!Double.isNaN(last)) {
                    numbers.put(column, last);
                }
            }
        }
    }

    private static void spread(String name, double[] values, Map<String, Double> numbers) {
        Statistic.SPREAD.forEach(
                statistic -> numbers.put(statistic.nameFor(name), statistic.of(values, values.length)));
    }
}
