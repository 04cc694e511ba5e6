package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds, to the last bit, the times at which expressions jump, bend or may hold a pulse. It halves an interval until
 * interval arithmetic shows a part to be free of them, so it misses none, however close together. Not thread-safe.
 */
public final class Breaks {
    /** Bounds can be too wide to decide anything, as for min(t, 1) - t. Such a switch is then judged by its values. */
    private static final int MOST_HALVINGS = 2000;

    private static final int MOST_FALSE_ALARMS = 4;
    private static final int MOST_GAPS = 200;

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

    /** Returns the shortest time between two of the first breaks before a horizon, ignoring gaps that are only rounding. */
    public double shortestGap(double horizon, double[] values) {
        double shortest = Double.POSITIVE_INFINITY;
        double last = first(0, horizon, values);
        for (int i = 0; i < MOST_GAPS && last < horizon; i++) {
            double next = first(last, horizon, values);
            shortest = next - last > 1e-9 * next ? Math.min(shortest, next - last) : shortest;
            last = next;
        }
        return shortest;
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
        double found = find(from, ahead);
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
        return !undecidable.isEmpty() ? find(from, to) : found <= to ? found : Double.POSITIVE_INFINITY;
    }

    private double find(double from, double to) {
        undecidable.clear();
        halvings = 0;
        falseAlarms = 0;
        bounds.over(from, from, constants);
        for (int k = 0; k < atStart.length; k++) {
            atStart[k] = bounds.low(k);
        }
        return search(from, to);
    }

    private double search(double from, double to) {
        double middle = from + (to - from) / 2;
        boolean finest = !(from < middle && middle < to);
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
        double early = search(from, middle);
        return early <= middle ? early : search(middle, to);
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
