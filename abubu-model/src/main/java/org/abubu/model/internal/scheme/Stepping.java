package org.abubu.model.internal.scheme;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.model.internal.system.Options.Method;

/** Chooses a method and a time step that are stable and accurate. The choice does not depend on the back end. */
public final class Stepping {
    /** A method with its step. */
    public record Choice(Method method, double dt) {}

    /** A stimulus at the start of a trial: a value that is set, or a rate that is added for some time. */
    public record Kick(String state, boolean sets, double amount, double duration) {}

    /** A beat of a cardiac model, in ms, and the longest step that draws its upstroke. */
    private static final double BEAT = 500;

    private static final double LONGEST_CARDIAC = 0.1;

    /** Mean differences between steps of h and 2h, as shares of a variable's range. */
    private static final double ROUGH = 0.05;

    private static final double CARDIAC = 0.004;
    private static final double FAIR = 0.002;

    /** With diffusion, the grid's spacing costs more accuracy than this. */
    private static final double COUPLED = 0.01;

    /** One cell is held to many digits as long as its run takes no more steps than this. */
    private static final double CHEAP_STEPS = 2e5;

    /** A trial costs in proportion to its cells. */
    private static final int MOST_CELLS = 6;

    private final Problem problem;
    private final List<Map<String, Double>> cells;
    private final Optional<String> potential;
    private final List<Kick> kicks;
    private final double duration;

    /**
     * @param cells the starting values at some cells, the most telling first
     * @param potential present for a cardiac model, in mV and ms, which is judged by the beat that a stimulus gives
     */
    public Stepping(
            Problem problem,
            List<Map<String, Double>> cells,
            Optional<String> potential,
            List<Kick> kicks,
            double duration) {
        this.kicks = kicks;
        this.problem = problem;
        this.cells = cells;
        this.potential = potential;
        this.duration = duration;
    }

    /** The method that suits the kind of model, whatever the step. */
    public static Method method(Problem problem, boolean cardiac) {
        if (problem.discrete) {
            return Method.EULER;
        }
        if (Limits.hasCrossTerms(problem) && !problem.isRandom()) {
            return Method.RK4;
        }
        boolean spatial = !problem.spatialTerms().isEmpty();
        if ((cardiac || spatial) && !problem.gates().isEmpty() && (cardiac || !problem.isRandom())) {
            return Method.RUSH_LARSEN;
        }
        return spatial || problem.isRandom() ? Method.EULER : Method.RK4;
    }

    /** Chooses both. Where linear decay is what makes Runge-Kutta crawl, Rush-Larsen takes over. */
    public Choice choose() {
        Method method = method(problem, potential.isPresent());
        Choice choice = new Choice(method, step(method));
        if (method == Method.RK4
                && duration / choice.dt > 10 * CHEAP_STEPS
                && !Limits.hasCrossTerms(problem)
                && !problem.gates().isEmpty()) {
            double dt = step(Method.RUSH_LARSEN);
            return dt > choice.dt ? new Choice(Method.RUSH_LARSEN, dt) : choice;
        }
        return choice;
    }

    public double step(Method method) {
        // Diffusion and reaction each get half of the stable range.
        double diffusion = Double.POSITIVE_INFINITY;
        for (String state : problem.states) {
            double[] coefficients = Limits.diffusion(problem, state, () -> cells);
            diffusion = Math.min(diffusion, problem.grid.diffusionLimit(coefficients[0], coefficients[1]) / 2);
        }
        if (potential.isPresent()) {
            double longest = Math.min(Math.min(diffusion, LONGEST_CARDIAC), Limits.shortestPulse(problem, BEAT) / 10);
            List<Kick> kick = List.of(new Kick(potential.get(), false, 40, 2));
            return new Trial(problem, method, first(2), kick, problem.states.indexOf(potential.get()))
                    .step(BEAT, longest, h -> CARDIAC);
        }
        boolean alone = problem.grid.cells() == 1;
        double horizon = Math.min(duration, 10_000 * diffusion);
        double longest = Math.min(diffusion, horizon / (alone ? 1000 : Double.isFinite(diffusion) ? 20 : 200));
        longest = Math.min(longest, Limits.shortestPulse(problem, duration) / 10);
        List<String> exact = method == Method.RUSH_LARSEN && !problem.isRandom() ? problem.gates() : List.of();
        for (Map<String, Double> cell : first(MOST_CELLS)) {
            // With noise, the variance is off by about half the step times the rate of decay.
            double reaction = Limits.fastestRate(problem, cell, exact, false) / (problem.isRandom() ? 0.02 : 1);
            double ripple = Limits.hasCrossTerms(problem) ? Limits.fastestRate(problem, cell, exact, true) : 0;
            longest = Math.min(longest, 1 / Math.max(reaction, ripple));
        }
        double fair = Double.isFinite(diffusion) ? COUPLED : FAIR;
        double fine = method == Method.RK4 ? (alone ? 1e-7 : 1e-4) : alone ? 1e-5 : fair;
        Trial trial = new Trial(problem, method, first(MOST_CELLS), kicks, -1);
        trial.step(horizon, longest, h -> ROUGH); // Learns the variables' ranges.
        return trial.step(horizon, longest, h -> horizon / h < CHEAP_STEPS / 2 ? fine : fair);
    }

    private List<Map<String, Double>> first(int count) {
        return cells.subList(0, Math.min(count, cells.size()));
    }
}
