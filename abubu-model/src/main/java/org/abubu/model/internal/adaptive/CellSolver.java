package org.abubu.model.internal.adaptive;

import java.util.function.IntToDoubleFunction;
import org.abubu.AbubuException;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.adaptive.CellRecord.Scalar;
import org.abubu.model.internal.expr.Breaks;
import org.abubu.model.internal.expr.Clocks;
import org.abubu.model.internal.system.StateEvent;
import org.jspecify.annotations.Nullable;

/**
 * Advances cells with error-controlled steps. It ends a step at every break in time and at every event. The steps depend
 * on nothing but the cell's record, and not on the times at which the cell is sampled. Not thread-safe.
 */
public final class CellSolver {
    /** The magnitude that is assumed of a variable that has always been 0. */
    private static final double UNKNOWN_PEAK = 1e-12;

    // As shares of the model's span of time.
    private static final double FIRST_STEP = 1e-7;
    private static final double LONGEST_STEP = 0.05;
    private static final double CLOSEST_EVENTS = 1e-11;
    private static final double LEAST_HEADWAY = 1e-5;

    /** The error that a step over a pole is taken to have, which about halves it. */
    private static final double OVER_A_POLE = 8;

    private static final int ATTEMPTS_FOR_HEADWAY = 200_000;
    private static final int FAILURES_BEFORE_SLIDING = 100;
    private static final int SLIDING_STEPS = 2000;

    /** The share of its magnitude by which a variable may move in a step that has no estimate of its error. */
    private static final double CREEP = 2e-5;

    private final CellEquations equations;
    private final int count;
    private final double span;
    private final double floor;
    private final Radau radau;
    private final Breaks breaks;
    private final Clocks clocks;
    private final IntToDoubleFunction atStart;
    private final double negligible;
    private final EventFinder events;
    private final @Nullable Delays delays;
    private final double[] constants;
    private final double[] state;

    /** @param span a time over which the model does something, such as the length of its usual run */
    public CellSolver(CellEquations equations, Tolerance tolerance, double span) {
        floor = tolerance.floor();
        this.equations = equations;
        this.span = span;
        count = equations.count;
        radau = new Radau(equations, tolerance);
        breaks = equations.breaks();
        clocks = equations.clocks();
        atStart = i -> radau.start[i];
        negligible = 10 * tolerance.relative() * floor;
        delays = equations.delays == null ? null : new Delays(equations.delays, radau, count);
        radau.delays = delays;
        events = new EventFinder(equations, delays);
        constants = new double[equations.constantNames.size()];
        state = new double[count];
    }

    /**
     * Takes one step.
     *
     * @throws AbubuException if the solution cannot be followed any further
     */
    public void step(CellRecord cell, CellInputs cellInputs) {
        double time = cell.end();
        cellInputs.constants(time, constants);
        events.recall(cell, constants);
        begin(cell, time);
        boolean sliding = cell.get(Scalar.SLIDING) > 0;
        double wanted = sliding
                ? Math.max(creepStep(cell), 1e-7 * span)
                : cell.get(Scalar.NEXT_STEP) > 0 ? cell.get(Scalar.NEXT_STEP) : FIRST_STEP * span;
        wanted = delays == null ? wanted : Math.min(wanted, delays.longestStep());
        double shortest = Math.max(16 * Math.ulp(time), 1e-30 * span);
        wanted = Math.max(shortest, Math.min(wanted, (sliding ? 1e-3 : 1) * LONGEST_STEP * span));
        double edge = cellInputs.nextEdge(time);
        edge = delays == null ? edge : Math.min(edge, delays.nextBreak(time + 1.1 * wanted));
        double stop = Math.min(edge, breaks.first(time, Math.min(edge, time + 1.1 * wanted), constants));
        double slack = 1e3 * shortest + CLOSEST_EVENTS * span;
        stop = Math.min(stop, clocks.first(time, Math.min(stop, time + 1.1 * wanted), atStart, constants, slack));
        double end = stop <= time + 1.1 * wanted ? stop : time + wanted;
        if (sliding || end - time < shortest / 2) {
            cell.set(Scalar.SLIDING, Math.max(0, cell.get(Scalar.SLIDING) - 1));
            end = creep(cell, time, end);
        } else {
            end = solve(cell, time, end, stop, shortest);
        }
        finish(cell, cellInputs, time, end, end == stop);
    }

    private void begin(CellRecord cell, double time) {
        System.arraycopy(cell.values, cell.vector(CellRecord.LAST), radau.start, 0, count);
        int peaks = cell.vector(CellRecord.PEAK);
        if (delays != null) {
            delays.begin(cell, time, constants);
        }
        radau.begin(time, constants);
        for (int i = equations.rooted.nextSetBit(0); i >= 0; i = equations.rooted.nextSetBit(i + 1)) {
            if (radau.start[i] < 0 && -radau.start[i] < negligible * cell.values[peaks + i]) {
                liftToZero(i, time);
            }
        }
        for (int i = 0; i < count; i++) {
            double peak = Math.max(cell.values[peaks + i], Math.abs(radau.start[i]));
            cell.values[peaks + i] = peak > 0 ? peak : UNKNOWN_PEAK;
            radau.floors[i] =
                    equations.proportional.get(i) || equations.rooted.get(i) ? 1e-280 : floor * cell.values[peaks + i];
        }
        for (int i = 0; i < 2 * count; i++) {
            double value = i < count ? radau.start[i] : radau.slopes[i - count];
            if (!Double.isFinite(value)) {
                throw failure(
                        time,
                        (i < count ? "'" : "the rate of '") + equations.names.get(i % count) + "' is " + value,
                        "Check the equations, the parameters and the starting values.");
            }
        }
    }

