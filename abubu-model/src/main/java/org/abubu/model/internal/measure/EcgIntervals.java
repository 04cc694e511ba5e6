package org.abubu.model.internal.measure;

import java.util.stream.IntStream;
import org.abubu.sim.Series;

/**
 * Finds the QRS complexes and T waves of an ECG in ms, by the rules of docs/measurements.md. The electrodes' values at a
 * time are one vector. Rows are read one at a time, since a long table is not in memory.
 *
 * <p>A front is so thin that it makes corners in the signal where it starts, meets a wall or ends. The bend of a T wave
 * is a hundred times less, although its height and even its slope may be those of the QRS complex.
 */
public final class EcgIntervals {
    /** The share of the record's greatest bend above which a sample is a corner, if samples are 1 ms apart. */
    private static final double CORNER = 0.02;

    private static final double CORNER_OF_COARSE_SAMPLES = 0.3;

    /** The ms without a corner after which a complex may be over. */
    private static final double GAP = 30;

    /** A complex that begins on a T wave must start with this share of the previous complex's first bend. */
    private static final double LIKE_ONSET = 0.5;

    // As shares of the complex's height: a flat signal's change in a ms, and the most that is left 5 ms after its end.
    private static final double FLAT = 2e-4;
    private static final double DROPPED = 0.3;
    private static final double DROP_TIME = 5;

    /** The ms after a complex that hold the end of the action potentials' spikes, and no T wave. */
    private static final double BEFORE_T = 10;

    /** The ms for which the signal must have stayed at its baseline, since it may also pass it within a beat. */
    private static final double AFTER_T = 10;

    // In ms. Samples that are further apart miss the last corners, and a longer complex is re-entry.
    private static final double COARSEST = 1.5;
    private static final double LONGEST_COMPLEX = 300;

    // As shares of the T wave: the least height of its last hump, and the most height and slope that are left at its
    // end.
    private static final double HUMP = 0.25;
    private static final double OVER = 0.05;

    private final Series ecg;
    private final int size;
    private final double interval;

    /** The samples in 1 ms, and at least one. */
    private final int lag;

    private final Series beats = Series.of("t", "qrs", "qt");
    private double[] baseline;

    private EcgIntervals(Series ecg) {
        this.ecg = ecg;
        size = ecg.size();
        interval = (time(size - 1) - time(0)) / (size - 1);
        if (!(interval > 0)) {
            throw new IllegalArgumentException("the first column of an ECG must be a time that increases");
        }
        lag = (int) Math.max(1, Math.min(size, Math.round(1 / interval)));
        baseline = new double[ecg.columns().size()];
    }

    public static Series of(Series ecg) {
        return ecg.size() < 3 ? Series.of("t", "qrs", "qt") : new EcgIntervals(ecg).find();
    }

    private Series find() {
        double greatest =
                IntStream.range(0, size - lag).mapToDouble(this::bend).max().orElse(0);
        double corner = greatest * Math.min(CORNER_OF_COARSE_SAMPLES, CORNER * Math.max(1, interval * interval));
        int first = -1;
        int last = -1;
        double height = 0; // Of the present complex.
        for (int i = 0; i < size - lag; i++) {
            if (!(bend(i) > corner)) {
                continue;
            }
            boolean apart = (i - last) * interval > GAP;
            boolean flat = first < 0 ? i > 0 : apart && speed(i - 1) < FLAT * height;
            boolean over = first >= 0 && apart && hasDropped(last, height);
            if (over && !flat && onset(i) < LIKE_ONSET * onset(first)) {
                continue; // A model with switches in its currents has slight corners in its T wave.
            }
            if (first < 0 || flat || over) {
                if (first >= 0) {
                    addBeat(first, last, i - 1);
                }
                baseline = flat ? ecg.row(i - 1) : baseline;
                first = i;
                last = i;
                height = 0;
            }
            height = Math.max(height, tallest(last, i));
            last = i;
        }
        if (first >= 0
                && (size - 1 - last) * interval > GAP
                && (hasDropped(last, height) || speed(size - 1) < FLAT * height)) {
            addBeat(first, last, size - 1);
        } else if (first >= 0) {
            beats.add(time(first), Double.NaN, Double.NaN);
        }
        return beats;
    }

    private void addBeat(int first, int last, int end) {
        double qrs = time(last) - time(first);
        boolean whole = qrs > 0 && qrs <= LONGEST_COMPLEX; // With one corner, the electrodes have missed the end.
        double qt = endOfT(last + samples(BEFORE_T), end) - time(first);
        beats.add(time(first), whole && interval <= COARSEST ? qrs : Double.NaN, whole ? qt : Double.NaN);
    }

    /** Returns where the tangent to the steepest fall of the last hump meets the baseline, or NaN if the wave is not over. */
    private double endOfT(int from, int end) {
        double tallest = tallest(from, end);
        double steepest = 0;
        double meeting = Double.NaN;
        for (int i = from + lag; i <= end; i++) {
            double now = height(i);
            double fall = (height(i - lag) - now) / (lag * interval);
            if (fall < 0 && now >= HUMP * tallest) {
                steepest = 0;
                meeting = Double.NaN;
            } else if (fall > steepest) {
                steepest = fall;
                meeting = time(i) + now / fall;
            }
        }
        return tallest(Math.max(0, end - samples(AFTER_T)), end) < OVER * tallest && speed(end) < OVER * steepest
                ? meeting
                : Double.NaN;
    }

    /** Returns the greatest bend in the first few ms of a complex. */
    private double onset(int first) {
        return IntStream.range(first, Math.min(size - lag, first + samples(DROP_TIME)))
                .mapToDouble(this::bend)
                .max()
                .orElse(0);
    }

    private boolean hasDropped(int last, double height) {
        return height(Math.min(size - 1, last + samples(DROP_TIME))) < DROPPED * height;
    }

    private double tallest(int from, int to) {
        return IntStream.rangeClosed(from, to).mapToDouble(this::height).max().orElse(Double.NaN);
    }

    private int samples(double milliseconds) {
        return (int) Math.min(size, Math.ceil(milliseconds / interval));
    }

    private double time(int sample) {
        return ecg.row(sample)[0];
    }

    /** Before t = 0 the tissue is at rest, so a start with excited cells is a corner. */
    private double[] row(int sample) {
        return sample >= 0 || time(0) != 0 ? ecg.row(Math.max(0, sample)) : new double[baseline.length];
    }

    private double height(int sample) {
        return distance(row(sample), baseline);
    }

    private double speed(int sample) {
        return distance(row(sample), row(sample - lag)) / (lag * interval);
    }

    /** Returns the size of the second difference. */
    private double bend(int sample) {
        double[] straight = row(sample);
        double[] before = row(sample - lag);
        for (int lead = 1; lead < straight.length; lead++) {
            straight[lead] = 2 * straight[lead] - before[lead];
        }
        return distance(row(sample + lag), straight);
    }

    private static double distance(double[] one, double[] other) {
        double sum = 0;
        for (int lead = 1; lead < one.length; lead++) {
            sum += (one[lead] - other[lead]) * (one[lead] - other[lead]);
        }
        return Math.sqrt(sum);
    }
}
