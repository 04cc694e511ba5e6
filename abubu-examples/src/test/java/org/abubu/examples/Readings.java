package org.abubu.examples;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.sim.Series;

/** Plain measurements of traces and profiles, which share no code with the library's own. */
public final class Readings {
    private Readings() {}

    /** Returns each x at which y rises through a level, interpolated linearly. */
    public static double[] rises(double[] x, double[] y, double level) {
        return IntStream.range(1, y.length)
                .filter(i -> y[i - 1] < level && y[i] >= level)
                .mapToDouble(i -> x[i - 1] + (x[i] - x[i - 1]) * (level - y[i - 1]) / (y[i] - y[i - 1]))
                .toArray();
    }

    public static double[] falls(double[] x, double[] y, double level) {
        return rises(x, Arrays.stream(y).map(value -> -value).toArray(), -level);
    }

    public static double[] rises(Series trace, double level) {
        return rises(trace.column("t"), trace.column("u"), level);
    }

    public static double[] falls(Series trace, double level) {
        return falls(trace.column("t"), trace.column("u"), level);
    }

    /** Returns the mean gap between the events that lie after a time. */
    public static double period(double[] events, double after) {
        double[] late = Arrays.stream(events).filter(time -> time >= after).toArray();
        return (late[late.length - 1] - late[0]) / (late.length - 1);
    }

    /** Returns the cells' centres along x. */
    public static double[] centres(Grid grid) {
        return IntStream.range(0, grid.width())
                .mapToDouble(i -> (i + 0.5) * grid.spacing())
                .toArray();
    }

    public static long countAbove(Field field, double level) {
        return Arrays.stream(field.readDoubles()).filter(value -> value > level).count();
    }

    public static double deviation(Field field) {
        double[] values = field.readDoubles();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / values.length);
    }

    public static double max(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }

    public static double min(double[] values) {
        return Arrays.stream(values).min().orElseThrow();
    }

    /** Counts the four-connected regions of a sheet whose values pass a test. */
    public static int regions(Field field, DoublePredicate test) {
        double[] values = field.readDoubles();
        int width = field.grid().width();
        boolean[] seen = new boolean[values.length];
        Deque<Integer> open = new ArrayDeque<>();
        int count = 0;
        for (int first = 0; first < values.length; first++) {
            count += !seen[first] && test.test(values[first]) ? 1 : 0;
            for (open.push(first); !open.isEmpty(); ) {
                int cell = open.pop();
                if (cell >= 0 && cell < values.length && !seen[cell] && test.test(values[cell])) {
                    seen[cell] = true;
                    open.push(cell % width > 0 ? cell - 1 : -1);
                    open.push(cell % width < width - 1 ? cell + 1 : -1);
                    open.push(cell - width);
                    open.push(cell + width);
                }
            }
        }
        return count;
    }
}