    /** A variable under a root may have passed 0 by no more than its error. It is put back to 0 unless its rate there is negative. */
    private void liftToZero(int variable, double time) {
        double below = radau.start[variable];
        radau.start[variable] = 0;
        radau.begin(time, constants);
        if (radau.slopes[variable] < 0) {
            radau.start[variable] = below;
            radau.begin(time, constants);
        }
    }

    /** Shortens a step until it passes, and returns its end. */
    private double solve(CellRecord cell, double time, double first, double stop, double shortest) {
        radau.contraction = cell.get(Scalar.LAST_ERROR) > 0 ? cell.get(Scalar.CONTRACTION) : 1;
        for (double end = first; ; ) {
            double h = end - time;
            count(cell, time);
            guess(cell, time, h);
            double error = radau.attempt(h, end == stop ? Math.nextDown(stop) : end);
            error = error <= 1 && h > CLOSEST_EVENTS * span && radau.passedPole(end) ? OVER_A_POLE : error;
            if (error <= 1) {
                plan(cell, h, Math.max(error, 1e-8), end == first, end == stop);
                return end;
            }
            if (h <= 1.5 * shortest) {
                return force(cell, time, end);
            }
            if (Double.isNaN(error) && equations.switches > 0) {
                noteFailure(cell);
            }
            double factor = Double.isNaN(error) ? 0.3 : Math.max(0.1, 0.8 / Math.sqrt(Math.sqrt(error)));
            end = time + Math.max(shortest, factor * h);
        }
    }

    /**
     * Takes a step that is too short to shorten. A jump in a rate, or a stiff variable that settles after one, can be
     * crossed so. A variable that runs away can only be followed to an event that stops it, as in a spiking neuron.
     */
    private double force(CellRecord cell, double time, double end) {
        double h = end - time;
        cell.set(Scalar.NEXT_STEP, 10 * h);
        boolean runsAway =
                h > 100 * creepStep(cell) && (cell.get(Scalar.LAST_ERROR) > 0 || radau.diagonal[fastest(cell)] > 0);
        if (!runsAway) {
            return creep(cell, time, end);
        }
        if (equations.jumps.isEmpty()) {
            throw tooFast(cell, time);
        }
        radau.extrapolate(100 * creepStep(cell));
        cell.set(Scalar.LAST_ERROR, 0);
        return end;
    }

    /** Where a rate switches back and forth, as -sign(x) does at 0, an implicit step has no solution, or a switch cuts each step short. */
    private void noteFailure(CellRecord cell) {
        boolean stuck = cell.get(Scalar.FAILURES) >= FAILURES_BEFORE_SLIDING;
        cell.set(Scalar.FAILURES, stuck ? 0 : cell.get(Scalar.FAILURES) + 1);
        cell.set(Scalar.SLIDING, stuck ? SLIDING_STEPS : cell.get(Scalar.SLIDING));
    }

    private double creep(CellRecord cell, double time, double end) {
        count(cell, time);
        radau.creep(Math.max(end - time, 1e-100));
        cell.set(Scalar.LAST_ERROR, 0);
        return end;
    }

    /** The time in which the fastest variable moves by a small share of its magnitude. */
    private double creepStep(CellRecord cell) {
        int i = fastest(cell);
        return CREEP * cell.values[cell.vector(CellRecord.PEAK) + i] / Math.abs(radau.slopes[i]);
    }

    private int fastest(CellRecord cell) {
        int peaks = cell.vector(CellRecord.PEAK);
        int fastest = 0;
        for (int i = 1; i < count; i++) {
            boolean faster = Math.abs(radau.slopes[i]) / cell.values[peaks + i]
                    > Math.abs(radau.slopes[fastest]) / cell.values[peaks + fastest];
            fastest = faster ? i : fastest;
        }
        return fastest;
    }

    private void count(CellRecord cell, double time) {
        cell.set(Scalar.ATTEMPTS, cell.get(Scalar.ATTEMPTS) + 1);
        if (cell.get(Scalar.ATTEMPTS) >= ATTEMPTS_FOR_HEADWAY) {
            if (time - cell.get(Scalar.MARK) < LEAST_HEADWAY * span) {
                throw failure(
                        time,
                        ATTEMPTS_FOR_HEADWAY + " steps have gained only "
                                + Numbers.text(Numbers.tidy(time - cell.get(Scalar.MARK))) + ", and '"
                                + equations.names.get(fastest(cell)) + "' moves fastest",
                        "If the model is meant to be so fast, give its file a shorter total; else check its rate.");
            }
            cell.set(Scalar.ATTEMPTS, 0);
            cell.set(Scalar.MARK, time);
        }
    }

