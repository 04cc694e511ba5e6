package org.abubu.examples.cardiac;

import org.abubu.Grid;

/** The indices that a grid's tissue spans on each axis, since a geometry file may leave any margin round it. */
final class Extent {
    private final int[] first = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
    private final int[] last = new int[3];

    private Extent() {}

    static Extent of(Grid grid) {
        Extent extent = new Extent();
        for (int z = 0; z < grid.depth(); z++) {
            for (int y = 0; y < grid.height(); y++) {
                for (int x = 0; x < grid.width(); x++) {
                    if (grid.contains(x, y, z)) {
                        extent.include(0, x);
                        extent.include(1, y);
                        extent.include(2, z);
                    }
                }
            }
        }
        return extent;
    }

    private void include(int axis, int index) {
        first[axis] = Math.min(first[axis], index);
        last[axis] = Math.max(last[axis], index);
    }

    int first(int axis) {
        return first[axis];
    }

    int last(int axis) {
        return last[axis];
    }

    double middle(int axis) {
        return (first[axis] + last[axis]) / 2.0;
    }
}
