package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.abubu.view.Scale;

/** The lines on which a function is zero, found by marching squares and joined end to end so that dashes run on. */
public final class Contour {
    private static final int CELLS = 160;
    private static final int BISECTIONS = 16;

    private final DoubleBinaryOperator function;
    private final int columns;
    private final int rows;
    private final double[] values;

    /** The key is an edge: twice the index of its first corner, plus 1 if the edge runs upwards. */
    private final Map<Integer, double[]> crossings = new HashMap<>();

    private final Map<Integer, List<Integer>> links = new LinkedHashMap<>();

    private Contour(DoubleBinaryOperator function, int columns, int rows) {
        this.function = function;
        this.columns = columns;
        this.rows = rows;
        values = new double[columns * rows];
    }

    /** Returns x values and y values, with NaN between separate lines. */
    public static double[][] zeros(DoubleBinaryOperator function, Scale x, Scale y) {
        double[][] lines = zeros((i, j) -> function.applyAsDouble(value(x, i), value(y, j)), CELLS + 1, CELLS + 1);
        Arrays.setAll(lines[0], k -> value(x, lines[0][k]));
        Arrays.setAll(lines[1], k -> value(y, lines[1][k]));
        return lines;
    }

    /** Returns the zeros of a function between the whole numbers from (0, 0) to (columns − 1, rows − 1). */
    static double[][] zeros(DoubleBinaryOperator function, int columns, int rows) {
        return new Contour(function, columns, rows).trace();
    }

    /** The lattice reaches a little beyond the scales, so that a line along an edge of the figure is found too. */
    private static double value(Scale scale, double index) {
        return scale.from() + (scale.to() - scale.from()) * (index - 0.37) / (CELLS - 1);
    }

    private double at(double i, double j) {
        return function.applyAsDouble(i, j);
    }

    private double[][] trace() {
        for (int corner = 0; corner < values.length; corner++) {
            int row = corner / columns;
            values[corner] = at(corner % columns, row);
        }
        for (int j = 0; j < rows - 1; j++) {
            for (int i = 0; i < columns - 1; i++) {
                march(i, j);
            }
        }
        DoubleStream.Builder xs = DoubleStream.builder();
        DoubleStream.Builder ys = DoubleStream.builder();
        // Open lines are followed from an end; what is then left are loops.
        for (int degree = 1; degree <= 2; degree++) {
            for (Map.Entry<Integer, List<Integer>> start : links.entrySet()) {
                if (start.getValue().size() == degree) {
                    follow(start.getKey(), xs, ys);
                }
            }
        }
        return new double[][] {xs.build().toArray(), ys.build().toArray()};
    }

    private void march(int i, int j) {
        int corner = j * columns + i;
        int[] edges = {2 * corner, 2 * (corner + 1) + 1, 2 * (corner + columns), 2 * corner + 1};
        int found = 0;
        for (int k = 0; k < 4; k++) {
            if (crosses(edges[k])) {
                edges[found++] = edges[k];
            }
        }
        if (found == 2) {
            link(edges[0], edges[1]);
        } else if (found == 4) {
            boolean centreLikeCorner = (at(i + 0.5, j + 0.5) > 0) == (values[corner] > 0);
            link(edges[0], edges[centreLikeCorner ? 1 : 3]);
            link(edges[2], edges[centreLikeCorner ? 3 : 1]);
        }
    }

    private boolean crosses(int edge) {
        int corner = edge / 2;
        int up = edge % 2;
        double first = values[corner];
        double second = values[corner + (up == 1 ? columns : 1)];
        if (!Double.isFinite(first - second) || (first > 0) == (second > 0)) {
            return false;
        }
        int i = corner % columns;
        int j = corner / columns;
        double along = 0.5;
        double last = 0;
        for (int halving = 2; halving <= BISECTIONS; halving++) {
            last = at(i + (1 - up) * along, j + up * along);
            along += Math.scalb((last > 0) == (first > 0) ? 1.0 : -1.0, -halving);
        }
        // The sign also changes across a pole, but there the values grow as the bracket closes.
        if (!(Math.abs(last) <= Math.max(Math.abs(first), Math.abs(second)))) {
            return false;
        }
        crossings.put(edge, new double[] {i + (1 - up) * along, j + up * along});
        return true;
    }

    private void link(int a, int b) {
        neighbours(a).add(b);
        neighbours(b).add(a);
    }

    private List<Integer> neighbours(int edge) {
        return links.computeIfAbsent(edge, unused -> new ArrayList<>(2));
    }

    private void follow(int start, DoubleStream.Builder xs, DoubleStream.Builder ys) {
        for (int edge = start; edge >= 0; ) {
            double[] point = Objects.requireNonNull(crossings.get(edge));
            xs.add(point[0]);
            ys.add(point[1]);
            int next = neighbours(edge).isEmpty() ? -1 : neighbours(edge).remove(0);
            if (next >= 0) {
                neighbours(next).remove(Integer.valueOf(edge));
            }
            edge = next;
        }
        xs.add(Double.NaN);
        ys.add(Double.NaN);
    }
}
