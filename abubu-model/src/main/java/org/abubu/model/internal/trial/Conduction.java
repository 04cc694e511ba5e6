package org.abubu.model.internal.trial;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.sim.Simulation;

/**
 * Measures how the grid changes the speed of waves in tissue. If the user gave no spacing, the grid gets the coefficients
 * with which plane waves along its axes have the speed of the equations as written. Otherwise the error is only estimated.
 */
public final class Conduction {
    /** A grid that needs more than this multiple of a coefficient conducts from cell to cell in jerks, and blocks too easily. */
    private static final double MOST_FACTOR = 4;

    // Bounds on the step of a trial cable. A shorter step would only take longer.
    private static final double LONGEST_CONVERGING = 0.02;
    private static final double SHORTEST = 0.002;

    private final ProblemCache problems;
    private final BeatTrials trials;
    private final boolean matched;
    private final double wait;
    private final Map<List<Object>, Double> known = new HashMap<>();

    /** The step of the run, or NaN if its steps have next to no error. */
    private double step = Double.NaN;

    /** @param wait for how long the cells rest before the wave that counts */
    public Conduction(ProblemCache problems, BeatTrials trials, boolean matched, double wait) {
        this.wait = wait;
        this.problems = problems;
        this.trials = trials;
        this.matched = matched;
    }

    /** Sets the step that the run has, or is likely to have. */
    public void useStep(double h) {
        step = h;
        if (matched) {
            problems.replaceCoefficients(this::onGrid);
        }
    }

    private Optional<Cable> cable() {
        return trials.cable(step < LONGEST_CONVERGING ? Math.max(step, SHORTEST) : LONGEST_CONVERGING, wait);
    }

    private double stepOn(Cable cable) {
        return Double.isNaN(step)
                ? Math.min(cable.shortStep(), LONGEST_CONVERGING)
                : Math.max(step, Math.min(SHORTEST, cable.shortStep() / 4));
    }

    private double onGrid(double coefficient) {
        Cable cable = matched && coefficient > 0 ? cable().orElse(null) : null;
        if (cable == null) {
            return coefficient;
        }
        double dx = problems.grid().spacing();
        known.keySet().removeIf(key -> !key.get(0).equals(cable));
        return known.computeIfAbsent(
                List.of(cable, coefficient, step, dx),
                unused -> dx
                        * dx
                        * cable.match(coefficient / (dx * dx), stepOn(cable), MOST_FACTOR)
                                .orElseThrow(() -> new IllegalArgumentException("cells " + Numbers.text(dx)
                                        + " cm apart are too coarse for waves at a diffusion coefficient of "
                                        + Numbers.text(coefficient) + "; give a spacing, such as --dx "
                                        + Numbers.text(StepLengths.round(cable.fineSpacing(coefficient)))
                                        + ", and more cells")));
    }

    /** Returns the words about conduction for the run's first line, if there are any. */
    public Optional<String> describe() {
        if (!matched) {
            return Optional.empty();
        }
        String spacing = "dx = " + Numbers.text(problems.grid().spacing()) + " cm";
        if (cable().isEmpty()) {
            return Optional.of(spacing + " with the diffusion as given, since no wave crossed a trial cable");
        }
        return Optional.of(spacing + " with "
                + problems.coefficients().entrySet().stream()
                        .map(each ->
                                each.getKey() + " = " + String.format(Locale.ROOT, "%.3g", onGrid(each.getValue())))
                        .collect(Collectors.joining(" and "))
                + " on the grid, matched to the converged speed");
    }

    /** Puts the estimated errors of the speed in the summary, unless the coefficients were matched to remove them. */
    public void declare(Simulation.Builder sim) {
        List<String> names = List.copyOf(problems.coefficients().keySet());
        for (int i = 0; i < Math.min(names.size(), problems.grid().dimensions()) && !matched; i++) {
            String name = names.get(i);
            sim.summary(
                    i == 0 ? "speed_error" : "speed_error_across",
                    () -> error(problems.coefficients().getOrDefault(name, 0.0)));
        }
    }

    private double error(double coefficient) {
        double coupling = coefficient / Math.pow(problems.grid().spacing(), 2);
        return coupling > 0
                ? cable().map(cable -> Math.rint(1000 * cable.error(coupling, coupling, stepOn(cable))) / 1000)
                        .orElse(Double.NaN)
                : Double.NaN;
    }
}
