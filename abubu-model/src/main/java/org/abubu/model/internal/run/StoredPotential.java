package org.abubu.model.internal.run;

import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.sim.Simulation;

/** Keeps what a run took its potential to be, since the stimuli, the levels and the order of the fields follow from that. */
public final class StoredPotential {
    private static final String PLAIN = "plain";

    private StoredPotential() {}

    /** Returns the model as the run's checkpoint understood it. One that does not say knew only potentials in mV, and no copies. */
    public static ModelSpec kept(ModelSpec spec, Simulation.Builder sim) {
        if (!spec.system.membrane().behindCopy() && !spec.system.hasNormalisedPotential()) {
            return spec;
        }
        boolean resumed = Simulations.storedChoice(sim, "stepping").isPresent();
        String potential = Simulations.choose(sim, "potential", () -> resumed ? PLAIN : "inferred");
        return potential.equals(PLAIN) ? new ModelSpec(spec.system.withPlainPotential(), spec.grid, spec.user) : spec;
    }
}
