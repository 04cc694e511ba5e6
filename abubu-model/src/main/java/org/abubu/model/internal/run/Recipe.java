package org.abubu.model.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.model.internal.scheme.Problem.Coupling;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.sim.Parameter;

/**
 * All that a model's builder was told, with exact names. What is absent is chosen when a run starts.
 *
 * @param parameters the file's that are not fields, and the coefficients of the couplings
 * @param fields writers of the parameters that are fields
 * @param initial writers of starting values, by state
 * @param stimuli by state
 * @param unstimulated whether to leave out the file's own stimulus and the default one
 * @param keepsStimuli whether the stimuli stay when the user supplies the start
 * @param slowGates whether slow gates may be stepped less often
 * @param landing a time at which an automatic step should end
 * @param outputs the quantities that are published as fields
 */
public record Recipe(
        EquationSystem system,
        List<Parameter> parameters,
        List<Coupling> couplings,
        Map<String, Consumer<Field>> fields,
        Map<String, Consumer<Field>> initial,
        Map<String, List<Pulse>> stimuli,
        boolean unstimulated,
        boolean keepsStimuli,
        List<String> outputs,
        Optional<Method> method,
        OptionalDouble timeStep,
        OptionalDouble tolerance,
        OptionalDouble landing,
        double duration,
        Optional<Boolean> onHost,
        Optional<Boolean> packed,
        boolean slowGates,
        Purpose purpose,
        Consumer<String> report) {
    /** What a run is for. */
    public enum Purpose {
        RESULT,
        /** It stands for a run on the device, and so takes the device's kind of step on any back end. */
        LIKENESS,
        /** Each cell is a point of a sweep, and one that fails must not stop the others. */
        ENSEMBLE
    }

    /** The membrane potential, if the builder was told to diffuse it. */
    public Optional<String> diffusedPotential() {
        return system.membrane()
                .potential()
                .filter(name -> couplings.stream().anyMatch(c -> c.state().equals(name)));
    }
}
