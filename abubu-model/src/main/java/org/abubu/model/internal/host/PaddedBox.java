package org.abubu.model.internal.host;

import org.abubu.Grid;
import org.abubu.model.internal.loops.Processor;
import org.abubu.model.internal.space.Offset;

/**
 * A whole box inside a border of {@link Ghosts}, so that a neighbour lies at one distance from every cell. A line is a
 * row with its ghosts, or a short piece of a cable.
 */
final class PaddedBox extends CellOrder {
    /** The farthest that an offset reaches along an axis. */
    static final int BORDER = 2;

    private static final int LANES = Processor.MOST_LANES;

    /** A cable of fewer cells is faster without vectors. */
    private static final int FEWEST_FOR_VECTORS = 4;

    final int nx;
    final int ny;
    final int nz;
    final int dimensions;

    private final int rowStride;
    private final int planeStride;

    /** The position of the first cell. */
    private final int origin;

    private PaddedBox(Grid grid, int lines, int lineLength) {
        super(size(grid), lines, lineLength);
        nx = grid.width();
        ny = grid.height();
        nz = grid.depth();
        dimensions = grid.dimensions();
        rowStride = row(grid);
        planeStride = (int) plane(grid);
        origin = 2 * BORDER + BORDER * ((dimensions > 1 ? rowStride : 0) + (dimensions > 2 ? planeStride : 0));
    }

    static PaddedBox of(Grid grid) {
        int nx = grid.width();
        if (grid.dimensions() > 1) {
            return new PaddedBox(grid, grid.height() * grid.depth(), row(grid));
        }
        return nx < FEWEST_FOR_VECTORS
                ? new PaddedBox(grid, 1, nx)
                : new PaddedBox(grid, roundUp(nx, LANES) / LANES, LANES);
    }

    private static int row(Grid grid) {
        return roundUp(grid.width() + 2 * BORDER, LANES);
    }

    private static long plane(Grid grid) {
        return (long) row(grid) * (grid.dimensions() > 1 ? grid.height() + 2 * BORDER : 1);
    }

    /** The ends have room for what the first and the last ghosts read. */
    static long size(Grid grid) {
        return plane(grid) * (grid.dimensions() > 2 ? grid.depth() + 2 * BORDER : 1) + 4 * BORDER;
    }

    /** Takes the coordinates of a cell or of a ghost. */
    int position(int x, int y, int z) {
        return origin + x + y * rowStride + z * planeStride;
    }

    int displacement(Offset offset) {
        return position(offset.x(), offset.y(), offset.z()) - origin;
    }

    @Override
    int position(int index) {
        return index < nx ? origin + index : position(index % nx, index / nx % ny, index / nx / ny);
    }

    @Override
    int run(int index, int most) {
        return Math.min(most, nx - index % nx);
    }

    @Override
    int start(int line) {
        return dimensions == 1 ? origin + line * lineLength : position(-BORDER, line % ny, line / ny);
    }

    @Override
    int nextGap(int line) {
        return dimensions < 3 ? lines : (line / ny + 1) * ny;
    }
}
