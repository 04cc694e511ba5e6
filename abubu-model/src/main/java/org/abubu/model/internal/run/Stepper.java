package org.abubu.model.internal.run;

import java.util.List;
import java.util.Map;
import org.abubu.model.internal.expr.Expr;
import org.abubu.sim.Simulation;

/** Takes a run from one of the simulation's steps to the next, in as many steps of its own as that needs. */
interface Stepper {
    /** Takes the simulation's step, once that is settled, and returns what the run's first line says of the stepping. */
    String settle(double dt, Simulation.Builder sim);

    /** Forgets what it has learnt in a run, since another begins. */
    void reset();

    void step(long step);

    /** Takes from one to {@code most} steps, and returns how many. */
    default long leap(long step, long most) {
        step(step);
        return 1;
    }

    /** The fragment shaders' stages between stimuli. */
    List<Map<String, Expr>> stages();
}
