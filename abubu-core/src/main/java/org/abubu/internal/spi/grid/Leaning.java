package org.abubu.internal.spi.grid;

/**
 * The stencil that leans with the fibres. The usual cross term gives one diagonal a negative weight, which speeds up a
 * steep front across the fibres. Moving weight from the faces to both diagonals cancels it, as linear elements on
 * triangles do, and changes nothing for a smooth field.
 *
 * <p>With central slopes g and second differences q, a cell's energy in {@link FibreWeights} is gᵀ D g + ¼ Σ D_aa q_a².
 * A shift c in the plane of a and b adds −c q_a q_b. The shifts are kept so small that each cell's energy stays
 * positive, so no mode grows, whatever its neighbours are.
 */
public final class Leaning {
    /** At 1, a volume would not damp a checkerboard. */
    private static final double MOST = 0.95;

    private Leaning() {}

    /** One cell's tensor of diffusion. */
    public interface Tensor {
        double entry(int a, int b);
    }

    /**
     * Returns the weight that each diagonal gains in the plane of the axes a and b, at the index a + b − 1.
     *
     * @param least the coefficient that the cell has in all directions, of which a sixth makes the Laplacian isotropic
     */
    public static double[] shifts(Tensor tensor, double least, int dimensions) {
        double[] shifts = new double[3];
        double squares = 0;
        double product = 1;
        for (int a = 1; a < dimensions; a++) {
            for (int b = 0; b < a; b++) {
                double shift = least / 6 + Math.abs(tensor.entry(a, b)) / 2;
                double share = shift > 0 ? 2 * shift / Math.sqrt(tensor.entry(a, a) * tensor.entry(b, b)) : 0;
                shifts[a + b - 1] = shift;
                squares += share * share;
                product *= share;
            }
        }
        if (dimensions == 3 && squares > 0) { // On a sheet the share is never above 1.
            // The greatest eigenvalue of the shares, as a symmetric matrix with no diagonal, by Viète's formula.
            double radius = Math.sqrt(squares / 3);
            double angle = StrictMath.acos(Math.min(1, product / (radius * radius * radius)));
            // The fibres' part by itself is only ever added to an isotropic part, which damps the checkerboard.
            double scale = Math.min(1, (least > 0 ? MOST : 1) / (2 * radius * StrictMath.cos(angle / 3)));
            for (int plane = 0; plane < 3; plane++) {
                shifts[plane] *= scale;
            }
        }
        return shifts;
    }
}
