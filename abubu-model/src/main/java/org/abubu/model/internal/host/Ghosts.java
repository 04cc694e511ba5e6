package org.abubu.model.internal.host;

import java.util.Arrays;
import org.abubu.Grid;
import org.abubu.model.internal.loops.Reals;
import org.abubu.model.internal.scheme.Places;

/** Fills the border of a box with the cells that stand there: the far side's on a periodic axis, and else the nearest. */
final class Ghosts {
    private final PaddedBox box;
    private final Grid grid;

    /** How many layers of the border are filled. */
    final int depth;

    /** For the ghosts of a row, in pairs: a ghost's x, and the x of the cell that it copies. */
    private final int[] ends;

    /** By row, where the rows of ghosts that copy it start. */
    private final int[][] copies;

    /** By row, the position of its first cell. */
    private final int[] firsts;

    Ghosts(PaddedBox box, Grid grid, int depth) {
        this.box = box;
        this.grid = grid;
        this.depth = depth;
        ends = new int[4 * depth];
        for (int k = 0; k < 2 * depth; k++) {
            ends[2 * k] = k < depth ? -1 - k : box.nx + k - depth;
            ends[2 * k + 1] = Places.onAxis(grid, 0, ends[2 * k], box.nx);
        }
        copies = new int[box.ny * box.nz][];
        Arrays.fill(copies, new int[0]);
        firsts = new int[copies.length];
        Arrays.setAll(firsts, row -> box.position(0, row % box.ny, row / box.ny));
        int alongY = box.dimensions > 1 ? depth : 0;
        int alongZ = box.dimensions > 2 ? depth : 0;
        for (int z = -alongZ; z < box.nz + alongZ; z++) {
            for (int y = -alongY; y < box.ny + alongY; y++) {
                int fromY = y >= 0 && y < box.ny ? y : Places.onAxis(grid, 1, y, box.ny);
                int fromZ = z >= 0 && z < box.nz ? z : Places.onAxis(grid, 2, z, box.nz);
                if (fromY != y || fromZ != z) {
                    int row = fromY + box.ny * fromZ;
                    copies[row] = Arrays.copyOf(copies[row], copies[row].length + 1);
                    copies[row][copies[row].length - 1] = box.position(-depth, y, z);
                }
            }
        }
    }

    /** Whether these ghosts hold all that the others would. */
    boolean covers(Ghosts other) {
        return equals(other) || (depth >= other.depth && grid.equals(other.grid));
    }

    void fill(Object array) {
        fill(array, 0, copies.length);
    }

    /** Fills the ghosts that copy some rows. Threads may do this for different rows at once. */
    void fill(Object array, int from, int to) {
        for (int row = from; row < to; row++) {
            int first = firsts[row];
            Reals.copy(array, first, ends);
            for (int start : copies[row]) {
                System.arraycopy(array, first - depth, array, start, box.nx + 2 * depth);
            }
        }
    }
}
