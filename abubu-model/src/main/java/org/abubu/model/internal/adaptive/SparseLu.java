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
    /**
     * A factor's entries off the diagonal, column by column in the order of solving. A cell's rows are so short that one
     * loop over all entries is much faster than a loop for each row.
     */
    private static final class Triangle {
        final int[] places;
        final int[] rows;
        final int[] columns;

        Triangle(int[] places, int[] rowOf, int[] columnOf) {
            this.places = places;
            rows = Arrays.stream(places).map(k -> rowOf[k]).toArray();
            columns = Arrays.stream(places).map(k -> columnOf[k]).toArray();
        }
    }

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
        private final Triangle lower;
        private final Triangle upper;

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
            int[] rows = new int[columns.length];
            Arrays.stream(order).forEach(row -> Arrays.fill(rows, rowStarts[turns[row]], rowEnds[row], row));
            lower = new Triangle(beside(rows, sorted, 1), rows, columns);
            upper = new Triangle(beside(rows, sorted, -1), rows, columns);
        }

        /** Returns the places left of the diagonal from the first column on, or with a sign of -1 the others from the last. */
        private int[] beside(int[] rows, int[] columnTurns, int sign) {
            return IntStream.range(0, rows.length)
                    .filter(k -> Integer.compare(diagonals[rows[k]], k) == sign)
                    .mapToLong(k -> (((long) sign * columnTurns[k]) << Integer.SIZE) + k)
                    .sorted()
                    .mapToInt(key -> (int) key)
                    .toArray();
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
            normalise(diagonal, pattern.rowStarts[turn + 1]);
        }
    }

    /** Divides a row of the upper factor by its diagonal, so that solving needs no work between the rows. */
    private void normalise(int diagonal, int end) {
        double square = 1 / (re[diagonal] * re[diagonal] + im[diagonal] * im[diagonal]);
        double inverse = 1 / real[diagonal];
        double a = re[diagonal] * square;
        double b = -im[diagonal] * square;
        real[diagonal] = inverse;
        re[diagonal] = a;
        im[diagonal] = b;
        for (int k = diagonal + 1; k < end; k++) {
            multiply(k, inverse, a, b);
        }
    }

    private void multiply(int k, double factor, double a, double b) {
        double before = re[k];
        real[k] *= factor;
        re[k] = before * a - im[k] * b;
        im[k] = before * b + im[k] * a;
    }

    private void eliminate(int k) {
        int[] columns = pattern.columns;
        int pivot = pattern.diagonals[columns[k]];
        int end = pattern.rowEnds[columns[k]];
        double factor = real[k];
        double a = re[k];
        double b = im[k];
        multiply(k, real[pivot], re[pivot], im[pivot]);
        for (int above = pivot + 1; above < end; above++) {
            int place = places[columns[above]];
            real[place] -= factor * real[above];
            re[place] -= a * re[above] - b * im[above];
            im[place] -= a * im[above] + b * re[above];
        }
    }

    /** Solves the real system in place. */
    void solve(double[] x) {
        subtract(pattern.lower, x);
        for (int row = 0; row < x.length; row++) {
            x[row] *= real[pattern.diagonals[row]];
        }
        subtract(pattern.upper, x);
    }

    private void subtract(Triangle triangle, double[] x) {
        int[] entries = triangle.places;
        int[] rows = triangle.rows;
        int[] columns = triangle.columns;
        for (int i = 0; i < entries.length; i++) {
            x[rows[i]] -= real[entries[i]] * x[columns[i]];
        }
    }

    /** Solves in place the real system for x, and the complex one for y + i z. */
    void solve(double[] x, double[] y, double[] z) {
        subtract(pattern.lower, x, y, z);
        for (int row = 0; row < x.length; row++) {
            int diagonal = pattern.diagonals[row];
            double a = y[row];
            x[row] *= real[diagonal];
            y[row] = a * re[diagonal] - z[row] * im[diagonal];
            z[row] = a * im[diagonal] + z[row] * re[diagonal];
        }
        subtract(pattern.upper, x, y, z);
    }

    private void subtract(Triangle triangle, double[] x, double[] y, double[] z) {
        int[] entries = triangle.places;
        int[] rows = triangle.rows;
        int[] columns = triangle.columns;
        for (int i = 0; i < entries.length; i++) {
            int k = entries[i];
            int row = rows[i];
            int column = columns[i];
            double a = y[column];
            double b = z[column];
            double c = re[k];
            double d = im[k];
            x[row] -= real[k] * x[column];
            y[row] -= c * a - d * b;
            z[row] -= c * b + d * a;
        }
    }
}
