package org.abubu.model.internal.host;

import org.abubu.Grid;
import org.abubu.internal.spi.Core;

/**
 * Where the cells of a grid lie in arrays. Work is shared out in lines: equal runs of positions, of which some may hold
 * no cell. What the loops compute at such positions is never read as a result.
 */
abstract sealed class CellOrder permits PaddedBox, RankedCells {
    /** The length of an array. */
    final int size;

    final int lines;
    final int lineLength;

    CellOrder(long size, int lines, int lineLength) {
        if (size > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("the cpu back end cannot hold a grid of this shape, which needs " + size
                    + " numbers for each variable; make x its longest side, or use --backend gpu");
        }
        this.size = (int) size;
        this.lines = lines;
        this.lineLength = lineLength;
    }

    /** A volume keeps only the cells inside its mask. A sheet keeps all, since its mask may change in a run. */
    static CellOrder of(Grid grid) {
        return isRanked(grid) ? new RankedCells(grid) : PaddedBox.of(grid);
    }

    private static boolean isRanked(Grid grid) {
        return grid.dimensions() == 3 && !Core.cells(grid).isWhole();
    }

    /** Returns about how long an array of a grid would be. */
    static long positions(Grid grid) {
        return isRanked(grid) ? grid.cells() : PaddedBox.size(grid);
    }

    static int roundUp(int count, int multiple) {
        return (count + multiple - 1) / multiple * multiple;
    }

    /** Returns where the cell with this index in the box lies, or a negative number if it is not kept. */
    abstract int position(int index);

    /** Returns how many cells from this index on, up to {@code most} and at least one, have consecutive positions. */
    abstract int run(int index, int most);

    /** Returns the first position of a line. */
    abstract int start(int line);

    /** Returns the first later line that does not follow on from the line before it. */
    int nextGap(int line) {
        return lines;
    }
}
