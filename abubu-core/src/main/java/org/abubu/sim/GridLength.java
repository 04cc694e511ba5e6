package org.abubu.sim;

import org.abubu.Grid;

/** The length of a grid along x, and a way to let users change it during a run. */
public final class GridLength {
    private GridLength() {}

    /** Returns the number of cells along x times their spacing. */
    public static double of(Grid grid) {
        return grid.width() * grid.spacing();
    }

    /**
     * Makes a parameter the grid's length. A change of the parameter sets the spacing, and keeps the number of cells and
     * their values. The value 0 stands for the grid's own length, which replaces it if the parameter's range allows.
     */
    public static void bind(Simulation.Builder sim, Parameter length) {
        Simulation run = sim.simulation();
        double own = of(sim.grid());
        if (run.get(length) == 0 && length.range().map(range -> own <= range[1]).orElse(true)) {
            run.set(length, own);
        }
        Runnable stretch = () -> {
            double wanted = run.get(length);
            if (wanted > 0 && wanted != of(run.grid())) {
                run.setGrid(run.grid().withSpacing(wanted / run.grid().width()));
            }
        };
        // A reset brings back the first grid, so the length is applied again at each start.
        sim.onChange(length, stretch).observe(observation -> observation.onStart(stretch));
    }
}
