package org.abubu.model.internal.measure;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.abubu.Grid;

/**
 * The speed of a wave front, 1 / |∇T|, from its activation times T. Cells that were excited together, by a stimulus or
 * by waves that meet, have no speed: no front passed through them. Nor have the last cells before a wall or another wave,
 * which draw no current ahead and so fire almost together.
 */
public final class FrontSpeeds {
    /** Cells that fire in this first share of the whole activation time do not count towards the usual speed. */
    private static final double LAUNCH = 0.1;

    /** The most cells that are sampled for the usual speed, which is their median. */
    private static final int SAMPLES = 1 << 14;

    // Multiples of the usual speed. No front is as fast as TOGETHER. A source that is faster than WIDE_SOURCE is more
    // than a point. A front that leaves a stimulus is still forming until it has slowed to FORMED.
    private static final double TOGETHER = 10;
    private static final double WIDE_SOURCE = 1.5;
    private static final double FORMED = 1.05;

    /** A forming front keeps less than this share of its speed from one cell to the next. */
    private static final double SLOWING = 0.99;

    /** The cosine of the greatest angle between an axis and a front that runs along it. */
    private static final double HEAD_ON = 0.5;

    // A front that ends is followed back while each cell adds HASTENING to its speed, but under FADING of what the next
    // adds.
    private static final double HASTENING = 0.002;
    private static final double FADING = 0.97;

    private final double[] times;
    private final double[] speeds;
    private final int[] sides;
    private final int[] strides;
    private final int directions;

    private FrontSpeeds(Grid grid, double[] times) {
        this.times = times;
        speeds = new double[times.length];
        sides = new int[] {grid.width(), grid.height(), grid.depth()};
        strides = new int[] {1, grid.width(), grid.width() * grid.height()};
        directions = 2 * grid.dimensions();
    }

    /** Returns a speed for each cell of a field's array of times, or NaN where it has none. */
    public static double[] of(Grid grid, double[] times) {
        FrontSpeeds map = new FrontSpeeds(grid, times);
        Arrays.setAll(map.speeds, cell -> Double.isFinite(times[cell]) ? grid.spacing() / map.delay(cell) : Double.NaN);
        BitSet hastened = map.hastened();
        map.excitedTogether(map.usualSpeed()).stream().forEach(cell -> {
            map.speeds[cell] = Double.NaN;
            // A neighbour's difference reaches into the stimulus, and so includes its latency.
            for (int direction = 0; direction < map.directions; direction++) {
                map.speeds[map.neighbour(cell, direction)] = Double.NaN;
            }
        });
        hastened.stream().forEach(cell -> map.speeds[cell] = Double.NaN);
        return map.speeds;
    }

    /** Finds the cells in which a front speeds up as it runs head-on into a wall or into another front. */
    private BitSet hastened() {
        BitSet found = new BitSet(times.length);
        for (int cell = 0; cell < times.length; cell++) {
            for (int back = 0; back < directions && !Double.isNaN(speeds[cell]); back++) {
                if (endsAt(cell, back)) {
                    followBack(cell, back, found);
                }
            }
        }
        return found;
    }

    private boolean endsAt(int cell, int back) {
        int behind = neighbour(cell, back);
        return speeds[cell] > FORMED * speeds[behind]
                && times[behind] < times[cell]
                && times[neighbour(cell, back ^ 1)] <= times[cell]
                && times[behind] - times[neighbour(behind, back)] > HEAD_ON * delay(behind);
    }

    private void followBack(int end, int back, BitSet found) {
        found.set(end);
        double later = Double.POSITIVE_INFINITY;
        for (int cell = neighbour(end, back); ; cell = neighbour(cell, back)) {
            double gain = speeds[cell] / speeds[neighbour(cell, back)] - 1;
            if (!(gain > HASTENING && gain < FADING * later)) {
                return;
            }
            found.set(cell);
            later = gain;
        }
    }

    /** Returns the next cell forwards or backwards along an axis, or the given cell if the next has no time. */
    private int neighbour(int cell, int direction) {
        int axis = direction / 2;
        int sign = direction % 2 == 0 ? 1 : -1;
        int place = cell / strides[axis] % sides[axis] + sign;
        int next = cell + sign * strides[axis];
        return place >= 0 && place < sides[axis] && Double.isFinite(times[next]) ? next : cell;
    }

    /** Returns the time to cross a cell, by central differences, or one-sided ones beside a cell with no time. */
    private double delay(int cell) {
        double squares = 0;
        for (int direction = 0; direction < directions; direction += 2) {
            int ahead = neighbour(cell, direction);
            int behind = neighbour(cell, direction + 1);
            double slope = (times[ahead] - times[behind]) / (ahead != cell && behind != cell ? 2 : 1);
            squares += slope * slope;
        }
        return Math.sqrt(squares);
    }

    /** Returns the neighbour that fired first, or this cell if none fired before it. */
    private int upstream(int cell) {
        int first = cell;
        for (int direction = 0; direction < directions; direction++) {
            int other = neighbour(cell, direction);
            first = times[other] < times[first] ? other : first;
        }
        return first;
    }

    private double usualSpeed() {
        double first = Arrays.stream(times).filter(Double::isFinite).min().orElse(0);
        double last = Arrays.stream(times).filter(Double::isFinite).max().orElse(0);
        double launched = first + LAUNCH * (last - first);
        IntPredicate counts = cell -> times[cell] > launched && Double.isFinite(speeds[cell]);
        int[] passed = IntStream.range(0, times.length).filter(counts).toArray();
        int every = 1 + passed.length / SAMPLES;
        double[] sample = new double[(passed.length + every - 1) / every];
        Arrays.setAll(sample, i -> speeds[passed[i * every]]);
        Arrays.sort(sample);
        return sample.length == 0 ? 0 : sample[sample.length / 2];
    }

    /** Finds the cells that are far too fast for a front, and follows the wave from them while it is still slowing. */
    private BitSet excitedTogether(double usual) {
        BitSet together = new BitSet(times.length);
        Deque<Integer> open = new ArrayDeque<>();
        for (int cell = 0; cell < times.length; cell++) {
            if (speeds[cell] > TOGETHER * usual || (speeds[cell] > WIDE_SOURCE * usual && upstream(cell) == cell)) {
                together.set(cell);
                open.add(cell);
            }
        }
        while (!open.isEmpty()) {
            int cell = open.remove();
            for (int direction = 0; direction < directions; direction++) {
                int next = neighbour(cell, direction);
                if (!together.get(next)
                        && speeds[next] > FORMED * usual
                        && speeds[next] < SLOWING * speeds[cell]
                        && upstream(next) == cell) {
                    together.set(next);
                    open.add(next);
                }
            }
        }
        return together;
    }
}
