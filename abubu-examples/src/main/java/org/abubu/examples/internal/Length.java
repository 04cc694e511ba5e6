package org.abubu.examples.internal;

import org.abubu.Grid;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** The length of a grid along x as a live parameter, L. It changes the spacing, and keeps the number of cells. */
public final class Length {
    private Length() {}

    public static Parameter parameter(double greatest) {
        return Parameter.real("L", 0).range(0, greatest).description("length, which sets dx; 0 keeps the grid's own");
    }

    /** Ties L to the grid: when it changes, and after each reset, which brings back the first grid. */
    public static void bind(Simulation.Builder sim, Parameter length) {
        Simulation run = sim.simulation();
        double own = of(sim.grid());
        if (run.get(length) == 0 && own <= length.range().orElseThrow()[1]) {
            run.set(length, own); // So that its slider starts at the true length.
        }
        sim.onChange(length, () -> apply(run, length))
                .observe(observation -> observation.onStart(() -> apply(run, length)));
    }

    private static void apply(Simulation run, Parameter length) {
        double wanted = run.get(length);
        if (wanted > 0 && wanted != of(run.grid())) {
            run.setGrid(run.grid().withSpacing(wanted / run.grid().width()));
        }
    }

    public static double of(Grid grid) {
        return grid.width() * grid.spacing();
    }
}
