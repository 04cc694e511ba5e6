package org.abubu.examples.patterns;

import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** The noise of vasiev.frag: now and then, an amount is added to du/dt round one point. */
final class Kicks {
    static final Parameter NOISE = Parameter.real("noise", 0)
            .range(0, 1)
            .description("greatest size of the kicks, at random places, for 4 units of time in every 20")
            .group("kicks");
    static final Parameter FIRST = Parameter.real("kick", 0)
            .range(-1, 1)
            .description("size of one central kick at the start")
            .group("kicks")
            .resets();

    private static final double PERIOD = 20;
    private static final double LENGTH = 4;

    /** In cells. */
    private static final double REACH = 5;

    private Kicks() {}

    /** Sets the kick of step n, which depends only on that and the seed. */
    static Solver give(Simulation run, long n, Solver step) {
        double time = (n + 0.5) * run.timeStep();
        int count = (int) (time / PERIOD);
        Grid grid = run.grid();
        step.setConstant("reach", run.get(NOISE) == 0 && run.get(FIRST) == 0 ? 0 : REACH);
        if (time - count * PERIOD >= LENGTH) {
            return step.set("kick", 0, 0, 0, 0);
        }
        if (count == 0 && run.get(FIRST) != 0) {
            // On a cable it covers the ten cells of the starting spot. Elsewhere it is a ball round the middle cell.
            int face = run.get(Vasiev.RADIAL) != 0 ? 0 : grid.width() / 2;
            double x = grid.dimensions() == 1 ? face : middle(grid.width());
            return step.set("kick", x, middle(grid.height()), middle(grid.depth()), run.get(FIRST));
        }
        return step.set(
                "kick",
                grid.width() * draw(run, count, 0),
                grid.height() * draw(run, count, 1),
                grid.depth() * draw(run, count, 2),
                run.get(NOISE) * (2 * draw(run, count, 3) - 1));
    }

    private static double middle(int cells) {
        return Math.floorDiv(cells, 2) + 0.5;
    }

    private static double draw(Simulation run, int count, int which) {
        return Noise.h(which, count, run.seed(), 4, 1 << 16);
    }
}