    /** Starts Newton's method from the last step's cubic. */
    private void guess(CellRecord cell, double time, double h) {
        boolean smooth = cell.get(Scalar.LAST_ERROR) > 0;
        for (int stage = 0; stage < 3; stage++) {
            double share = cell.share(time + Radau.NODES[stage] * h);
            double[] change = radau.changes[stage];
            for (int i = 0; i < count; i++) {
                change[i] = smooth ? cell.onCubic(i, share) - radau.start[i] : 0;
            }
        }
    }

    /** Chooses the next step, with Gustafsson's allowance for an error that is on the rise. */
    private void plan(CellRecord cell, double h, double error, boolean atOnce, boolean cutShort) {
        double factor = 0.85 / Math.sqrt(Math.sqrt(error));
        if (cell.get(Scalar.LAST_ERROR) > 0 && !cutShort) {
            double trend = Math.max(0.01, cell.get(Scalar.LAST_ERROR)) / error;
            factor *= Math.min(1, h / cell.get(Scalar.LENGTH) * Math.sqrt(Math.sqrt(trend)));
        }
        double next = h * Math.max(0.2, Math.min(!atOnce ? 1 : error < 1e-6 ? 20 : 6, factor));
        cell.set(Scalar.NEXT_STEP, cutShort && factor > 1 ? Math.max(next, cell.get(Scalar.NEXT_STEP)) : next);
        cell.set(Scalar.LAST_ERROR, error);
        cell.set(Scalar.CONTRACTION, radau.contraction);
        if (h > 30 * FIRST_STEP * span) {
            cell.set(Scalar.FAILURES, 0);
        }
    }

    /** Stores the step, and cuts it short at its first event. */
    private void finish(CellRecord cell, CellInputs cellInputs, double time, double planned, boolean atStop) {
        System.arraycopy(radau.start, 0, cell.values, cell.vector(CellRecord.CUBIC), count);
        for (int power = 0; power < 3; power++) {
            System.arraycopy(radau.cubic[power], 0, cell.values, cell.vector(CellRecord.CUBIC + 1 + power), count);
        }
        cell.set(Scalar.START, time);
        cell.set(Scalar.LENGTH, planned - time);
        boolean sliding = cell.get(Scalar.SLIDING) > 0;
        double end =
                events.locate(cell, time, delays == null ? planned : delays.accept(cell, planned), constants, !sliding);
        double share = cell.share(end);
        for (int i = 0; i < count; i++) {
            state[i] = cell.onCubic(i, share);
        }
        if (atStop && end == planned) {
            cellInputs.impose(end, state);
        }
        StateEvent fired = events.fire(end, state);
        if (fired != null) {
            noteEvent(cell, fired, end);
        } else if (end < planned && end - time < FIRST_STEP * span) {
            noteFailure(cell);
        }
        if (fired != null || atStop || end < planned) {
            // A pulse may start here from a rate of 0, as t exp(-t) does, and a long step would see none of it.
            cell.set(Scalar.NEXT_STEP, Math.min(cell.get(Scalar.NEXT_STEP), FIRST_STEP * span));
        }
        if (fired != null || atStop || end < planned || equations.hasZeroEvents()) {
            cell.set(Scalar.LAST_ERROR, 0);
        }
        System.arraycopy(state, 0, cell.values, cell.vector(CellRecord.LAST), count);
        cell.set(Scalar.END, end);
        if (delays != null) {
            delays.close(cell, state, atStop || end < planned);
        }
    }

    /** Events that come ever sooner, as a ball's bounces do, would in the end be missed. */
    private void noteEvent(CellRecord cell, StateEvent event, double time) {
        double since = time - cell.get(Scalar.LAST_EVENT);
        double crowded = since < CLOSEST_EVENTS * span ? cell.get(Scalar.CROWDED) + 1 : 0;
        if (crowded > equations.jumps.size()) {
            throw new AbubuException(event.place()
                    .warning("this event fires ever more often, and the run cannot pass t = "
                            + Numbers.text(Numbers.tidy(time))
                            + "; give the model a state of rest, or give a step with --dt"));
        }
        cell.set(Scalar.CROWDED, crowded);
        cell.set(Scalar.LAST_EVENT, time);
        cell.set(Scalar.NEXT_STEP, Math.min(cell.get(Scalar.NEXT_STEP), 0.01 * since));
    }

    private AbubuException tooFast(CellRecord cell, double time) {
        int i = fastest(cell);
        return failure(
                time,
                "'" + equations.names.get(i) + "' is " + Numbers.floatText((float) radau.start[i])
                        + " and changes faster than any step can follow",
                "The solution may blow up there; check the equations and the parameters.");
    }

    private static AbubuException failure(double time, String cause, String advice) {
        return new AbubuException(
                "the run cannot go on at t = " + Numbers.floatText((float) time) + ": " + cause + ". " + advice);
    }
}
