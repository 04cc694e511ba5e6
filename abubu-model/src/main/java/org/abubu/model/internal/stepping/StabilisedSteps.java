package org.abubu.model.internal.stepping;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.abubu.Field;
import org.abubu.internal.spi.FieldSummaries;
import org.abubu.internal.spi.support.FieldSummary;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.scheme.Chebyshev;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.StabilisedScheme;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Takes those steps of {@link CheckedSteps} that are too long for Runge-Kutta by the {@link Chebyshev} method. It measures
 * the fastest decay on the grid as the run goes, and gives each step the stages that this needs.
 */
final class StabilisedSteps {
    /** Runge-Kutta is stable up to this product of the step and the fastest decay, and more accurate at the same cost. */
    private static final double EXPLICIT_REACH = 2.5;

    /**
     * Errors of second order add up, so step n may err by this share of a range over n + {@link #FIRST_STEPS}. Steps aim at
     * half of that, and the estimate is nearly twice the error, so that a million steps stay within 0.5% in all.
     */
    private static final double BUDGET = 2e-3;

    private static final double FIRST_STEPS = 100;

    /** The estimate multiplies float32's rounding by the stiffness. Up to this share of a range, the size of the step's change judges it instead. */
    private static final double MOST_ROUNDING = 2e-5;

    /** Growth from below the tolerance shows in no estimate. Steps follow it closely until anything has had time to grow. */
    private static final double STEPS_A_GROWTH = 10;

    private static final double GROWTHS = 40;
    private static final int BETWEEN_MEASUREMENTS = 25;
    private static final int ITERATIONS = 6;
    private static final double SAFETY = 1.15;
    private static final double RIPPLE = 1e-4;

    /** The steps that Runge-Kutta keeps once the error has made the steps short. */
    private static final int EXPLICIT_SPELL = 50;

    // The places in the state. The last three count the steps of the run.
    private static final int DECAY = 0;
    private static final int STABILISED = 1;
    private static final int ATTEMPTED = 2;
    private static final int MEASURED = 3;
    private static final int EXPLICIT_UNTIL = 4;

    private final StepContext run;
    private final OperatorLimits limits;
    private final List<List<String>> groups;
    private final VariableRanges ranges;
    private final FieldSummaries changes;
    private final double[] state = new double[5];
    private final Map<Integer, Chebyshev> methods = new HashMap<>();
    private @Nullable Boolean single;
    private double growth;
    private double startingDecay;
    private boolean driven;
    private double time;

    StabilisedSteps(
            StepContext run,
            OperatorLimits limits,
            List<List<String>> groups,
            VariableRanges ranges,
            Simulation.Builder sim) {
        this.run = run;
        this.limits = limits;
        this.groups = groups;
        this.ranges = ranges;
        changes = new FieldSummaries(run.problems.now().states.stream()
                .map(Inputs::change)
                .map(run.backend::field)
                .toList());
        sim.state("stabilised", state);
    }

    void reset() {
        Arrays.fill(state, 0);
    }

    /** Takes note of the equations, at the start and after each change. Returns the longest step up to a limit. */
    double prepare(double limit) {
        growth = limits.spectrum(List.of()).growth();
        startingDecay = limits.spectrum(List.of()).radius();
        return limits.stabilisedStep(limit);
    }

    private double decay() {
        return SAFETY * (state[DECAY] > 0 ? state[DECAY] : startingDecay);
    }

    /**
     * Begins an attempt, and returns its longest step. The decay is measured now and then, and after a failed attempt.
     *
     * @param number counts the run's steps from 1
     */
    double begin(double from, double number, boolean stimulated) {
        time = from;
        driven = stimulated;
        double age = number - state[MEASURED];
        if (state[MEASURED] == 0 || age < 0 || age >= BETWEEN_MEASUREMENTS || (age > 0 && number == state[ATTEMPTED])) {
            state[MEASURED] = number;
            measure();
        }
        state[ATTEMPTED] = number;
        double reach = (number < state[EXPLICIT_UNTIL] ? EXPLICIT_REACH : Chebyshev.FARTHEST) / decay();
        return time * growth < GROWTHS ? Math.min(reach, 1 / (STEPS_A_GROWTH * growth)) : reach;
    }

    /** Whether a step is too long for Runge-Kutta. */
    boolean takes(double step) {
        return step * decay() > EXPLICIT_REACH * (1 + 1e-5);
    }

