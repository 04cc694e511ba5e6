package org.abubu.model.internal.scheme;

import java.util.Arrays;
import org.abubu.Grid;
import org.abubu.internal.spi.grid.Cells;

/** Finds where cells lie on a grid. An index counts through the grid's box, and a rank through the cells inside its mask. */
public final class Places {
    private Places() {}

    public static int coordinate(Cells cells, int index, int axis) {
        return axis == 0 ? cells.x(index) : axis == 1 ? cells.y(index) : cells.z(index);
    }

    /** Returns a cell's coordinates, as many as the grid has axes. */
    public static int[] of(Cells cells, int index) {
        return Arrays.copyOf(new int[] {cells.x(index), cells.y(index), cells.z(index)}, cells.dimensions());
    }

    /** Returns the index of each cell, by rank. */
    public static int[] indices(Cells cells) {
        int[] indices = new int[cells.count()];
        cells.forEach((rank, index) -> indices[rank] = index);
        return indices;
    }

    /** Wraps a coordinate round a periodic axis, and stops it at the ends of any other axis. */
    public static int onAxis(Grid grid, int axis, int coordinate, int side) {
        return grid.boundary(axis) == Grid.Boundary.PERIODIC
                ? Math.floorMod(coordinate, side)
                : Math.max(0, Math.min(side - 1, coordinate));
    }
}
