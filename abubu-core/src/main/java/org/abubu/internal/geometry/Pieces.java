package org.abubu.internal.geometry;

import java.util.Arrays;
import java.util.BitSet;
import org.abubu.internal.spi.grid.Cells;

/** Finds the parts of a mask that no face-to-face path joins, and so no wave crosses between. */
public final class Pieces {
    private final Cells cells;
    private final int[] size;
    private final boolean[] periodic;

    /** By rank, so that a nearly empty box costs nothing. */
    private final BitSet seen = new BitSet();

    private int[] stack = new int[1 << 10];
    private int waiting;

    public int count;
    public int largest;

    /** Takes the cells, and whether each of the three axes wraps round. */
    public Pieces(Cells cells, boolean... periodic) {
        this.cells = cells;
        size = new int[] {cells.nx, cells.ny, cells.nz};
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
                int place = cell / stride % size[axis];
                int across = (size[axis] - 1) * stride;
                if (place > 0 || periodic[axis]) {
                    visit(place > 0 ? cell - stride : cell + across);
                }
                if (place < size[axis] - 1 || periodic[axis]) {
                    visit(place < size[axis] - 1 ? cell + stride : cell - across);
                }
                stride *= size[axis];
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
