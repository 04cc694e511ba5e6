package org.abubu.model.internal.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.internal.spi.grid.Leaning;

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
        /** The same, as {@link Leaning} has them. */
        LEANING
    }

    /** Returns the couplings of that cable, from the grid's along and across the fibres. */
    double[] weights(double along, double across) {
        double[] weights = new double[1 + normal.stream().mapToInt(Math::abs).sum()];
        double even = stencil == Stencil.AXES ? 0 : Math.min(along, across) / 6;
        Leaning.Tensor tensor = (a, b) -> (a == b ? across : 0) + (along - across) * fibre.get(a) * fibre.get(b);
        double[] corners = stencil == Stencil.LEANING
                ? Leaning.shifts(tensor, Math.min(along, across), normal.size())
                : new double[] {even, even, even};
        for (int a = 0; a < normal.size(); a++) {
            int p = normal.get(a);
            weights[Math.abs(p)] += tensor.entry(a, a);
            for (int b = 0; b < a; b++) {
                int q = normal.get(b);
                double cross = tensor.entry(a, b) / 2;
                double corner = corners[a + b - 1];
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

    /** Returns the leading term of these weights' error, which is one over the coupling if only first neighbours have any. */
    static double coarseness(double[] weights) {
        double fourth = 0;
        for (int k = 1; k <= weights.length; k++) {
            fourth += k * k * k * k * weights[k - 1];
        }
        double second = coupling(weights);
        return fourth / (second * second);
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
