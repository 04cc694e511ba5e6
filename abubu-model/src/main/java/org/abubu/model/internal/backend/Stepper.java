package org.abubu.model.internal.backend;

import java.util.List;
import java.util.Map;
import org.abubu.internal.spi.support.LeapingSteps;
import org.abubu.model.internal.expr.Expr;
import org.abubu.sim.Simulation;

/** Takes a run from one of the simulation's steps to the next, in as many steps of its own as that needs. */
public interface Stepper extends LeapingSteps {
    /** Receives the simulation's final time step, and returns the words about stepping for the run's first line. */
    String settle(double dt, Simulation.Builder sim);

    /** Prepares for a new run. */
    void reset();

    @Override
    default long leap(long step, long most) {
        accept(step);
        return 1;
    }

    /** Returns the stages of a step with no stimulus, for the listing of shaders. */
    List<Map<String, Expr>> stages();
}
