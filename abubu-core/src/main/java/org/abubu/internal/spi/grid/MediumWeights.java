package org.abubu.internal.spi.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The weights of ∇·(D ∇u) where each cell has its own coefficients along and across the fibres.
 *
 * <p>They come from the energy of {@link FibreWeights}, with each cell's whole tensor, so they conserve the total and let
 * no mode grow. The drop across a face is shared between its two cells as between resistances in series. That gives the
 * face the harmonic mean, and makes a cell without diffusion a wall. Between like cells the weights are the usual ones.
 *
 * <p>The table is laid out as that of the fibres. Coefficients may differ by orders of size, so its 16 bits hold a signed
 * square root: q stands for q |q| {@link #unit}. The weight of fixed walls is a plain float.
 */
public final class MediumWeights implements GridTable {
    /** No weight reaches this multiple of the largest coefficient. */
    private static final double ROOM = 8;

    final boolean ninePoint;

    /** Whether the stencil is that of {@link Leaning}, which has nine or 19 points too. */
    final boolean leaning;

    private final Lattice lattice;
    private final Fibres fibres;
    private final double[] along;
    private final double[] across;
    private final double unit;
    private final boolean oblique;

    /** Takes over the coefficients by rank, which are 0 or more. A grid without fibres has them along x. */
    public MediumWeights(
            Lattice lattice,
            @Nullable Fibres fibres,
            boolean ninePoint,
            boolean leaning,
            double[] along,
            double[] across) {
        this.lattice = lattice;
        this.fibres = fibres == null ? Fibres.of(new float[] {1, 0, 0}) : fibres;
        this.ninePoint = ninePoint;
        this.leaning = leaning;
        this.along = along;
        this.across = across;
        double largest = Math.max(
                Arrays.stream(along).max().orElse(0),
                Arrays.stream(across).max().orElse(0));
        unit = (largest > 0 ? ROOM * largest : 1) / Short.MAX_VALUE / Short.MAX_VALUE;
        oblique = fibres != null && !Arrays.equals(along, across);
    }

    public double unit() {
        return unit;
    }

    /** Returns whether cells that share only an edge or a corner may have a weight. */
    public boolean hasDiagonals() {
        return oblique || ninePoint || leaning;
    }

    @Override
    public void writeTo(Destination destination) {
        new WeightBlock(lattice, fibres, this).writeTo(destination, weight ->
                (int) Math.copySign(Math.rint(Math.sqrt(Math.abs(weight) / unit)), weight));
    }

    /** As {@link FibreWeights#about}. */
    public double[] about(int index) {
        return new WeightBlock(lattice, fibres, this).about(index);
    }

    /** Returns an entry of a cell's tensor, given the same entry of f fᵀ. */
    double entry(int rank, boolean diagonal, double direction) {
        return (diagonal ? across[rank] : 0) + (along[rank] - across[rank]) * direction;
    }

    /** Returns the coefficient that a cell has at least, in all directions. */
    double isotropic(int rank) {
        return Math.min(along[rank], across[rank]);
    }

    boolean areAlike(int rank, int other) {
        return along[rank] == along[other] && across[rank] == across[other];
    }
}
