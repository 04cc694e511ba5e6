package org.abubu.model.internal.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.AbubuException;
import org.abubu.internal.spi.FieldSummaries;
import org.abubu.internal.spi.support.FieldSummary;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.backend.Slots;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.backend.Stepper;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Clocks;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.expr.Switches;
import org.abubu.model.internal.scheme.CheckedScheme;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.RandomStates;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.start.MovingParameters;
import org.abubu.model.internal.system.Integrals;
import org.abubu.model.internal.system.Options.Method;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.StateEvent;
import org.abubu.model.internal.trial.StepLengths;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Takes error-controlled steps of a whole grid. Each step estimates its error in every cell, and a step that is too long
 * is undone before any observer sees it. Steps end at each jump of the rates or the stimuli in time.
 */
final class CheckedSteps implements Stepper {
    // The largest estimates allowed in any cell, as shares of a variable's range.
    private static final double SMOOTH = 1e-4;
    private static final double NOISY = 1e-3;
    private static final double FIRST_ORDER = 2e-5;

    /** Events are placed on a parabola, whose error is of lower order than the method's. */
    private static final double WITH_EVENTS = 5e-6;

    /** What a cell may fail to pass to its neighbours between its event and the end of that step. */
    private static final double AFTER_A_JUMP = 2.5e-3;

    /** The transitions that a Markov chain may be expected to make in a step. Its stays are too long by half that share. */
    private static final double TRANSITIONS = 0.01;

    /** No curve follows a jump, so a step of this share of dt may have any error in its history. */
    private static final double OVER_A_JUMP = 1e-6;

    /** Where a rate jumps with the state, some cell of a wave is always crossing the jump. So the largest error counts this much less. */
    private static final double AT_A_JUMP = 50;

    /** The same where cells have pulses at their own times. Each of a pulse's two edges may err by twice its estimate. */
    private static final double AT_AN_EDGE = 10;

    /** A variable that has always been 0 has no range to judge its error by, so the first step is only this share of dt. */
    private static final double OPENING = 1e-3;

    /** An opening step is at most this share of a pulse, and errs by at most half as much of its area. */
    private static final double OF_A_PULSE = 2e-3;

    private static final double SHORTEST = 1e-9;

    /** In float32 a ramp from 0 is a staircase in time, whose first stairs are high beside the range that it has so far. */
    private static final double SHORTEST_AT_AN_EDGE = 1e-12;

    private static final int MOST_ATTEMPTS = 200_000;
    private static final int BETWEEN_RANGES = 32;
    /** A jump this close to the end of a step, as a share of dt, is at the end. */
    private static final double SLACK = 1e-7;

    // The places in the state. From RANGES on, it holds the least and the greatest value of each variable so far.
    private static final int TIME = 0;
    private static final int NEXT_STEP = 1;
    private static final int TAKEN = 2;
    private static final int RANGES = 3;

    private final StepContext run;
    private final StepChoice choice;
    private final List<String> states;
    private final List<List<String>> groups;
    private final double[] state;
    private final StepUniforms uniforms = new StepUniforms();
    private final FieldSummaries errors;
    private final DoubleSupplier largestError;
    private final VariableRanges ranges;
    private final boolean integrates;
    private final @Nullable StabilisedSteps stabilised;
    private @Nullable Problem problem;
    private @Nullable Problem checked;
    private @Nullable Breaks breaks;
    private @Nullable Clocks clocks;
    private @Nullable LocalPulses pulses;
    private Set<String> drawn = Set.of();
    private boolean jumpy;
    private boolean noisy;
    private double dt;
    private double longest;

    CheckedSteps(StepContext run, StepChoice choice, Simulation.Builder sim) {
        this.run = run;
        this.choice = choice;
        states = run.problems.cell().states;
        groups = Slots.stateGroups(run.problems.spec, List.of());
        state = new double[RANGES + 2 * states.size()];
        List<String> slots =
                IntStream.range(0, groups.size()).mapToObj(Inputs::error).toList();
        errors = new FieldSummaries(slots.stream().map(run.backend::field).toList());
        largestError = run.backend.largest(slots);
        ranges = new VariableRanges(states, run.backend, state, RANGES);
        integrates = Integrals.anyIn(run.problems.spec.system);
        sim.state("control", state);
        stabilised = choice.stabilised ? new StabilisedSteps(run, choice.limits, groups, ranges, sim) : null;
    }

    @Override
    public String settle(double step, Simulation.Builder sim) {
        dt = step;
        sim.variables(states.size())
                .work(
                        "ODEs",
                        () -> state[TAKEN] * states.size() * run.problems.grid().cells());
        return (stabilised != null ? "stabilised Runge-Kutta" : choice.method.word())
                + (choice.stiff.isEmpty() ? "" : " with exact decay")
                + ", " + StepLengths.describe(dt, sim.simulation().timeUnit()) + " (split where its error asks)";
    }

    @Override
    public void reset() {
        Arrays.fill(state, 0);
        if (stabilised != null) {
            stabilised.reset();
        }
    }

