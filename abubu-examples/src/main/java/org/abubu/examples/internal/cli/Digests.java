package org.abubu.examples.internal.cli;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;

/** Boils a measurement down to a few named numbers, for a run's summary and a sweep's table. */
final class Digests {
    private Digests() {}

    static void add(Simulation sim, String measurement, Map<String, Double> numbers) {
        switch (measurement) {
            case "tips", "tip_count" -> {
                double[] counts = sim.series("tip_count").column("count");
                numbers.put("tips_final", last(counts));
                numbers.put("tips_mean", Arrays.stream(counts).average().orElse(Double.NaN));
            }
            case "beats" -> {
                Series beats = sim.series("beats");
                numbers.put("beats", (double) beats.size());
                for (String column : List.of("period", "apd", "di", "alternans", "peak")) {
                    numbers.put("beat_" + column, last(beats.column(column)));
                }
            }
            case "ecg" -> {
                Series ecg = sim.series("ecg");
                ecg.columns().stream().skip(1).forEach(lead -> spread("ecg_" + lead, ecg.column(lead), numbers));
            }
            case "velocity" -> {
                double[] speeds = sim.field(measurement).readDoubles();
                // Cells that a stimulus excites together have huge speeds, which swamp the mean.
                numbers.put("velocity_median", median(speeds));
                spread(measurement, speeds, numbers);
            }
            default -> spread(measurement, sim.field(measurement).readDoubles(), numbers);
        }
    }

    /** Adds what a scenario says about itself: the numbers in the last row of a series named "summary". */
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

    private static double median(double[] values) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return known.length == 0 ? Double.NaN : (known[(known.length - 1) / 2] + known[known.length / 2]) / 2;
    }

    private static void spread(String name, double[] values, Map<String, Double> numbers) {
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        boolean any = known.getCount() > 0;
        numbers.put(name + "_mean", any ? known.getAverage() : Double.NaN);
        numbers.put(name + "_min", any ? known.getMin() : Double.NaN);
        numbers.put(name + "_max", any ? known.getMax() : Double.NaN);
    }
}
