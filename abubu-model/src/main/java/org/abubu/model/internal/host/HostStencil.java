package org.abubu.model.internal.host;

import java.util.Arrays;
import org.abubu.Grid;
import org.abubu.Grid.Boundary;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.FibreWeights;
import org.abubu.model.internal.scheme.Places;

/** The {@code diffuse} of stencil.glsl in float64, as a list of weighted neighbours for each cell. */
final class HostStencil {
    private final Grid grid;
    private final Cells cells;
    private final Neighbours finder;
    private final int[] indices;
    private final int[] ends;

    /** What a cell loses in proportion to its own value, through fixed walls. */
    private final double[] leaks;

    private int[] neighbours = new int[16];
    private double[] weights = new double[16];
    private int length;

    HostStencil(Grid grid, double along, double across) {
        this.grid = grid;
        cells = Core.cells(grid);
        finder = new Neighbours(grid);
        indices = Places.indices(cells);
        ends = new int[indices.length];
        leaks = new double[indices.length];
        double scale = 1 / (grid.spacing() * grid.spacing());
        boolean nine = grid.dimensions() == 2 && grid.stencil() == Grid.Stencil.NINE_POINT;
        FibreWeights fibres = grid.hasFibres() && along != across ? Core.fibreWeights(grid) : null;
        cells.forEach((rank, index) -> {
            for (int axis = 0; axis < grid.dimensions(); axis++) {
                double extra = axis == 0 && !grid.hasFibres() ? along - across : 0;
                for (int sign = -1; sign <= 1; sign += 2) {
                    int[] offset = new int[3];
                    offset[axis] = sign;
                    link(rank, offset, scale * ((nine ? 2.0 / 3 : 1) * across + extra));
                }
            }
            for (int corner = 0; corner < 4 && nine; corner++) {
                linkCorner(rank, corner % 2 * 2 - 1, corner / 2 * 2 - 1, scale * across / 6);
            }
            if (fibres != null) {
                linkAlongFibres(rank, fibres.about(index), scale * (along - across));
            }
            ends[rank] = length;
        });
    }

    private void linkAlongFibres(int rank, double[] block, double scale) {
        for (int place = 0; place < block.length; place++) {
            if (place == block.length / 2) {
                leaks[rank] += scale * block[place];
            } else if (block[place] != 0) {
                add(find(rank, new int[] {place % 3 - 1, place / 3 % 3 - 1, place / 9 - 1}), scale * block[place]);
            }
        }
    }

    /** A missing corner is mirrored in a straight wall, and nothing passes between cells that only touch there. */
    private void linkCorner(int rank, int x, int y, double weight) {
        boolean hasX = find(rank, new int[] {x, 0, 0}) >= 0;
        boolean hasY = find(rank, new int[] {0, y, 0}) >= 0;
        if (find(rank, new int[] {x, y, 0}) >= 0 && (hasX || hasY)) {
            link(rank, new int[] {x, y, 0}, weight);
        } else if (hasX != hasY) {
            link(rank, new int[] {hasX ? x : 0, hasY ? y : 0, 0}, weight);
        }
    }

    /** Beyond a fixed edge lies minus the nearest cell's value, which puts 0 on the face between them. */
    private void link(int rank, int[] offset, double weight) {
        int other = find(rank, offset);
        if (other < 0) {
            return;
        }
        boolean mirrored = false;
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            int at = Places.coordinate(cells, indices[rank], axis) + offset[axis];
            mirrored ^= grid.boundary(axis) == Boundary.FIXED && (at < 0 || at >= cells.side(axis));
        }
        leaks[rank] += mirrored ? 2 * weight : 0;
        add(other, mirrored ? -weight : weight);
    }

    private void add(int neighbour, double weight) {
        if (length == weights.length) {
            neighbours = Arrays.copyOf(neighbours, 2 * length);
            weights = Arrays.copyOf(weights, 2 * length);
        }
        neighbours[length] = neighbour;
        weights[length++] = weight;
    }

    private int find(int rank, int[] offset) {
        return finder.find(indices[rank], offset[0], offset[1], offset[2]);
    }

    void apply(double[] values, double[] result) {
        int link = 0;
        for (int rank = 0; rank < indices.length; rank++) {
            double own = values[indices[rank]];
            double sum = -leaks[rank] * own;
            for (; link < ends[rank]; link++) {
                sum += weights[link] * (values[neighbours[link]] - own);
            }
            result[indices[rank]] = sum;
        }
    }
}
