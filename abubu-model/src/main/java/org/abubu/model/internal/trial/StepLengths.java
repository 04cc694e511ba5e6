package org.abubu.model.internal.trial;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.CellRecord;
import org.abubu.model.internal.adaptive.CellSolver;
import org.abubu.model.internal.adaptive.Tolerance;
import org.abubu.model.internal.pacing.PacedCell;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.start.StartingState;

/** Finds lengths of steps that show what the cells do and that read well in a trace. */
public final class StepLengths {
    private static final double MANY = 10_000;
    private static final int PILOT_STEPS = 2000;
    private static final double RESTART_GROWTH = 3;
    private static final int MANY_RESTARTS = 100;

    private StepLengths() {}

    /** The largest of 1, 2 or 5 times a power of ten that is no more than the limit. */
    static double round(double limit) {
        int exponent = (int) Math.floor(Math.log10(limit) + 1e-9);
        double digit = limit / Math.pow(10, exponent) + 1e-6;
        return Double.parseDouble((digit >= 5 ? 5 : digit >= 2 ? 2 : 1) + "e" + exponent);
    }

    /**
     * Returns a step of at most the limit that divides a time. It is a round number if a round number near the limit does
     * so.
     *
     * @param duration the usual length of a run whose steps are expensive, or else 0
     */
    public static double landing(double limit, double time, double duration) {
        double longest = round(limit);
        // In a long run, a step of 4 times a power of ten is worth having: it takes half as many steps as 2 times that
        // power.
        double twice = Numbers.tidy(2 * longest);
        if (twice <= limit && duration > MANY * twice && divides(twice, time)) {
            return twice;
        }
        for (double step = longest; step > longest / 6; step = round(0.9 * step)) {
            if (divides(step, time)) {
                return step;
            }
        }
        return time / Math.ceil(time / longest);
    }

    private static boolean divides(double step, double time) {
        double count = time / step;
        return count > 0.5 && Math.abs(count - Math.rint(count)) <= 1e-12 * count;
    }

    public static String describe(double dt, String unit) {
        return ("dt = " + Numbers.text(Numbers.tidy(dt)) + " " + unit).strip();
    }

    /** Returns a step that is short enough to show what the first cells do: the lower quartile of the integrator's own. */
    public static double typicalStep(ProblemCache problems, Pacing pacing) {
        CellEquations equations = new CellEquations(problems.now(), pacing.driven(), pacing.held());
        double span = problems.spec.duration;
        CellSolver solver = new CellSolver(equations, Tolerance.USUAL, span);
        double typical = span;
        for (Map<String, Double> cell : problems.samples().stream().limit(4).toList()) {
            CellRecord record = CellRecord.of(Inputs.values(equations.names, cell), 0);
            PacedCell cellInputs = new PacedCell(pacing, equations, name -> index -> cell.getOrDefault(name, 0.0));
            cellInputs.index = cell.getOrDefault(StartingState.CELL, 0.0).intValue();
            List<Double> steps = new ArrayList<>();
            try {
                for (int n = 0; n < PILOT_STEPS && record.end() < span; n++) {
                    double before = record.end();
                    solver.step(record, cellInputs);
                    steps.add(record.end() - before);
                }
            } catch (AbubuException e) {
                continue; // The run itself reports the failure, if it gets that far.
            }
            // The short steps after a jump or a stiff start are not typical of the run.
            double least = (record.end() >= span ? 1e-5 : 1e-7) * span;
            steps = withoutRestarts(steps);
            steps.removeIf(step -> step < least);
            Collections.sort(steps);
            typical = steps.isEmpty() ? typical : Math.min(typical, steps.get(steps.size() / 4));
        }
        return typical;
    }

    /** The integrator starts with short steps after each jump. Under very many jumps these would outnumber all the others. */
    private static List<Double> withoutRestarts(List<Double> steps) {
        List<Double> settled = new ArrayList<>();
        for (int n = 0; n + 1 < steps.size(); n++) {
            if (steps.get(n + 1) < RESTART_GROWTH * steps.get(n)) {
                settled.add(steps.get(n));
            }
        }
        return steps.size() - settled.size() > Math.max(MANY_RESTARTS, steps.size() / 4) ? settled : steps;
    }
}
