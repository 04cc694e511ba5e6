package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.sim.Observation;
import org.abubu.sim.Series;
import org.jspecify.annotations.Nullable;

/**
 * Joins a finder's timing of each beat to the beat's biomarkers. A row appears when the finder gives it, and stays open
 * until its biomarkers are complete.
 */
public final class BeatTable {
    private static final List<String> TIMING = List.of("t", "period", "apd", "di", "alternans", "peak");
    private static final int PERIOD = TIMING.indexOf("period");
    private static final int APD = TIMING.indexOf("apd");
    private static final int PEAK = TIMING.indexOf("peak");

    private final Series table;
    private final BeatRules rules;
    private final BeatFinder finder;
    private final BeatShape shape;
    private final double[] cell;

    /** The timing of the open row, which is NaN if there is none. */
    private final double[] open = new double[TIMING.size()];

    /** The time of the last sample, or NaN before the first. */
    private final double[] sampled = new double[1];

    private double firstDuration;

    /** Declares its states, and takes over the open row of a table from {@link #newSeries}. */
    public BeatTable(Observation observation, Series table, BeatRules rules) {
        this.table = table;
        this.rules = rules;
        finder = rules.levels == null
                ? new BeatsAtOwnLevels(observation, this::open)
                : new BeatsAtLevels(observation, rules.levels, this::open);
        shape = new BeatShape(rules, 1, (state, at) -> settle());
        cell = new double[shape.size()];
        observation.state("shape", cell).state("open", open).state("sampled", sampled);
        Simulations.olderColumns(observation, TIMING.size());
        Simulations.openRow(table, this::openRow);
        clear();
    }

    public static Series newSeries() {
        return Series.of(
                Stream.concat(TIMING.stream(), BeatRules.BIOMARKERS.stream()).toArray(String[]::new));
    }

    /** Forgets all samples. */
    public void clear() {
        finder.clear();
        Arrays.fill(cell, Double.NaN);
        Arrays.fill(open, Double.NaN);
        sampled[0] = Double.NaN;
        firstDuration = Double.NaN;
    }

    /** Takes a sample of a field that is known only at its samples. The calcium is NaN if there is none. */
    public void follow(double time, double value, double calcium) {
        double rise = rules.rescaling.apply(value) - BeatShape.value(cell, 0);
        follow(time, value, rise / (time - sampled[0]), calcium);
    }

    /** Takes a sample, with the greatest slope of the rescaled field since the last. */
    public void follow(double time, double sample, double slope, double calcium) {
        double value = rules.rescaling.apply(sample);
        finder.follow(time, value);
        if (Double.isNaN(sampled[0])) {
            shape.start(cell, 0, time, value, calcium);
        } else {
            shape.follow(cell, 0, sampled[0], time, value, slope, calcium);
        }
        sampled[0] = time;
        if (BeatShape.isComplete(cell, 0)) {
            settle();
        }
    }

    /** Returns the duration of the first beat, or NaN. */
    public double firstDuration() {
        return firstDuration;
    }

    private void open(double[] timing) {
        settle();
        System.arraycopy(timing, 0, open, 0, open.length);
        firstDuration = Double.isNaN(timing[PERIOD]) ? timing[APD] : firstDuration;
    }

    private void settle() {
        if (!Double.isNaN(open[0])) {
            table.add(row(open));
            Arrays.fill(open, Double.NaN);
        }
    }

    private double @Nullable [] openRow() {
        if (!Double.isNaN(open[0])) {
            return row(open);
        }
        if (!shape.isOverdue(cell, 0, sampled[0])) {
            return null;
        }
        double[] row = row(finder.unfinished(BeatShape.activation(cell, 0), BeatShape.peak(cell, 0)));
        row[open.length + BeatShape.FAILED] = 1;
        return row;
    }

    private double[] row(double[] timing) {
        double[] row = Arrays.copyOf(timing, timing.length + BeatShape.COUNT);
        System.arraycopy(cell, 0, row, timing.length, BeatShape.COUNT);
        if (rules.levels == null) { // The finder's is APD90 too, and also copes with a rest that has moved.
            row[timing.length + BeatShape.APD90] = timing[APD];
        }
        row[PEAK] = rules.rescaling.undo(row[PEAK]);
        row[timing.length + BeatShape.REST] = rules.rescaling.undo(row[timing.length + BeatShape.REST]);
        return row;
    }
}