    /** Takes a step, and leaves its errors and the old values where {@link CheckedScheme} does. */
    void step(StepUniforms uniforms, double stop, boolean jumps) {
        double h = stop - time;
        Chebyshev method = methods.computeIfAbsent(Chebyshev.stagesFor(h * decay()), Chebyshev::new);
        opening(uniforms.span(time, stop, h, jumps), method.opening * h);
        for (Chebyshev.Weights weights : method.stages) {
            middle(uniforms.span(time + weights.moment() * h, stop, h, jumps), weights, h);
        }
        run("closing", scheme -> scheme.closing(groups), uniforms.span(time, stop, h, jumps));
    }

    /** Returns the error of the step just taken over what is allowed, given its estimate as a share of the ranges. */
    double judge(double estimate, double step) {
        double allowed = BUDGET / (FIRST_STEPS + state[STABILISED]);
        double error = estimate / allowed;
        if (error > 0.5 && isSingle()) {
            double rounding = Math.min(MOST_ROUNDING, 0.5 * step * decay() * 0x1p-24 * ranges.magnitudeOverRange());
            error = Math.min(error, Math.max(estimate / (allowed + rounding), swingError() / allowed));
        }
        state[STABILISED] += error <= 1 ? 1 : 0;
        if (!takes(step * Math.cbrt(0.5 / error)) && error > 0.5 && error < 10) {
            state[EXPLICIT_UNTIL] = state[ATTEMPTED] + EXPLICIT_SPELL;
        }
        return error;
    }

    private boolean isSingle() {
        if (single == null) {
            Field spent = run.backend.field(Inputs.error(0));
            spent.fill(0.1);
            single = spent.max() != 0.1;
        }
        return single;
    }

    /** Returns about the estimate that the step's change would have in an oscillation over the whole range. No rounding hides it. */
    private double swingError() {
        return Math.pow(largestChange(ranges::yardstick), 3);
    }

    /** Returns the largest change of the latest stage in any cell and variable, each in a unit of its own. */
    private double largestChange(IntToDoubleFunction unit) {
        List<FieldSummary> found = changes.now();
        double largest = 0;
        for (int i = 0; i < found.size(); i++) {
            FieldSummary change = found.get(i);
            double size = change.allFinite() ? Math.max(change.max, -change.min) : Double.NaN;
            largest = Math.max(largest, size / unit.applyAsDouble(i));
        }
        return largest;
    }

    private void measure() {
        List<String> states = run.problems.now().states;
        StepUniforms uniforms = new StepUniforms().span(time, time, 1, false);
        double[] ripples = new double[states.size()];
        for (int i = 0; i < ripples.length; i++) {
            ripples[i] = RIPPLE * ranges.yardstick(i);
            uniforms.scales.put(StabilisedScheme.rippleSize(states.get(i)), ripples[i]);
        }
        opening(uniforms, 0);
        run("ripple", StabilisedScheme::ripple, uniforms);
        double size = 1;
        double earlier = decay();
        double latest = earlier;
        for (int k = 0; k < ITERATIONS && latest > 0 && Double.isFinite(latest); k++) {
            double factor = 1 / (size * latest);
            middle(uniforms, new Chebyshev.Weights(0, 0, factor, -factor, 0), 1);
            size = largestChange(i -> ripples[i]);
            earlier = latest;
            latest *= size;
        }
        // Waves pass a ripple back and forth between variables. It may also take one out of the range of a root.
        double found = Math.sqrt(earlier * latest);
        state[DECAY] = found > 0 && Double.isFinite(found) ? found : Math.max(state[DECAY], startingDecay);
    }

    private void opening(StepUniforms uniforms, double weight) {
        uniforms.scales.put(StabilisedScheme.FIRST_RATE, weight);
        run("opening", StabilisedScheme::opening, uniforms);
    }

    private void middle(StepUniforms uniforms, Chebyshev.Weights weights, double step) {
        uniforms.scales.put(StabilisedScheme.LAST, weights.last());
        uniforms.scales.put(StabilisedScheme.EARLIER, weights.earlier());
        uniforms.scales.put(StabilisedScheme.RATE, weights.rate() * step);
        uniforms.scales.put(StabilisedScheme.FIRST_RATE, weights.firstRate() * step);
        run("middle", StabilisedScheme::middle, uniforms);
    }

    private void run(String name, Function<StabilisedScheme, Map<String, Expr>> stage, StepUniforms uniforms) {
        Problem now = run.problems.moving.problem();
        run.program(
                        now,
                        driven ? name + " with stimuli" : name,
                        () -> List.of(stage.apply(new StabilisedScheme(now, run.rates(now, driven)))))
                .run(uniforms);
    }
}