    private Problem prepare() {
        MovingParameters parameters = run.problems.moving;
        Problem now = parameters.problem();
        if (!now.equals(problem) || !run.problems.now().equals(checked)) {
            problem = now;
            checked = run.problems.now();
            run.use(now);
            Algebra algebra = now.algebra;
            List<Expr> roots = new ArrayList<>(now.rates.values());
            Reach local = new Reach(Coefficients::isLocal);
            Reach moving = new Reach(
                    node -> now.rates.containsKey(node.name()) || node.name().equals(Reserved.TIME));
            jumpy = Expr.any(roots, node -> Switches.jumps(node) && local.from(node) && moving.from(node));
            noisy = now.isRandom();
            drawn = now.recalled.length == 0 ? Set.of() : RandomStates.of(now);
            uniforms.scales.put(Inputs.BRIEF, OPENING * dt / tolerance(now));
            if (!now.events.isEmpty()) {
                uniforms.scales.put(Inputs.TRANSITION, tolerance(now) / Math.pow(TRANSITIONS, 3));
                uniforms.scales.put(
                        Inputs.COUPLING, tolerance(now) / (AFTER_A_JUMP * parameters.least(choice.limits::decayStep)));
            }
            clocks = new Clocks(algebra, now.variables, List.copyOf(now.rates.values()), now.time, parameters.names());
            longest = parameters.least(this::longestStep);
            for (StateEvent event : now.events) {
                roots.add(algebra.make(Op.SIGN, event.condition()));
                if (event.followsEveryStep()) {
                    roots.addAll(event.rate().map(List::of).orElseGet(event::roots));
                }
            }
            breaks = new Breaks(algebra, roots, now.time, parameters.names());
            pulses = new LocalPulses(run, now, roots, dt);
        }
        return now;
    }

    private double longestStep() {
        Problem folded = run.problems.now();
        double limit = dt;
        if (noisy && jumpsBesideNeighbours(folded)) {
            // Which steps have an event depends on the noise, so all are short. On average half a step follows the
            // jump.
            limit = Math.min(limit, 2 * AFTER_A_JUMP * choice.limits.decayStep());
        }
        return stabilised != null
                ? stabilised.prepare(limit)
                : choice.limits.explicitStep(choice.method, choice.stiff, limit);
    }

    /** Whether an event that the variables set off changes a variable that other cells read. */
    private static boolean jumpsBesideNeighbours(Problem now) {
        Set<String> coupled = Expr.names(now.spatialTerms);
        return now.events.stream()
                .filter(event -> event.trigger() != StateEvent.Trigger.ZERO)
                .filter(event -> !Collections.disjoint(now.states, Expr.names(List.of(event.condition()))))
                .anyMatch(event ->
                        !Collections.disjoint(coupled, event.assignments().keySet()));
    }

    @Override
    public void accept(long step) {
        Problem now = prepare();
        double end = (step + 1) * dt;
        if (Math.abs(state[TIME] - step * dt) > 1e-3 * dt || state[NEXT_STEP] == 0) {
            state[TIME] = step * dt; // The simulation was reset or moved to this step.
            state[NEXT_STEP] = noisy ? dt / 4 : OPENING * dt;
            ranges.restart();
            Objects.requireNonNull(pulses).forget();
        }
        double shortest = Objects.requireNonNull(pulses).haveEdges()
                ? Math.max(SHORTEST_AT_AN_EDGE * dt, 8 * Math.ulp(end))
                : SHORTEST * dt;
        int part = 0;
        for (int attempts = 0; state[TIME] < end - SLACK * dt; attempts++) {
            if (attempts > MOST_ATTEMPTS || state[NEXT_STEP] < shortest) {
                throw failure(attempts > MOST_ATTEMPTS);
            }
            if (integrates) {
                ModelSpec spec = run.problems.spec;
                IntegralBudget.check(state[TAKEN], state[TIME], spec.user.landing.orElse(spec.duration));
            }
            uniforms.noiseKey = RandomDraws.key(run.seed, step, part);
            part += attempt(now, step) ? 1 : 0;
        }
    }

