package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds, to the last bit, the times at which expressions jump, bend or may hold a pulse. It halves an interval until
 * interval arithmetic shows a part to be free of them, so it misses none, however close together. Not thread-safe.
 */
public final class Breaks {
    /** Takes a stretch of time, any moment of which shows a pulse. */
    public interface Stretch {
        void accept(double from, double to);
    }

    /** The share of a step to within which the breaks of single cells are found. */
    static final double RESOLUTION = 1e-7;

    /** The share of a gap that is left out at each end, since float32 moves the edges. */
    private static final double MARGIN = 0.1;

    /** Bounds can be too wide to decide anything, as for min(t, 1) - t. Such a switch is then judged by its values. */
    private static final int MOST_HALVINGS = 2000;

    private static final int MOST_FALSE_ALARMS = 4;

    /** A search looks this many times further than it was asked to, so that the next few searches need no work. */
    private static final double LOOK_AHEAD = 32;

    private static final int MOST_KNOWN = 16;

    /** By the time of a break, a time from which it is the first. Pre-pacing comes by the same breaks in every beat. */
    private final TreeMap<Double, Double> known = new TreeMap<>();

    private final Intervals bounds;
    private final double[] atStart;
    private final BitSet undecidable = new BitSet();
    private double[] constants = {};
    private int halvings;
    private int falseAlarms;

    /** A stretch that is known to hold no break before its end, with the present constants. */
    private double freeFrom;

    private double freeUntil;

    /**
     * @param constants inputs that keep their values through a search; a switch that reads any other but the time is
     *     left out
     */
    public Breaks(Algebra algebra, List<Expr> roots, Expr time, List<Expr> constants) {
        this(Switches.withLandmarks(algebra, roots), time, constants);
    }

    /** Finds the changes of just these switches. */
    public Breaks(List<Expr> switches, Expr time, List<Expr> constants) {
        List<Expr> all = new ArrayList<>(switches);
        Set<Expr> given = new HashSet<>(constants);
        Reach timed = new Reach(time::equals);
        Reach moving = new Reach(node -> node.op().isInput() && !node.equals(time) && !given.contains(node));
        all.removeIf(each -> !timed.from(each) || moving.from(each));
        bounds = new Intervals(all, constants);
        atStart = new double[all.size()];
    }

    /** Whether there may be a break between two times, for any constants within bounds. */
    public boolean isPossible(double from, double to, double[] least, double[] most) {
        bounds.over(from, to, least, most);
        return IntStream.range(0, atStart.length).anyMatch(k -> !bounds.isConstant(k));
    }

    /** Reports each gap between two breaks that is shorter than a step, for constants that may differ in each call. */
    public void shortGaps(double from, double to, double step, double[] values, Stretch found) {
        for (double edge = next(from, to, values, RESOLUTION * step); edge < to; ) {
            double next = next(edge, to, values, RESOLUTION * step);
            double gap = next - edge;
            if (gap < step && MARGIN * gap > Math.max(RESOLUTION * step, Math.ulp(next))) {
                found.accept(edge + MARGIN * gap, next - MARGIN * gap);
            }
            edge = next;
        }
    }

    /** As {@link #first}, but it keeps nothing, looks no further than asked, and may be late by the resolution. */
    double next(double from, double to, double[] values, double resolution) {
        known.clear();
        freeUntil = freeFrom;
        constants = values;
        return atStart.length == 0 || from >= to ? Double.POSITIVE_INFINITY : find(from, to, resolution);
    }

    /** Returns the first time in (from, to] at which a switch has a new value, or else infinity. */
    public double first(double from, double to, double[] values) {
        if (atStart.length == 0 || (from >= freeFrom && to < freeUntil && Arrays.equals(values, constants))) {
            return Double.POSITIVE_INFINITY;
        }
        if (!Arrays.equals(values, constants)) {
            known.clear();
        }
        Map.Entry<Double, Double> next = known.higherEntry(from);
        if (next != null && next.getValue() <= from) {
            freeFrom = from;
            freeUntil = next.getKey();
            return freeUntil <= to ? freeUntil : Double.POSITIVE_INFINITY;
        }
        constants = values.clone();
        double ahead = from + LOOK_AHEAD * (to - from);
        double found = find(from, ahead, 0);
        if (undecidable.isEmpty() && Double.isFinite(found)) {
            if (known.size() == MOST_KNOWN) {
                known.clear();
            }
            known.put(found, from);
        } else if (undecidable.isEmpty() && next != null && next.getValue() <= ahead) {
            known.put(next.getKey(), from);
        }
        freeFrom = from;
        freeUntil = undecidable.isEmpty() ? Math.min(found, ahead) : from;
        // A switch that is judged by its values alone is judged over just the interval asked for, so that the answer is
        // repeatable.
        return !undecidable.isEmpty() ? find(from, to, 0) : found <= to ? found : Double.POSITIVE_INFINITY;
    }

    private double find(double from, double to, double resolution) {
        undecidable.clear();
        halvings = 0;
        falseAlarms = 0;
        bounds.over(from, from, constants);
        for (int k = 0; k < atStart.length; k++) {
            atStart[k] = bounds.low(k);
        }
        return search(from, to, resolution);
    }

    private double search(double from, double to, double resolution) {
        double middle = from + (to - from) / 2;
        boolean finest = !(from < middle && middle < to) || to - from <= resolution;
        boolean givingUp = ++halvings > MOST_HALVINGS || (finest && ++falseAlarms > MOST_FALSE_ALARMS);
        boolean doubtful = false;
        bounds.over(from, to, constants);
        for (int k = 0; k < atStart.length; k++) {
            if (!bounds.isConstant(k) && !undecidable.get(k)) {
                doubtful = true;
                undecidable.set(k, givingUp);
            }
        }
        if (finest) {
            return hasChanged(to) ? to : Double.POSITIVE_INFINITY;
        }
        if (!doubtful && (undecidable.isEmpty() || !hasChanged(to))) {
            return Double.POSITIVE_INFINITY;
        }
        double early = search(from, middle, resolution);
        return early <= middle ? early : search(middle, to, resolution);
    }

    private boolean hasChanged(double time) {
        bounds.over(time, time, constants);
        for (int k = 0; k < atStart.length; k++) {
            if (bounds.low(k) != atStart[k] && !Double.isNaN(bounds.low(k) + atStart[k])) {
                return true;
            }
        }
        return false;
    }
}
