package org.abubu.plot.internal.viewer;

import java.util.List;
import org.abubu.Grid;
import org.abubu.sim.Pointer;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Paints values and obstacles. */
final class Brush {
    static final SliderScale SIZES = new SliderScale(0.003, 0.3, true, false);

    /** As a share of the grid's longest side. */
    double radius = 0.03;

    /** Null for the top of the field's colour scale. */
    @Nullable
    Double value;

    /** The grid before the first obstacle, and after the last. Erasing restores only cells of the first grid. */
    private @Nullable Grid bare;

    private @Nullable Grid drawn;

    void paint(Simulation sim, String field, double top, Pointer at) {
        if (!sim.field(field).isWritable()) {
            throw new IllegalArgumentException(
                    "'" + field + "' is computed from other fields; show one of those to paint");
        }
        sim.field(field).paint(at.x(), at.y(), at.z(), radius, value != null ? value : top);
    }

    /** Takes the cells under a stroke out of the grid's mask, or puts them back. */
    void wall(Simulation sim, List<Pointer> stroke, boolean erase) {
        Grid grid = sim.grid();
        Grid whole = bare != null && grid.equals(drawn) ? bare : grid;
        double reach = Math.max(0.75, radius * Math.max(grid.width(), grid.height()));
        boolean[] touched = new boolean[grid.width() * grid.height()];
        for (Pointer at : stroke) {
            double cx = at.x() * grid.width() - 0.5;
            double cy = grid.height() == 1 ? 0 : at.y() * grid.height() - 0.5;
            for (int y = (int) Math.ceil(cy - reach); y <= cy + reach; y++) {
                int row = onAxis(grid, 1, y);
                for (int x = (int) Math.ceil(cx - reach); row >= 0 && x <= cx + reach; x++) {
                    int column = onAxis(grid, 0, x);
                    if (column >= 0 && (x - cx) * (x - cx) + (y - cy) * (y - cy) <= reach * reach) {
                        touched[row * grid.width() + column] = true;
                    }
                }
            }
        }
        sim.setGrid(grid.withMask(
                (x, y) -> touched[y * grid.width() + x] ? erase && whole.contains(x, y) : grid.contains(x, y)));
        bare = whole;
        drawn = sim.grid();
    }

    /** Returns an index wrapped round a periodic edge, or a negative number beyond any other edge. */
    private static int onAxis(Grid grid, int axis, int index) {
        int side = axis == 0 ? grid.width() : grid.height();
        if (axis < grid.dimensions() && grid.boundary(axis) == Grid.Boundary.PERIODIC) {
            return Math.floorMod(index, side);
        }
        return index < side ? index : -1;
    }
}