    /** Tries a step towards the end of a dt. Returns false, and shortens the next step, if the error was too large. */
    private boolean attempt(Problem now, long step) {
        double end = (step + 1) * dt;
        double time = state[TIME];
        double wanted = Math.min(longest, state[NEXT_STEP]);
        boolean driven = run.pacing.prepareFrom(time, run.backend);
        if (stabilised != null) {
            wanted = Math.min(wanted, stabilised.begin(time, state[TAKEN] + 1, driven));
        }
        double parts = Math.ceil((end - time) / wanted - 1e-6);
        double planned = parts <= 1 ? end : time + (end - time) / parts;
        double pulse = Objects.requireNonNull(pulses).after(time + SLACK * dt, step);
        planned = pulse < planned - SLACK * dt ? pulse : planned;
        double reach = planned == end ? end + Math.min(SLACK * dt, 0.01 * wanted) : planned;
        double jump = Math.min(
                run.pacing.nextEdge(time),
                Objects.requireNonNull(breaks).first(time, reach, run.problems.moving.values()));
        IntToDoubleFunction values = i -> run.backend.field(states.get(i)).min();
        double slack = 1e-6 * (time + dt);
        jump = Math.min(
                jump, Objects.requireNonNull(clocks).first(time, reach, values, run.problems.moving.values(), slack));
        double stop = jump <= reach ? jump : planned;
        double h = stop - time;
        // An opening step may cross the edge of a pulse, so it must be far shorter than any pulse.
        double unjudged = Math.max(OVER_A_JUMP * dt, Math.min(OPENING * dt, OF_A_PULSE * pulses.shortestGap()));
        boolean opening = h <= 1.5 * unjudged;
        boolean blind = ranges.setScales(uniforms, opening);
        uniforms.count = (long) state[TAKEN];
        double error = step(now, driven, stop, stop == jump);
        double factor = Math.pow((noisy ? 0.2 : 0.5) / error, choice.method == Method.RK4 ? 1 / 3.0 : 0.5);
        if (!(error <= 1)) {
            run.program(now, "undo", () -> List.of(CheckedScheme.undoing(now))).run(uniforms);
            ranges.widen();
            state[NEXT_STEP] = blind && !opening
                    ? Math.max(unjudged, h * factor > 0 ? h * factor : 0)
                    : h * (factor > 0.1 ? factor : 0.1);
            return false;
        }
        state[TIME] = stop;
        state[TAKEN]++;
        // With noise the step grows slowly, so that its length does not depend on single draws.
        state[NEXT_STEP] = Math.min(dt, Math.min(h * factor, (noisy ? 1.02 : 4) * wanted));
        state[NEXT_STEP] = factor >= 1 ? Math.max(wanted, state[NEXT_STEP]) : state[NEXT_STEP];
        if (stop == jump) {
            run.pacing.holdAt(stop, run.backend);
            // A pulse may start here from a rate of 0, as t exp(-t) does, and a long step would see none of it.
            state[NEXT_STEP] = noisy ? state[NEXT_STEP] : Math.min(state[NEXT_STEP], OPENING * dt);
        }
        if ((blind && opening) || error > 0.7 || state[TAKEN] % BETWEEN_RANGES == 0) {
            ranges.widen();
        }
        return true;
    }

    /** Takes a step, and returns its error over what is allowed. */
    private double step(Problem now, boolean driven, double stop, boolean jumps) {
        double h = stop - state[TIME];
        if (stabilised != null && stabilised.takes(h)) {
            stabilised.step(uniforms, stop, jumps);
            return stabilised.judge(error(now) * tolerance(now), h);
        }
        run.program(now, driven, () -> stages(now, driven)).run(uniforms.span(state[TIME], stop, h, jumps));
        double history = run.backend.historyError(stop, ranges::yardstick, i -> drawn.contains(states.get(i)));
        return Math.max(error(now), Math.min(history, h / (OVER_A_JUMP * dt)));
    }

    private double tolerance(Problem now) {
        double tolerance = choice.method != Method.RK4 ? FIRST_ORDER : SMOOTH;
        return noisy ? NOISY / SMOOTH * tolerance : now.events.isEmpty() ? tolerance : Math.min(tolerance, WITH_EVENTS);
    }

    private double error(Problem now) {
        if (!jumpy) {
            double largest = largestError.getAsDouble();
            return Double.isFinite(largest) ? largest / tolerance(now) : Double.NaN;
        }
        double error = 0;
        double discount = Objects.requireNonNull(pulses).haveEdges() ? AT_AN_EDGE : AT_A_JUMP;
        for (FieldSummary group : errors.now()) {
            double largest = Math.max(group.max / discount, group.sum / now.grid.cells());
            error = Math.max(error, group.allFinite() ? largest : Double.NaN);
        }
        return error / tolerance(now);
    }

    private AbubuException failure(boolean slow) {
        String start = "the run cannot go on at t = " + Numbers.floatText((float) state[TIME]) + ": ";
        for (String name : states) {
            if (run.backend.field(name).firstNonFinite().isPresent()) {
                return new AbubuException(start + "'" + name + "' is not finite. Check the values that it was given.");
            }
        }
        int largest = IntStream.range(0, states.size())
                .boxed()
                .max(Comparator.comparingDouble(ranges::scale))
                .orElseThrow();
        if (slow) {
            return new AbubuException(start + "its error needs steps of " + Numbers.floatText((float) state[NEXT_STEP])
                    + ", and over " + MOST_ATTEMPTS
                    + " of them for one dt. The equations are too stiff for a grid; check the parameters.");
        }
        return new AbubuException(
                start + "no step is short enough. The solution may blow up there, with '"
                        + states.get(largest) + "' spanning " + Numbers.floatText((float) ranges.scale(largest))
                        + ", or a rate may not be finite, as after a division by zero or the root or logarithm of a negative number.");
    }

    private List<Map<String, Expr>> stages(Problem now, boolean driven) {
        return CheckedScheme.stages(now, choice.method, run.rates(now, driven), choice.stiff, groups);
    }

    @Override
    public List<Map<String, Expr>> stages() {
        return stages(run.problems.now(), false);
    }
}
