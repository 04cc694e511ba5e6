package org.abubu.model.internal.host;

import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.loops.Processor;

/** The cells inside a volume's mask, one after another. Their neighbours are found through tables. */
final class RankedCells extends CellOrder {
    private static final int LINE = Processor.MOST_LANES;

    private final Cells cells;

    RankedCells(Grid grid) {
        super(roundUp(grid.cells(), LINE), roundUp(grid.cells(), LINE) / LINE, LINE);
        cells = Core.cells(grid);
    }

    @Override
    int position(int index) {
        return cells.rank(index);
    }

    @Override
    int run(int index, int most) {
        int first = cells.rank(index);
        return first >= 0 && cells.rank(index + most - 1) == first + most - 1 ? most : 1;
    }

    @Override
    int start(int line) {
        return line * LINE;
    }
}
