package org.abubu;

/**
 * The smallest box that holds all the cells of a grid's mask. A geometry file may leave any margin round its tissue, so
 * place stimuli by these indices and not by the grid's size. An axis is 0 for x, 1 for y and 2 for z.
 *
 * <p>An instance is immutable. Each call searches the grid from one side, so keep a result that you need often.
 */
public final class MaskBounds {
    private final Grid grid;
    private final int[] size;

    private MaskBounds(Grid grid) {
        this.grid = grid;
        size = new int[] {grid.width(), grid.height(), grid.depth()};
    }

    /** Returns the bounds of a grid's mask, which are those of the grid itself if it has no mask. */
    public static MaskBounds of(Grid grid) {
        return new MaskBounds(grid);
    }

    /** Returns the lowest index that a cell has along an axis. */
    public int first(int axis) {
        return search(axis, false);
    }

    /** Returns the highest index that a cell has along an axis. */
    public int last(int axis) {
        return search(axis, true);
    }

    /** Returns the mean of the lowest and the highest index along an axis. */
    public double middle(int axis) {
        return (first(axis) + last(axis)) / 2.0;
    }

    private int search(int axis, boolean fromEnd) {
        if (axis < 0 || axis > 2) {
            throw new IllegalArgumentException("an axis is 0 for x, 1 for y or 2 for z, not " + axis);
        }
        int second = (axis + 1) % 3;
        int third = (axis + 2) % 3;
        int[] cell = new int[3];
        for (int plane = 0; plane < size[axis]; plane++) {
            cell[axis] = fromEnd ? size[axis] - 1 - plane : plane;
            for (int i = 0; i < size[second] * size[third]; i++) {
                cell[second] = i % size[second];
                cell[third] = i / size[second];
                if (grid.contains(cell[0], cell[1], cell[2])) {
                    return cell[axis];
                }
            }
        }
        throw new IllegalStateException("the " + grid + " grid has no cells");
    }
}
