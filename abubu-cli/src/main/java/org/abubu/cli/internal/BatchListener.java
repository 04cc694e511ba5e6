package org.abubu.cli.internal;

import java.io.IOException;
import org.abubu.sim.Simulation;

/** Does work between a run's batches of steps, such as saving a snapshot. */
interface BatchListener {
    /** Returns the next step at which a batch must end. */
    long nextStep(Simulation sim);

    /** Is called after every batch, not only at the step that this listener asked for. */
    void between(Simulation sim) throws IOException;

    /** Returns the first step beyond the present one that is at or after a multiple of an interval. */
    static long nextMultiple(Simulation sim, double interval) {
        double count = Math.floor(sim.time() / interval);
        long step = sim.stepAt(count * interval);
        for (int more = 1; step <= sim.steps() && more <= 2; more++) {
            step = sim.stepAt((count + more) * interval);
        }
        return Math.max(step, sim.steps() + 1);
    }
}
