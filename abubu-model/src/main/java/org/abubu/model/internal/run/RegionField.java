package org.abubu.model.internal.run;

import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;

/** Publishes the tags of a grid's cells as a field that cannot be written, and that takes no memory until it is drawn. */
final class RegionField implements Observer {
    static final String NAME = "region";

    @Override
    public void attach(Observation observation) {
        Grid grid = observation.simulation().grid();
        Cells cells = Core.cells(grid);
        CellValues tags = new CellValues() {
            @Override
            public double get(int index) {
                return grid.region(cells.x(index), cells.y(index), cells.z(index));
            }

            @Override
            public void set(int index, double value) {
                throw new IllegalStateException("the tags of regions belong to the grid, and cannot be written");
            }
        };
        observation.field(NAME, Core.hostField(observation.gpu(), grid, tags).computedBy(() -> {}), "");
    }
}
