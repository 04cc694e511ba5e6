package org.abubu.model.internal.run;

import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;
import org.abubu.internal.spi.grid.Conductivities;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.trial.Conduction;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Tells a pseudo-ECG how the tissue conducts a variable. Coefficients that were matched to the grid make up for its error
 * in a wave's speed, but the current through a front is that of the true ones.
 */
final class TissueConductivity implements Supplier<Conductivities> {
    private final ProblemCache problems;
    private final @Nullable Conduction conduction;
    private final String state;
    private @Nullable Problem problem;
    private Conductivities known = Conductivities.EVEN;

    private TissueConductivity(ProblemCache problems, @Nullable Conduction conduction, String state) {
        this.problems = problems;
        this.conduction = conduction;
        this.state = state;
    }

    /** A field that does not diffuse, such as a potential in other units, gets the conductivity of the first that does. */
    static void declare(
            Simulation.Builder sim, ProblemCache problems, @Nullable Conduction conduction, Collection<String> fields) {
        Collection<String> diffusing = problems.spec.diffusing();
        fields.stream().filter(diffusing::contains).findFirst().ifPresent(first -> {
            for (String field : fields) {
                String state = diffusing.contains(field) ? field : first;
                Simulations.conductivity(sim, field, new TissueConductivity(problems, conduction, state));
            }
        });
    }

    @Override
    public Conductivities get() {
        Problem now = problems.now();
        if (!now.equals(problem)) {
            known = problems.unmatched(conduction == null ? Map.of() : conduction.converged())
                    .conductivity(state);
            problem = now;
        }
        return known;
    }
}
