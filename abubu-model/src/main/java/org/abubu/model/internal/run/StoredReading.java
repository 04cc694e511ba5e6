package org.abubu.model.internal.run;

import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.trial.RestTrial;
import org.abubu.sim.Simulation;

/** Keeps how a stored run read its model, since the stimuli, the noise, the levels and the order of the fields follow from that. */
public final class StoredReading {
    private StoredReading() {}

    /** Only the first release's checkpoints have a step and no control. */
    private static boolean isFirst(Simulation.Builder sim) {
        return Simulations.storedChoice(sim, "reading").isPresent()
                || (Simulations.storedChoice(sim, "stepping").isPresent()
                        && Simulations.storedChoice(sim, "control").isEmpty());
    }

    /**
     * Returns the convention of the potential. The first release took every potential to be absolute.
     *
     * @param file the equations with the file's own start
     */
    public static VoltageConvention convention(EquationSystem file, Simulation.Builder sim) {
        return isFirst(sim) ? VoltageConvention.ABSOLUTE : RestTrial.of(file, sim.grid());
    }

    /** Returns the model as the run's checkpoint or sweep understood it. The first release knew only potentials in mV, and no copies. */
    public static ModelSpec kept(ModelSpec spec, Simulation.Builder sim) {
        if (!isFirst(sim)) {
            return spec;
        }
        Simulations.record(sim, "reading", "first");
        EquationSystem system = spec.system.withFirstReading();
        boolean inferred = system.membrane().behindCopy() || system.hasNormalisedPotential();
        return new ModelSpec(inferred ? system.withPlainPotential() : system, spec.grid, spec.user);
    }
}
