package org.abubu.model.internal.start;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.EventFormulas;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Medium;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.space.FiniteVolumes;
import org.abubu.model.internal.space.Passes;
import org.abubu.model.internal.spec.DomainGrid;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Reserved;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Keeps a run's equations with the current parameters and grid folded in, and folds them again after a change.
 * A parameter that is {@link #moving} has the value of its last check here.
 */
public final class ProblemCache {
    /** A model with fewer variables may be a small neuron, so a potential in mV does not make it cardiac. */
    private static final int CARDIAC_VARIABLES = 8;

    public final ModelSpec spec;
    public final VoltageConvention convention;
    public final StartingState start;
    public final boolean ownStimulus;

    public final MovingParameters moving;

    private final Simulation simulation;
    private @Nullable Problem assumed;
    private @Nullable Problem problem;
    private @Nullable Problem cell;
    private @Nullable List<Map<String, Double>> samples;
    private Map<String, Double> values = Map.of();
    private boolean stale = true;
    private boolean wide;
    private Supplier<Map<String, Double>> onGrid = Map::of;

    public ProblemCache(
            ModelSpec spec,
            VoltageConvention convention,
            Simulation simulation,
            StartingState start,
            boolean ownStimulus) {
        this.spec = spec;
        this.convention = convention;
        this.simulation = simulation;
        this.start = start;
        this.ownStimulus = ownStimulus;
        moving = new MovingParameters(this, simulation);
    }

    /** Notes that a parameter has changed. */
    void invalidate() {
        stale = true;
    }

    /** Sets what gives the potential's diffusion coefficients on the grid, by the parameters whose values they replace. */
    public void replaceCoefficients(Supplier<Map<String, Double>> replacement) {
        onGrid = replacement;
        problem = null;
    }

    /** Turns on the stencils of {@link Medium#WIDE}, which a grid cannot ask for. */
    public void widen() {
        wide = true;
        problem = null;
    }

    public boolean isWide() {
        return wide;
    }

    public Grid grid() {
        return simulation.grid();
    }

    @SuppressWarnings("ReferenceEquality") // Comparing masks in each step would be slow.
    public Problem now() {
        if (assumed != null) {
            return assumed;
        }
        refresh();
        if (problem == null || problem.grid != grid()) {
            DomainGrid.check(spec, grid());
            if (start.isFixed(Regional.SLOT)) {
                spec.regions.checkUnchanged(grid(), start.values(Regional.SLOT));
            }
            problem = on(grid()).checked(spec.user.outputs);
        }
        return problem;
    }

    public Problem on(Grid grid) {
        return with(grid, valuesWith(matchedCoefficients()));
    }

    /** Returns the present equations with other coefficients in place of those that were matched to the grid. */
    public Problem unmatched(Map<String, Double> coefficients) {
        return coefficients.isEmpty() ? now() : with(grid(), valuesWith(coefficients));
    }

    Map<String, Double> matchedCoefficients() {
        return onGrid.get();
    }

    Map<String, Double> valuesWith(Map<String, Double> replaced) {
        refresh();
        Map<String, Double> all = new HashMap<>(values);
        all.putAll(replaced);
        if (wide) {
            all.put(Medium.WIDE, 1.0);
        }
        return all;
    }

    /** Works something out as if {@link #now} were another problem. */
    <T> T assuming(Problem other, Supplier<T> result) {
        assumed = other;
        try {
            return result.get();
        } finally {
            assumed = null;
        }
    }

    Problem with(Grid grid, Map<String, Double> all) {
        return new Problem(spec.system, grid, all, start.fixedOn(grid), spec.couplings, FiniteVolumes::new);
    }

    /**
     * Returns the scratch slots that a step or an output may need. Parameters change in a run, so this also counts for the
     * equations with every parameter left as a name, which have each term that some value brings about.
     *
     * @param copies how many times one stage evaluates the rates
     */
    public List<String> scratchSlots(int copies) {
        if (!spec.needsStencils()) {
            return List.of();
        }
        Map<String, Double> none = Map.of(Reserved.OWN_STIMULUS, 1.0);
        int count = 0;
        for (Problem each :
                List.of(now(), new Problem(spec.system, grid(), none, Map.of(), spec.couplings, FiniteVolumes::new))) {
            List<Expr> events = each.events.stream()
                    .flatMap(event -> event.roots().stream())
                    .toList();
            count = Math.max(
                    count,
                    copies * Passes.scratchSlots(each.rates.values())
                            + Passes.scratchSlots(events)
                            + EventFormulas.scratchSlots(each));
            count = Math.max(
                    count,
                    Passes.scratchSlots(
                            spec.user.outputs.stream().map(each::quantity).toList()));
        }
        return IntStream.range(0, count).mapToObj(Inputs::scratch).toList();
    }

    /** Returns a parameter's value as it was given, or nothing if it is a field or there is no such parameter. */
    public OptionalDouble value(String parameter) {
        refresh();
        Double value = values.get(parameter);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Returns the equations without the builder's diffusion. The object stays the same while only that diffusion changes. */
    public Problem cell() {
        refresh();
        if (cell == null) {
            cell = new Problem(spec.system, grid(), values, start.fixedOn(grid()), List.of(), FiniteVolumes::new);
        }
        return cell;
    }

    /** The present values of the parameters, but for the builder's diffusion. */
    public Map<String, Double> cellValues() {
        refresh();
        Set<String> coupled = spec.coefficients().keySet();
        Map<String, Double> own = new HashMap<>(values);
        own.keySet()
                .removeIf(name -> coupled.contains(
                        Regional.of(name).map(Regional::parameter).orElse(name)));
        return own;
    }

    /** As {@link #cell}, with the factor of the file's own stimulus left as a name. Each call folds the equations anew. */
    public Problem cellWithSwitchableStimulus() {
        refresh();
        Map<String, Double> others = new HashMap<>(values);
        others.remove(Reserved.OWN_STIMULUS);
        return new Problem(spec.system, grid(), others, start.fixedOn(grid()), List.of(), FiniteVolumes::new);
    }

    private void refresh() {
        moving.follow();
        if (!stale) {
            return;
        }
        stale = false;
        Map<String, Double> read = new HashMap<>(Map.of(Reserved.OWN_STIMULUS, ownStimulus ? 1.0 : 0.0));
        spec.parameters.forEach(parameter -> read.put(parameter.name(), moving.checkedValue(parameter)));
        if (!read.equals(values)) {
            Map<String, Double> before = values;
            values = read;
            problem = null;
            Set<String> coupled = spec.coefficients().keySet();
            boolean sameCell = read.keySet().stream()
                    .filter(name -> !coupled.contains(
                            Regional.of(name).map(Regional::parameter).orElse(name)))
                    .allMatch(name -> Objects.equals(read.get(name), before.get(name)));
            cell = sameCell ? cell : null;
        }
    }

    /** The starting values of a few cells that differ. */
    public List<Map<String, Double>> samples() {
        if (samples == null) {
            samples = start.samples(spec.couplings.isEmpty() ? now() : cell());
        }
        return samples;
    }

    /** Whether a variable starts as a membrane potential in mV does. */
    public boolean inMillivolts(String state) {
        EquationSystem system = spec.system;
        boolean potential = system.membrane().potential().equals(Optional.of(state));
        return (potential && system.timeUnit().equals("ms") && !system.ranges().containsKey(state))
                || (potential && convention.restsAtZero())
                || start.resting(spec.couplings.isEmpty() ? now() : cell(), state, 1) < -20;
    }

    public boolean isCardiac() {
        EquationSystem system = spec.system;
        return system.membrane().potential().filter(this::inMillivolts).isPresent()
                && (system.timeUnit().equals("ms")
                        || spec.diffusedPotential().isPresent()
                        || system.states().size() >= CARDIAC_VARIABLES);
    }

    /** The change of a variable that a stimulus of no given strength makes. It is negative if the beats are. */
    public double swing(String state) {
        boolean potential = spec.system.membrane().potential().equals(Optional.of(state));
        return inMillivolts(state) ? 100 * (potential ? convention.sign() : 1) : 1;
    }
}
