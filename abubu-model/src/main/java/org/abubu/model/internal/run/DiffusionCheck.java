package org.abubu.model.internal.run;

import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.StepLimits;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Gives the simulation a variable's largest diffusion coefficients, against which it checks a named step at each change. */
final class DiffusionCheck {
    private final ProblemCache problems;
    private final String state;
    private @Nullable Problem problem;
    private double[] largest = new double[2];

    private DiffusionCheck(ProblemCache problems, String state) {
        this.problems = problems;
        this.state = state;
    }

    static void declare(Simulation.Builder sim, ProblemCache problems, String state) {
        DiffusionCheck check = new DiffusionCheck(problems, state);
        sim.diffusion(() -> check.coefficients()[0], () -> check.coefficients()[1]);
    }

    /** While a parameter moves, these are the coefficients at the strictest corner of its checked range. */
    private double[] coefficients() {
        Problem now = problems.now();
        if (!now.equals(problem)) {
            double strictest = Double.NaN;
            for (double[] each :
                    problems.moving.atCorners(() -> StepLimits.diffusion(problems.now(), state, problems::samples))) {
                double limit = now.grid.diffusionLimit(each[0], each[1]);
                if (!(limit > strictest)) {
                    strictest = limit;
                    largest = each;
                }
            }
            problem = now;
        }
        return largest;
    }
}
