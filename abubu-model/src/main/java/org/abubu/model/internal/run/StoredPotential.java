package org.abubu.model.internal.run;

import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.trial.RestTrial;
import org.abubu.sim.Simulation;

/** Keeps what a run took its potential to be, since the stimuli, the levels and the order of the fields follow from that. */
public final class StoredPotential {
    private static final String PLAIN = "plain";

    private StoredPotential() {}

    /**
     * Returns the convention of the potential. The first release took every potential to be absolute.
     *
     * @param file the equations with the file's own start
     */
    public static VoltageConvention convention(EquationSystem file, Simulation.Builder sim) {
        return isReleased(sim) ? VoltageConvention.ABSOLUTE : RestTrial.of(file, sim.grid());
    }

    private static boolean isReleased(Simulation.Builder sim) {
        return isFirst(sim) || Simulations.storedChoice(sim, "stimulus").isPresent();
    }

    private static boolean isFirst(Simulation.Builder sim) {
        return Simulations.storedChoice(sim, "stepping").isPresent()
                && Simulations.storedChoice(sim, "control").isEmpty();
    }

    /**
     * Returns the model as the run's checkpoint or sweep understood it. The first release knew only potentials in mV and no
     * copies, and added a stimulus to the potential alone.
     */
    public static ModelSpec kept(ModelSpec spec, Simulation.Builder sim) {
        boolean first = isFirst(sim);
        boolean bare = isReleased(sim);
        boolean plain = (spec.system.membrane().behindCopy() || spec.system.hasNormalisedPotential())
                && Simulations.choose(sim, "potential", () -> first ? PLAIN : "inferred")
                        .equals(PLAIN);
        if (!bare && !plain) {
            return spec;
        }
        EquationSystem system = plain ? spec.system.withPlainPotential() : spec.system;
        if (bare) {
            Simulations.record(sim, "stimulus", "bare");
            system = system.withBareStimuli();
        }
        return new ModelSpec(system, spec.grid, spec.user);
    }
}
