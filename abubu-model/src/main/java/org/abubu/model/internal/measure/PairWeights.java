package org.abubu.model.internal.measure;

import java.util.Arrays;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Conductivities;
import org.abubu.internal.spi.grid.MediumWeights;

/**
 * How much each pair of neighbouring cells counts in ∫ ∇a · D ∇b, which is the sum over the pairs of their weight times
 * their differences in a and in b. These are the weights of diffusion itself, so the edge of a scar is no source.
 */
final class PairWeights {
    /** From the first cell of a pair to the second, in the order of ecg.frag. A cable has the first, and a sheet four. */
    static final int[][] OFFSETS = {
        {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {-1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {-1, 0, 1}, {0, 1, 1}, {0, -1, 1}
    };

    final Grid grid;
    final Conductivities conductivities;

    /** By offset and the first cell's rank. It is empty if the tissue is even, where just the faces count, each by 1. */
    private final double[][] weights;

    PairWeights(Grid grid, Conductivities conductivities) {
        this.grid = grid;
        this.conductivities = conductivities;
        weights = new double[conductivities.equals(Conductivities.EVEN) ? 0 : offsets(grid)][grid.cells()];
        if (!isEven()) {
            MediumWeights medium = medium();
            Core.cells(grid).forEach((rank, index) -> {
                double[] block = medium.about(index);
                for (int i = 0; i < weights.length; i++) {
                    weights[i][rank] = block[13 + OFFSETS[i][0] + 3 * OFFSETS[i][1] + 9 * OFFSETS[i][2]];
                }
            });
        }
    }

    /** The electrodes see the tissue as it lies in space, where periodic edges do not meet. */
    private MediumWeights medium() {
        double[] along = new double[grid.cells()];
        double[] across = new double[along.length];
        Arrays.setAll(along, conductivities::along);
        Arrays.setAll(across, conductivities::across);
        return Core.mediumWeights(
                grid.withBoundary(Grid.Boundary.NO_FLUX).withStencil(Grid.Stencil.FIVE_POINT), along, across, false);
    }

    /** Returns how many of the offsets a grid has. */
    static int offsets(Grid grid) {
        return grid.dimensions() * grid.dimensions();
    }

    boolean isEven() {
        return weights.length == 0;
    }

    /** Returns the weight of a pair of cells that both exist. */
    double of(int offset, int firstRank) {
        if (isEven()) {
            int[] step = OFFSETS[offset];
            return step[0] * step[0] + step[1] * step[1] + step[2] * step[2] == 1 ? 1 : 0;
        }
        return weights[offset][firstRank];
    }
}
