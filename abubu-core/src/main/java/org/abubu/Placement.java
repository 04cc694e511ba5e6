package org.abubu;

import org.abubu.internal.spi.grid.Packing;

/** The grid that a texture or a field lies on. A simulation may exchange it for another with the same packing. */
final class Placement {
    Grid grid;

    /** That of the first grid. The mask of a cable or a sheet may have changed since. */
    final Packing packing;

    /** False for a texture made from a plain size, whose edges are then left to its Sampling. */
    final boolean chosen;

    Placement(Grid grid, boolean chosen) {
        this.grid = grid;
        this.chosen = chosen;
        packing = Packing.of(grid.cells);
    }

    /** Returns whether textures of one size on these two would hold different cells in the same texel. */
    boolean clashesWith(Placement other) {
        return chosen
                && other.chosen
                && (packing.isCompact() || other.packing.isCompact())
                && !grid.cells.equals(other.grid.cells);
    }
}
