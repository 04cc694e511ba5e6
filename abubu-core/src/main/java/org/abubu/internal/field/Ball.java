package org.abubu.internal.field;

import org.abubu.internal.grid.GridData;

/**
 * The region that {@code Field.paint} sets, in cells. It wraps round the grid's periodic edges. A column ignores z, and
 * so is a disc that reaches through a whole volume.
 */
public record Ball(GridData grid, double x, double y, double z, double radius, boolean column) {
    /** The cell at the centre is covered however small the radius. */
    boolean covers(int i, int j, int k) {
        boolean atCentre = shortest(i - Math.floor(x), 0) == 0
                && shortest(j - Math.floor(y), 1) == 0
                && (column || shortest(k - Math.floor(z), 2) == 0);
        double dx = shortest(i + 0.5 - x, 0);
        double dy = shortest(j + 0.5 - y, 1);
        double dz = column ? 0 : shortest(k + 0.5 - z, 2);
        return atCentre || Math.sqrt(dx * dx + dy * dy + dz * dz) <= radius;
    }

    /** Returns the number of cells after which an axis repeats, or 0 if it does not. */
    int period(int axis) {
        return grid.lattice.isPeriodic(axis) ? grid.cells.side(axis) : 0;
    }

    private double shortest(double offset, int axis) {
        int period = period(axis);
        return period == 0 ? offset : offset - period * Math.rint(offset / period);
    }
}
