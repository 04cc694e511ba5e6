package org.abubu.model.internal.stepping;

import java.util.List;
import java.util.Map;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.RandomDraws;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.backend.Stepper;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.scheme.Scheme;
import org.abubu.model.internal.scheme.SlowGates;
import org.abubu.model.internal.scheme.WhiteNoise;
import org.abubu.model.internal.system.Options;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.StateEvent;
import org.abubu.model.internal.trial.BeatTrials;
import org.abubu.model.internal.trial.StepLengths;
import org.abubu.model.internal.trial.TrialCell.Reference;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Takes steps whose length is compiled into the programs. A step that the user named is taken as it is. A step that trial
 * beats chose is tried again every 500 ms and after each change, is split if it fails, and ends at each jump of the rates
 * in time. On a coupled grid, any step ends at an event whose time is known, so that the cells see each other's jumps.
 */
final class FixedSteps implements Stepper {
    /** In ms. */
    private static final double BETWEEN_TRIALS = 500;

    /** A jump this close to the end of a step, as a share of it, is at the end. */
    private static final double SLACK = 1e-6;

    private static final int MOST_AT_ONCE = 16;

    /** A step ends at so many events at most, since their times may pile up without end. */
    private static final int MOST_EVENTS = 16;

    // The places in the plan.
    private static final int PARTS = 0;
    private static final int STRIDE = 1;
    private static final int PROBLEM = 2;

    private record Kind(boolean driven, boolean due, boolean cut, int parts, int stride) {
        /** A record's generated hashCode takes longer to link than a short run lasts. */
        long key() {
            return ((long) parts << 32) + (stride << 3) + (driven ? 4 : 0) + (due ? 2 : 0) + (cut ? 1 : 0);
        }
    }

    private final StepContext run;
    private final StepChoice choice;
    private final double[] plan = new double[3];
    private final double[] firstPlan = new double[plan.length];
    private final StepUniforms uniforms = new StepUniforms();

    private @Nullable Problem problem;
    private @Nullable Breaks breaks;
    private @Nullable Breaks events;
    private double dt;

    FixedSteps(StepContext run, StepChoice choice, Simulation.Builder sim) {
        this.run = run;
        this.choice = choice;
        if (isTried()) {
            sim.state("plan", plan);
        }
    }

    private boolean isTried() {
        return choice.control == StepChoice.Control.BEAT;
    }

    @Override
    public String settle(double step, Simulation.Builder sim) {
        dt = step;
        run.pacing.check(dt);
        plan(0, false);
        System.arraycopy(plan, 0, firstPlan, 0, plan.length);
        int slow = plan[STRIDE] > 1 ? choice.slowGates.size() : 0;
        sim.variables(plan[PARTS] * (run.problems.now().states.size() - slow * (1 - 1 / plan[STRIDE])));
        return (run.problems.now().discrete ? "a map" : choice.method.word())
                + (choice.stiff.isEmpty() ? "" : " with " + choice.stiff.size() + " stiff variables implicit")
                + ", " + StepLengths.describe(dt, sim.simulation().timeUnit())
                + (isTried() ? " (checked by trial beats)" : "")
                + (slow > 0 ? ", " + slow + " slow gates every " + (int) plan[STRIDE] + " steps" : "");
    }

    @Override
    public void reset() {
        System.arraycopy(firstPlan, 0, plan, 0, plan.length);
    }

    /** @param running whether the back end already holds the cells' values */
    private void plan(double time, boolean running) {
        Problem now = run.problems.now();
        BeatTrials trials = choice.trials;
        int parts = 1;
        int stride = 1;
        if (trials != null && (isTried() || !choice.slowGates.isEmpty())) {
            List<Reference> beats = running && isTried() ? trials.at(time, run.backend) : trials.atStart();
            if (isTried()) {
                parts = (int)
                        Math.max(1, Math.ceil(2 * dt / run.problems.moving.least(choice.limits::decayStep) - 1e-5));
                parts = beats.isEmpty() ? Math.max(parts, (int) plan[PARTS]) : trials.parts(beats, dt, parts, time);
            }
            stride = trials.stride(beats, dt / parts);
        }
        // A moving parameter may return to an earlier value with no new trial, so the plan must still suit those.
        boolean keeps = running && run.problems.moving.isAny();
        plan[PARTS] = keeps ? Math.max(parts, plan[PARTS]) : parts;
        plan[STRIDE] = keeps ? Math.min(stride, plan[STRIDE]) : stride;
        plan[PROBLEM] = now.fingerprint();
    }

