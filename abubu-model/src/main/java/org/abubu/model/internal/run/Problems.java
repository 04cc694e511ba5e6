package org.abubu.model.internal.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Reserved;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** The equations of a run as they now stand, with the present parameters and grid folded in. */
final class Problems {
    final Recipe recipe;
    final Start start;
    final boolean ownStimulus;

    private final Simulation simulation;
    private @Nullable Problem problem;
    private @Nullable Problem cell;
    private @Nullable List<Map<String, Double>> samples;
    private Map<String, Double> values = Map.of();
    private boolean stale = true;
    private DoubleUnaryOperator onGrid = DoubleUnaryOperator.identity();

    Problems(Recipe recipe, Simulation simulation, Start start, boolean ownStimulus) {
        this.recipe = recipe;
        this.simulation = simulation;
        this.start = start;
        this.ownStimulus = ownStimulus;
    }

    /** Has the parameters read again. */
    void invalidate() {
        stale = true;
    }

    /** Says what stands on the grid for a diffusion coefficient of the potential. */
    void replaceCoefficients(DoubleUnaryOperator replacement) {
        onGrid = replacement;
        problem = null;
    }

    Grid grid() {
        return simulation.grid();
    }

    @SuppressWarnings("ReferenceEquality") // Comparing masks in each step would be slow.
    Problem now() {
        refresh();
        if (problem == null || problem.grid != grid()) {
            problem = on(grid());
        }
        return problem;
    }

    Problem on(Grid grid) {
        refresh();
        Map<String, Double> all = new HashMap<>(values);
        all.put(Reserved.OWN_STIMULUS, ownStimulus ? 1.0 : 0.0);
        coefficients().forEach((name, value) -> all.put(name, onGrid.applyAsDouble(value)));
        return new Problem(recipe.system(), grid, all, recipe.couplings());
    }

    /** The potential's diffusion coefficients as they were given, by the names of their parameters, along the fibres first. */
    Map<String, Double> coefficients() {
        refresh();
        Map<String, Double> coefficients = new LinkedHashMap<>();
        recipe.couplings().stream()
                .filter(coupling -> recipe.diffusedPotential().equals(Optional.of(coupling.state())))
                .flatMap(coupling -> Stream.of(coupling.along(), coupling.across()))
                .forEach(name -> coefficients.put(name, Objects.requireNonNull(values.get(name))));
        return coefficients;
    }

    /** The same equations without the diffusion that was added. It stays the same object while only that changes. */
    Problem cell() {
        refresh();
        if (cell == null) {
            Map<String, Double> all = new HashMap<>(values);
            all.put(Reserved.OWN_STIMULUS, ownStimulus ? 1.0 : 0.0);
            cell = new Problem(recipe.system(), grid(), all, List.of());
        }
        return cell;
    }

    private void refresh() {
        if (!stale) {
            return;
        }
        stale = false;
        Map<String, Double> read = new HashMap<>();
        recipe.parameters().forEach(parameter -> read.put(parameter.name(), simulation.get(parameter)));
        if (!read.equals(values)) {
            Map<String, Double> before = values;
            values = read;
            problem = null;
            boolean sameCell = recipe.system().parameters().stream()
                    .allMatch(each -> Objects.equals(read.get(each.name()), before.get(each.name())));
            cell = sameCell ? cell : null;
        }
    }

    /** The starting values of a few cells that differ. */
    List<Map<String, Double>> samples() {
        if (samples == null) {
            samples = start.samples(recipe.couplings().isEmpty() ? now() : cell());
        }
        return samples;
    }

    /** Whether a variable starts as a membrane potential in mV does. */
    boolean inMillivolts(String state) {
        EquationSystem system = recipe.system();
        boolean potential = system.membrane().potential().equals(Optional.of(state));
        return (potential && system.timeUnit().equals("ms"))
                || start.resting(recipe.couplings().isEmpty() ? now() : cell(), state) < -20;
    }

    /** The rise of a variable that a stimulus of no given strength makes. */
    double swing(String state) {
        return inMillivolts(state) ? 100 : 1;
    }
}
