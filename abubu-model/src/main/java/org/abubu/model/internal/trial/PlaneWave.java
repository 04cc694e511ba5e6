package org.abubu.model.internal.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plane wave on a grid. Cells whose indices have the same product with its normal are alike, so the grid acts as a cable
 * on which a cell is coupled to its first neighbours, its second, and so on.
 *
 * @param normal whole numbers with no common factor, one for each of the grid's axes
 * @param fibre a unit vector
 */
record PlaneWave(List<Integer> normal, List<Double> fibre, Stencil stencil) {
    enum Stencil {
        AXES,
        /** Nine points on a sheet, or 19 in a volume. */
        DIAGONALS,
        /** The same, with the cross terms on the diagonal that is nearer to the fibres. */
        LEANING
    }

    /** Returns the couplings of that cable, from the grid's along and across the fibres. */
    double[] weights(double along, double across) {
        double[] weights = new double[1 + normal.stream().mapToInt(Math::abs).sum()];
        double even = stencil == Stencil.AXES ? 0 : Math.min(along, across) / 6;
        for (int a = 0; a < normal.size(); a++) {
            int p = normal.get(a);
            weights[Math.abs(p)] += across + (along - across) * fibre.get(a) * fibre.get(a);
            for (int b = 0; b < a; b++) {
                int q = normal.get(b);
                double cross = (along - across) * fibre.get(a) * fibre.get(b) / 2;
                double corner = even + (stencil == Stencil.LEANING ? Math.abs(cross) : 0);
                weights[Math.abs(p)] -= 2 * corner;
                weights[Math.abs(q)] -= 2 * corner;
                weights[Math.abs(p + q)] += corner + cross;
                weights[Math.abs(p - q)] += corner - cross;
            }
        }
        int reach = IntStream.range(1, weights.length)
                .filter(k -> weights[k] != 0)
                .max()
                .orElse(1);
        return Arrays.copyOfRange(weights, 1, reach + 1);
    }

    /** Returns the coupling of first neighbours that spreads a smooth profile as these weights do. */
    static double coupling(double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> (k + 1.0) * (k + 1) * weights[k])
                .sum();
    }

    /** Returns the relative error of this wave's speed, given the couplings on the grid and the true ones. */
    double error(Cable cable, double[] onGrid, double[] exact, double h) {
        return cable.error(weights(onGrid[0], onGrid[1]), coupling(weights(exact[0], exact[1])), h);
    }

    /** Returns the square of the cosine between the normal and the fibre. */
    double alignment() {
        double product = IntStream.range(0, normal.size())
                .mapToDouble(a -> normal.get(a) * fibre.get(a))
                .sum();
        return product * product / squaredLength();
    }

    int squaredLength() {
        return normal.stream().mapToInt(part -> part * part).sum();
    }
}
