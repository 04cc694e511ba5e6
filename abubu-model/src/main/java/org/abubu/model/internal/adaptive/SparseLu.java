package org.abubu.model.internal.adaptive;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.abubu.model.internal.expr.Elimination;

/**
 * Solves (s I - J) x = b for a sparse J, with one real s and one complex. It does not pivot: a poor factorisation only
 * makes Newton's method fail, and the shorter step that follows strengthens the diagonal.
 */
final class SparseLu {
    /** Where the entries of the factors lie. Rows are stored in the order of elimination. */
    static final class Pattern {
        private final int[] order;
        private final int[] rowStarts;
        /** By unknown, the place of its diagonal and the end of its row. */
        private final int[] diagonals;

        private final int[] rowEnds;
        private final int[] columns;

        /** For each entry of J, row by row: its row, its column and its place among the factors' entries. */
        final int[] entryRows;

        final int[] entryColumns;
        private final int[] entryPlaces;

        Pattern(List<? extends Collection<Integer>> jacobian) {
            Elimination elimination = new Elimination(jacobian);
            order = elimination.order;
            int[] turns = new int[order.length];
            rowStarts = new int[order.length + 1];
            for (int turn = 0; turn < order.length; turn++) {
                turns[order[turn]] = turn;
                rowStarts[turn + 1] = rowStarts[turn] + elimination.rows[order[turn]].cardinality();
            }
            int[] sorted = Arrays.stream(order)
                    .flatMap(row -> elimination.rows[row].stream()
                            .map(column -> turns[column])
                            .sorted())
                    .toArray();
            columns = Arrays.stream(sorted).map(turn -> order[turn]).toArray();
            IntBinaryOperator place = (row, column) ->
                    Arrays.binarySearch(sorted, rowStarts[turns[row]], rowStarts[turns[row] + 1], turns[column]);
            diagonals = new int[order.length];
            Arrays.setAll(diagonals, row -> place.applyAsInt(row, row));
            entryRows = IntStream.range(0, order.length)
                    .flatMap(row -> jacobian.get(row).stream().mapToInt(column -> row))
                    .toArray();
            entryColumns = jacobian.stream()
                    .flatMap(Collection::stream)
                    .mapToInt(Integer::intValue)
                    .toArray();
            entryPlaces = new int[entryRows.length];
            Arrays.setAll(entryPlaces, k -> place.applyAsInt(entryRows[k], entryColumns[k]));
            rowEnds = new int[order.length];
            Arrays.setAll(rowEnds, row -> rowStarts[turns[row] + 1]);
        }
    }

    private final Pattern pattern;

    /** The factors of the real matrix, and the two parts of the complex one's. Diagonals hold their reciprocals. */
    private final double[] real;

    private final double[] re;
    private final double[] im;
    private final int[] places;

    SparseLu(Pattern pattern) {
        this.pattern = pattern;
        real = new double[pattern.columns.length];
        re = new double[real.length];
        im = new double[real.length];
        places = new int[pattern.order.length];
    }

    void factor(double[] jacobian, double realShift, double reShift, double imShift) {
        int[] columns = pattern.columns;
        Arrays.fill(real, 0);
        Arrays.fill(im, 0);
        for (int k = 0; k < jacobian.length; k++) {
            real[pattern.entryPlaces[k]] = -jacobian[k];
        }
        System.arraycopy(real, 0, re, 0, re.length);
        for (int turn = 0; turn < places.length; turn++) {
            int diagonal = pattern.diagonals[pattern.order[turn]];
            real[diagonal] += realShift;
            re[diagonal] += reShift;
            im[diagonal] = imShift;
            for (int k = pattern.rowStarts[turn]; k < pattern.rowStarts[turn + 1]; k++) {
                places[columns[k]] = k;
            }
            for (int k = pattern.rowStarts[turn]; k < diagonal; k++) {
                eliminate(k);
            }
            double square = 1 / (re[diagonal] * re[diagonal] + im[diagonal] * im[diagonal]);
            real[diagonal] = 1 / real[diagonal];
            re[diagonal] *= square;
            im[diagonal] *= -square;
        }
    }

    private void eliminate(int k) {
        int pivot = pattern.diagonals[pattern.columns[k]];
        double factor = real[k] * real[pivot];
        double a = re[k] * re[pivot] - im[k] * im[pivot];
        double b = re[k] * im[pivot] + im[k] * re[pivot];
        real[k] = factor;
        re[k] = a;
        im[k] = b;
        for (int above = pivot + 1; above < pattern.rowEnds[pattern.columns[k]]; above++) {
            int place = places[pattern.columns[above]];
            real[place] -= factor * real[above];
            re[place] -= a * re[above] - b * im[above];
            im[place] -= a * im[above] + b * re[above];
        }
    }

    /** Solves the real system in place. */
    void solve(double[] x) {
        for (int turn = 0; turn < x.length; turn++) {
            int row = pattern.order[turn];
            x[row] -= dot(pattern.rowStarts[turn], pattern.diagonals[row], x);
        }
        for (int turn = x.length - 1; turn >= 0; turn--) {
            int row = pattern.order[turn];
            int diagonal = pattern.diagonals[row];
            x[row] = (x[row] - dot(diagonal + 1, pattern.rowEnds[row], x)) * real[diagonal];
        }
    }

    private double dot(int from, int to, double[] x) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += real[k] * x[pattern.columns[k]];
        }
        return sum;
    }

    /** Solves the complex system in place. */
    void solve(double[] x, double[] y) {
        for (int turn = 0; turn < x.length; turn++) {
            int row = pattern.order[turn];
            subtract(row, pattern.rowStarts[turn], pattern.diagonals[row], x, y);
        }
        for (int turn = x.length - 1; turn >= 0; turn--) {
            int row = pattern.order[turn];
            int diagonal = pattern.diagonals[row];
            subtract(row, diagonal + 1, pattern.rowEnds[row], x, y);
            double a = x[row];
            x[row] = a * re[diagonal] - y[row] * im[diagonal];
            y[row] = a * im[diagonal] + y[row] * re[diagonal];
        }
    }

    private void subtract(int row, int from, int to, double[] x, double[] y) {
        double a = x[row];
        double b = y[row];
        for (int k = from; k < to; k++) {
            int column = pattern.columns[k];
            a -= re[k] * x[column] - im[k] * y[column];
            b -= re[k] * y[column] + im[k] * x[column];
        }
        x[row] = a;
        y[row] = b;
    }
}
