package org.abubu.internal.spi.support;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** A number that sums up a field or a column, in the summary of a run and in the table of a sweep alike. */
public enum Statistic {
    MEAN,
    MIN,
    MAX,
    MEDIAN,
    /** The share of the cells that have a value. */
    SHARE;

    /** The statistics that are reported for every field. */
    public static final List<Statistic> SPREAD = List.of(MEAN, MIN, MAX);

    /** Returns the name of this number of a field, such as {@code apd_mean}. */
    public String nameFor(String field) {
        return field + "_" + name().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns this number of the finite values, or NaN if no value is finite. The share is then 0.
     *
     * @param cells how many of the values could be finite: those inside a mask
     */
    public double of(double[] values, int cells) {
        DoubleStream known = Arrays.stream(values).filter(Double::isFinite);
        return switch (this) {
            case MEAN -> known.average().orElse(Double.NaN);
            case MIN -> known.min().orElse(Double.NaN);
            case MAX -> known.max().orElse(Double.NaN);
            case MEDIAN -> middle(known.sorted().toArray());
            case SHARE -> (double) known.count() / cells;
        };
    }

    /** Returns this number of a single cell. */
    public double ofOne(double value) {
        return this != SHARE ? value : Double.isFinite(value) ? 1 : 0;
    }

    private static double middle(double[] sorted) {
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
