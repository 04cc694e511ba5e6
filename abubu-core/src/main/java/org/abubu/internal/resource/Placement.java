package org.abubu.internal.resource;

import org.abubu.internal.grid.GridData;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Packing;

/** The grid that a texture or a field lies on. A simulation may exchange it for another with the same packing. */
public final class Placement {
    public GridData grid;

    /** The packing of the first grid. The mask of a cable or a sheet may have changed since. */
    public final Packing packing;

    /** False for a texture made from a plain size, whose edges are then left to its Sampling. */
    public final boolean chosen;

    public Placement(GridData grid, boolean chosen) {
        this.grid = grid;
        this.chosen = chosen;
        packing = Packing.of(grid.cells);
    }

    /** Returns the placement of a texture that is made from a size in place of a grid. */
    public static Placement plain(int width, int height) {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException("a texture cannot be " + width + " x " + height);
        }
        return new Placement(GridData.of(Cells.whole(width, height), null, 0), false);
    }

    /** Returns whether textures of one size on the two placements would hold different cells in the same texel. */
    public boolean clashesWith(Placement other) {
        return chosen
                && other.chosen
                && (packing.isCompact() || other.packing.isCompact())
                && !grid.cells.equals(other.grid.cells);
    }
}
