package org.abubu.cli.internal;

import org.abubu.sim.Simulation;

/** Does work between a run's batches of steps, such as saving a snapshot. */
interface BatchListener {
    /** Returns the next step at which a batch must end. */
    long nextStep(Simulation sim);

    /** Is called after every batch, not only at the step that this listener asked for. */
    void between(Simulation sim);
}
