package org.abubu.examples.cardiac;

import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.examples.internal.Length;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** What the two rings share: the launch of a pulse that runs one way, and their views. */
final class Ring {
    private Ring() {}

    /** Returns 512 cells whose ends are joined. */
    static Grid of(double length) {
        return Grid.of(512).withSpacing(length / 512).withBoundary(Grid.Boundary.PERIODIC, Grid.Boundary.NO_FLUX);
    }

    static Parameter join(double time) {
        return Parameter.real("join", time)
                .range(0, 2000)
                .description("when the ends are joined, ms; the left end must have recovered")
                .rebuilds();
    }

    /**
     * Excites the left end of the ring while it is cut open, and closes it once the pulse has left. A run from the
     * user's own starting values has neither, and so is a ring throughout.
     *
     * @param cells how many are excited, for every 512 along x
     */
    static void launch(Simulation.Builder sim, Field u, int cells, Parameter join, Parameter length) {
        Simulation run = sim.simulation();
        Grid ring = sim.grid();
        int excited = Math.max(1, (int) Math.round(cells * (ring.width() / 512.0)));
        sim.init(() -> {
                    setEnds(run, Grid.Boundary.NO_FLUX);
                    u.fill(1, (x, y) -> x < excited);
                })
                .at(run.get(join), () -> setEnds(run, ring.boundary(0)));
        Length.bind(sim, length);
    }

    private static void setEnds(Simulation run, Grid.Boundary ends) {
        Grid grid = run.grid();
        run.setGrid(grid.withBoundary(ends, grid.boundary(1), grid.boundary(2)));
    }
}
