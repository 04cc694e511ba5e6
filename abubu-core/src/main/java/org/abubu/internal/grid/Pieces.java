package org.abubu.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import org.abubu.internal.spi.grid.Cells;

/** Counts the connected pieces of a mask. Cells connect through faces only, as waves do. */
final class Pieces {
    private final Cells cells;

    private final int periodic;

    /** Indexed by rank, so that a nearly empty box costs nothing. */
    private final BitSet seen = new BitSet();

    private int[] stack = new int[1 << 10];
    private int waiting;

    int count;
    int largest;

    /** Bit a of {@code periodic} is set if axis a wraps round. */
    Pieces(Cells cells, int periodic) {
        this.cells = cells;

        this.periodic = periodic;
        if (cells.isWhole()) {
            count = 1;
            largest = cells.count();
            return;
        }
        for (int seed = 0; seed < cells.count(); seed = seen.nextClearBit(seed)) {
            count++;
            largest = Math.max(largest, flood(cells.indexOfRank(seed)));
        }
    }

    private int flood(int seed) {
        int reached = 0;
        for (visit(seed); waiting > 0; reached++) {
            int cell = stack[--waiting];
            int stride = 1;
            for (int axis = 0; axis < 3; axis++) {
                int place = cell / stride % cells.side(axis);
                int across = (cells.side(axis) - 1) * stride;
                boolean wraps = (periodic >> axis & 1) != 0;
                if (place > 0 || wraps) {
                    visit(place > 0 ? cell - stride : cell + across);
                }
                if (place < cells.side(axis) - 1 || wraps) {
                    visit(place < cells.side(axis) - 1 ? cell + stride : cell - across);
                }
                stride *= cells.side(axis);
            }
        }
        return reached;
    }

    private void visit(int cell) {
        int rank = cells.rank(cell);
        if (rank >= 0 && !seen.get(rank)) {
            seen.set(rank);
            if (waiting == stack.length) {
                stack = Arrays.copyOf(stack, 2 * waiting);
            }
            stack[waiting++] = cell;
        }
    }
}
