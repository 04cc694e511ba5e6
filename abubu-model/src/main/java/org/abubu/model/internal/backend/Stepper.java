package org.abubu.model.internal.backend;

import java.util.List;
import java.util.Map;
import org.abubu.model.internal.expr.Expr;
import org.abubu.sim.Simulation;

/** Takes a run from one of the simulation's steps to the next, in as many steps of its own as that needs. */
public interface Stepper {
    /** Receives the simulation's final time step, and returns the words about stepping for the run's first line. */
    String settle(double dt, Simulation.Builder sim);

    /** Prepares for a new run. */
    void reset();

    void step(long step);

    /** Takes from one to {@code most} steps, and returns how many. */
    default long leap(long step, long most) {
        step(step);
        return 1;
    }

    /** Returns the stages of a step with no stimulus, for the listing of shaders. */
    List<Map<String, Expr>> stages();
}