    private Problem prepare(long step) {
        if (isTrialDue(step)) {
            run.problems.moving.check();
        }
        Problem now = run.problems.moving.problem();
        if (!now.equals(problem)) {
            problem = now;
            run.use(now);
            List<Expr> moving = run.problems.moving.names();
            breaks = isTried() ? new Breaks(now.algebra, List.copyOf(now.rates.values()), now.time, moving) : null;
            boolean coupled = !now.spatialTerms.isEmpty() && !now.discrete && !now.events.isEmpty();
            events = coupled ? new Breaks(crossings(now), now.time, moving) : null;
        }
        if (plan[PROBLEM] != run.problems.now().fingerprint() || isTrialDue(step)) {
            plan(step * dt, true);
        }
        return now;
    }

    /** Returns for each event a switch that changes when the event fires. */
    private static List<Expr> crossings(Problem now) {
        return now.events.stream()
                .filter(event -> event.trigger() != StateEvent.Trigger.ZERO)
                .map(event -> now.algebra.make(
                        event.trigger() == StateEvent.Trigger.RISING ? Op.GE : Op.LE,
                        event.condition(),
                        now.algebra.number(0)))
                .toList();
    }

    private boolean isTrialDue(long step) {
        return isTried() && step > 0 && step % Math.max(1, Math.round(BETWEEN_TRIALS / dt)) == 0;
    }

    /** Between pulses a program with no stimulus terms runs, so stimuli cost nothing then. */
    @Override
    public void accept(long step) {
        Problem now = prepare(step);
        int parts = (int) plan[PARTS];
        double h = dt / parts;
        for (long count = step * parts; count < (step + 1) * parts; count++) {
            boolean driven = run.pacing.prepare(count, h, run.backend);
            boolean due = SlowGates.isDue(count, (int) plan[STRIDE]);
            double time = count * h;
            double end = (count + 1) * h;
            double stop = nextStop(time, end, h, 0);
            boolean cut = stop < end;
            uniforms.count = count;
            for (int piece = 0; time < end; piece++) {
                uniforms.noiseKey = RandomDraws.key(run.seed, count, piece);
                program(now, driven, due && piece == 0, cut)
                        .run(uniforms.span(time, stop, cut ? stop - time : h, false));
                time = stop;
                stop = time < end ? nextStop(time, end, h, piece + 1) : end;
            }
            run.pacing.hold(count + 1, h, run.backend);
        }
    }

    private double nextStop(double time, double end, double h, int piece) {
        double from = time + SLACK * h;
        double to = end - SLACK * h;
        if (from >= to) {
            return end;
        }
        double stop = breaks == null ? end : Math.min(end, breaks.first(from, to, run.problems.moving.values()));
        // An event that rounding puts just after a step's start still needs its own piece.
        return events == null || piece >= MOST_EVENTS
                ? stop
                : Math.min(stop, Math.max(from, events.first(time, to, run.problems.moving.values())));
    }

    @Override
    public long leap(long step, long most) {
        int free = 0;
        while (free + 2 <= Math.min(most, MOST_AT_ONCE)
                && !isTried()
                && choice.slowGates.isEmpty()
                && run.pacing.restsForTwo(step + free, dt)) {
            free += 2;
        }
        int taken = free == 0 ? 0 : program(prepare(step), false, true, false).runSeveral(step, free);
        if (taken == 0) {
            accept(step);
        }
        return Math.max(1, taken);
    }

    private StepProgram program(Problem now, boolean driven, boolean due, boolean cut) {
        Kind kind = new Kind(driven, due, cut, (int) plan[PARTS], (int) plan[STRIDE]);
        return run.program(now, kind.key(), () -> stages(now, kind));
    }

    private List<Map<String, Expr>> stages(Problem now, Kind kind) {
        Algebra algebra = now.algebra;
        double h = dt / kind.parts;
        List<Expr> rates = now.ratesWith(kind.driven ? run.pacing.driven() : List.of(), List.of());
        boolean ours = choice.method == Options.Method.RK4 && run.problems.spec.method.isEmpty();
        return new Scheme(now, choice.method, ours ? WhiteNoise.withItoDrift(now, rates) : rates, choice.stiff)
                .stages(
                        kind.cut ? algebra.name(Reserved.TIME_STEP) : algebra.number(h),
                        kind.stride > 1 ? choice.slowGates : List.of(),
                        algebra.number(kind.due ? kind.stride * h : 0));
    }

    @Override
    public List<Map<String, Expr>> stages() {
        return stages(run.problems.now(), new Kind(false, true, false, (int) plan[PARTS], 1));
    }
}
