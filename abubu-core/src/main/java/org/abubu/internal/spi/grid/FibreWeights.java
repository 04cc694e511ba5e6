package org.abubu.internal.spi.grid;

/**
 * The weights of ∇·(M ∇u) with M = f fᵀ, as a sum over a cell's neighbours of weight × (their u - its u) / dx².
 *
 * <p>They come from an energy: ½ gᵀ M g in each octant of each cell, where g is the one-sided gradient into that
 * octant, and is 0 through a wall. The operator is minus the energy's derivative. So each weight is the same from both
 * of its ends, which conserves the total, and no mode grows, whatever the mask and the fibres. Away from walls this is
 * the usual stencil of 9 or 19 points.
 *
 * <p>The table has up to three layers, one above the other, each of the grid's texture size. A word holds two weights
 * of 16 bits, for an offset and its opposite:
 *
 * <pre>
 * layer 0   x          y           x + y      y - x
 * layer 1   z          x + z       z - x      the weight of fixed walls, as a float
 * layer 2   y + z      z - y       the ranks at y ± 1, less that at y, for z + 1 and then for z - 1
 * </pre>
 */
public record FibreWeights(Lattice lattice, Fibres fibres) implements GridTable {
    /** No weight reaches 2. */
    private static final double SCALE = 1 << 14;

    @Override
    public void writeTo(Destination destination) {
        new WeightBlock(lattice, fibres, null).writeTo(destination, weight -> (int) Math.rint(weight * SCALE));
    }

    /**
     * Returns a cell's unrounded weights for the 3 x 3 x 3 block about it, x fastest. The middle one is the weight of
     * fixed walls.
     */
    public double[] about(int index) {
        return new WeightBlock(lattice, fibres, null).about(index);
    }
}
