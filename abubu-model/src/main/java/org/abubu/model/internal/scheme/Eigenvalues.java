package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The eigenvalues of a small complex matrix, by the QR algorithm with Wilkinson's shift. */
final class Eigenvalues {
    private static final int LARGEST = 12;
    private static final int MOST_SWEEPS = 60;
    private static final double NEGLIGIBLE = 1e-14;

    private Eigenvalues() {}

    /** Takes each row's entries by column. Of a larger matrix, it returns the diagonal as an estimate. */
    static List<ComplexNumber> of(List<Map<Integer, ComplexNumber>> rows) {
        int count = rows.size();
        if (count > LARGEST) {
            return IntStream.range(0, count)
                    .mapToObj(i -> rows.get(i).getOrDefault(i, ComplexNumber.ZERO))
                    .toList();
        }
        ComplexNumber[][] matrix = new ComplexNumber[count][count];
        for (int i = 0; i < count; i++) {
            Map<Integer, ComplexNumber> row = rows.get(i);
            Arrays.setAll(matrix[i], column -> row.getOrDefault(column, ComplexNumber.ZERO));
        }
        return deflate(matrix);
    }

    private static List<ComplexNumber> deflate(ComplexNumber[][] matrix) {
        double norm = 0;
        for (ComplexNumber[] row : matrix) {
            norm += size(row, row.length);
        }
        List<ComplexNumber> values = new ArrayList<>();
        for (int last = matrix.length - 1; last >= 0; last--) {
            for (int sweep = 1; sweep <= MOST_SWEEPS && size(matrix[last], last) > NEGLIGIBLE * norm; sweep++) {
                // Now and then an odd shift breaks the cycles that symmetric spectra can cause.
                ComplexNumber odd = new ComplexNumber(0.6, 0.3).times(sweep % 10 == 0 ? size(matrix[last], last) : 0);
                sweep(matrix, last + 1, shift(matrix, last).plus(odd));
            }
            values.add(matrix[last][last]);
        }
        return values;
    }

    private static double size(ComplexNumber[] row, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += row[i].abs();
        }
        return sum;
    }

    private static ComplexNumber shift(ComplexNumber[][] matrix, int last) {
        ComplexNumber corner = matrix[last][last];
        ComplexNumber half = matrix[last - 1][last - 1].minus(corner).times(0.5);
        ComplexNumber root = half.times(half)
                .plus(matrix[last - 1][last].times(matrix[last][last - 1]))
                .sqrt();
        return corner.plus(half.plus(root).abs() < half.minus(root).abs() ? half.plus(root) : half.minus(root));
    }

    private record Rotation(int upper, int lower, ComplexNumber cos, ComplexNumber sin) {}

    /** Factors the leading block, less the shift, into Q R, and replaces it by R Q plus the shift. */
    private static void sweep(ComplexNumber[][] matrix, int count, ComplexNumber shift) {
        for (int i = 0; i < count; i++) {
            matrix[i][i] = matrix[i][i].minus(shift);
        }
        List<Rotation> rotations = new ArrayList<>();
        for (int upper = 0; upper < count; upper++) {
            for (int lower = upper + 1; lower < count; lower++) {
                if (matrix[lower][upper].abs() > 0) {
                    rotations.add(eliminate(matrix[upper], matrix[lower], upper, lower));
                }
            }
        }
        for (Rotation turn : rotations) {
            for (int i = 0; i < count; i++) {
                ComplexNumber a = matrix[i][turn.upper];
                ComplexNumber b = matrix[i][turn.lower];
                matrix[i][turn.upper] = a.times(turn.cos).plus(b.times(turn.sin));
                matrix[i][turn.lower] = b.times(turn.cos.conjugate()).minus(a.times(turn.sin.conjugate()));
            }
        }
        for (int i = 0; i < count; i++) {
            matrix[i][i] = matrix[i][i].plus(shift);
        }
    }

    private static Rotation eliminate(ComplexNumber[] top, ComplexNumber[] bottom, int upper, int lower) {
        double length = Math.hypot(top[upper].abs(), bottom[upper].abs());
        ComplexNumber cos = top[upper].times(1 / length);
        ComplexNumber sin = bottom[upper].times(1 / length);
        for (int k = upper; k < top.length; k++) {
            ComplexNumber a = top[k];
            top[k] = cos.conjugate().times(a).plus(sin.conjugate().times(bottom[k]));
            bottom[k] = cos.times(bottom[k]).minus(sin.times(a));
        }
        return new Rotation(upper, lower, cos, sin);
    }
}
