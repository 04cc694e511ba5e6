package org.abubu.model.internal.host;

import java.util.HashMap;
import java.util.Map;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.scheme.Places;
import org.abubu.model.internal.space.Offset;

/** The cells at which offsets end, as offset.glsl finds them. */
final class Neighbours {
    private final Grid grid;
    private final Cells cells;
    private final Map<Offset, int[]> tables = new HashMap<>();

    private final int size;

    /** @param size the length of a table, which may be more than the number of cells */
    Neighbours(Grid grid, int size) {
        this.size = size;
        this.grid = grid;
        cells = Core.cells(grid);
    }

    /** For each cell by its rank, the rank of the cell that stands at the offset. */
    int[] at(Offset offset) {
        return tables.computeIfAbsent(offset, unused -> {
            int[] table = new int[size];
            cells.forEach((rank, index) -> table[rank] = cells.rank(reach(index, offset)));
            return table;
        });
    }

    private int reach(int index, Offset offset) {
        int other = find(index, offset.x(), offset.y(), offset.z());
        if (offset.x() == 0 || offset.y() == 0) {
            return other >= 0 ? other : index;
        }
        int sideX = find(index, offset.x(), 0, 0);
        int sideY = find(index, 0, offset.y(), 0);
        if (other >= 0 && (sideX >= 0 || sideY >= 0)) {
            return other;
        }
        return (sideX >= 0) == (sideY >= 0) ? index : Math.max(sideX, sideY);
    }

    /** The index of the cell at an offset, wrapped or stopped at the edges, or -1 if it is outside the mask. */
    private int find(int index, int dx, int dy, int dz) {
        int x = Places.onAxis(grid, 0, cells.x(index) + dx, cells.side(0));
        int y = Places.onAxis(grid, 1, cells.y(index) + dy, cells.side(1));
        int z = Places.onAxis(grid, 2, cells.z(index) + dz, cells.side(2));
        return cells.rank(x, y, z) < 0 ? -1 : cells.index(x, y, z);
    }
}
