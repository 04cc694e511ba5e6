package org.abubu.model.internal.measure;

import java.util.Arrays;

/**
 * Follows a membrane potential in mV, and measures each beat against its own rest and peak: its duration is APD90, the
 * time above peak - 0.9 (peak - rest). own-levels.frag has the same rules for the device, and docs/measurements.md
 * states them.
 *
 * <p>That level is known only after the upstroke has passed it. So a ladder of rungs above the rest keeps the time at
 * which the cell last rose through each, and the crossing is interpolated between two of them. A short trail of marks
 * does the same on the way down, for a beat that ends at another rest than it began.
 */
public final class OwnLevels implements CellFollower {
    /** Is called as each beat ends. */
    @FunctionalInterface
    public interface Listener {
        /** The beat was above its level from {@code rose} to {@code fell}. {@code fell} is NaN if the next beat cut it short. */
        void ended(double activated, double rose, double fell, double peak);
    }

    // Potentials and their differences, in mV.
    static final double ACTIVATION = -40;
    static final double LEAST_RISE = 30;
    static final double EXCITED_START = -30;
    static final double EXCITABLE = -50;
    private static final double STRAY_BELOW = 10;
    private static final double STRAY_ABOVE = 5;
    private static final double LADDER_HEIGHT = 20;
    static final double MARK_SPACING = 5;

    /** Stands for a rest that has not been seen. The levels that follow from it are never reached. */
    private static final double UNSEEN = -1e4;

    // In mV/ms: the slope below which a cell is still, and the speed at which its rest then follows it upwards.
    static final double STILL = 0.005;
    private static final double CATCH_UP = 1;

    // The ms after its last mark at which a still cell has settled, with a known rest and without one.
    static final double SETTLING = 100;
    static final double FIRST_SETTLING = 20;

    // The phases. In the first three the cell waits for a beat, and its rest is its starting value (STARTING), follows
    // its value (RESTING) or is unknown (UNSURE). A RECOVERING cell has repolarised so far that another rise is a new
    // beat.
    static final int STARTING = 0;
    static final int RESTING = 1;
    static final int UNSURE = 2;
    static final int EXCITED = 3;
    static final int RECOVERING = 4;

    // The places in a cell's state. LOW is the least value since the peak, and between beats the rest for the next.
    static final int VALUE = 0;
    static final int PHASE = 1;
    static final int LOW = 2;
    static final int REST = 3;
    static final int PEAK = 4;
    static final int ACTIVATED = 5;
    private static final int ROSE = 6;
    private static final int KEPT_ACTIVATION = 7;
    private static final int KEPT_DURATION = 8;
    private static final int TRAIL = 9;
    private static final int MARKS = 4;
    private static final int LADDER = TRAIL + MARKS;

    // Grids of up to this many cells get the fine ladder. That covers every ensemble of a sweep.
    static final int FEW_CELLS = 128 * 128;
    private static final int FINE_RUNGS = 160;
    private static final int COARSE_RUNGS = 16;

    private final int rungs;
    private final double rungsPerMillivolt;
    private final double millisecondsPerUnit;
    private final boolean latest;
    private final Listener listener;

    /**
     * Makes a follower.
     *
     * @param cells the number of cells that it will follow, which decides how much each may keep
     * @param latest whether each beat replaces the one before as the cell's activation and duration
     */
    public OwnLevels(int cells, double millisecondsPerUnit, boolean latest, Listener listener) {
        rungs = cells <= FEW_CELLS ? FINE_RUNGS : COARSE_RUNGS;
        rungsPerMillivolt = rungs / LADDER_HEIGHT;
        this.millisecondsPerUnit = millisecondsPerUnit;
        this.latest = latest;
        this.listener = listener;
    }

    @Override
    public int size() {
        return LADDER + rungs;
    }

    @Override
    public void start(double[] state, int at, double time, double value) {
        Arrays.fill(state, at, at + size(), time);
        state[at + VALUE] = value;
        state[at + PHASE] = time == 0 ? STARTING : UNSURE;
        state[at + LOW] = value;
        state[at + KEPT_ACTIVATION] = Double.NaN;
        state[at + KEPT_DURATION] = Double.NaN;
        if (value >= (time == 0 ? EXCITED_START : ACTIVATION)) {
            begin(state, at, time == 0 ? 0 : Double.NaN, UNSEEN, time);
        }
    }

    @Override
    public void follow(double[] state, int at, double earlier, double time, double value) {
        double before = state[at + VALUE];
        state[at + VALUE] = value;
        if (state[at + PHASE] >= EXCITED) {
            repolarise(state, at, earlier, time, before);
        } else {
            findRest(state, at, (time - earlier) * millisecondsPerUnit, before);
        }
        if (value > before && state[at + PHASE] != EXCITED) {
            rise(state, at, earlier, time, before);
        }
    }

    static void findRest(double[] state, int at, double milliseconds, double before) {
        double value = state[at + VALUE];
        double low = state[at + LOW];
        boolean still = Math.abs(value - before) < STILL * milliseconds;
        if (state[at + PHASE] == RESTING) {
            state[at + LOW] = Math.min(value, still ? low + CATCH_UP * milliseconds : low);
        } else if (state[at + PHASE] == UNSURE
                ? still || value < before
                : value < low - STRAY_BELOW || (still && value > low + STRAY_ABOVE)) {
            state[at + PHASE] = RESTING;
            state[at + LOW] = value;
        }
    }

    /** Notes the rungs that a rising cell has passed, and starts a beat if it has risen far enough. */
    private void rise(double[] state, int at, double earlier, double time, double before) {
        double value = state[at + VALUE];
        double low = state[at + LOW];
        int passed = (int) Math.min(rungs, (value - low) * rungsPerMillivolt);
        for (int rung = (int) Math.max(0, (before - low) * rungsPerMillivolt); rung < passed; rung++) {
            state[at + LADDER + rung] = crossing(low + (rung + 1) / rungsPerMillivolt, earlier, time, before, value);
        }
        double threshold = Math.max(ACTIVATION, low + LEAST_RISE);
        if (value >= threshold) {
            double rest = state[at + PHASE] == UNSURE ? UNSEEN : low;
            if (state[at + PHASE] == RECOVERING) {
                boolean cutShort = state[at + REST] != UNSEEN;
                end(state, at, state[at + ROSE], cutShort ? Double.NaN : fallToLow(state, at));
            }
            begin(state, at, crossing(threshold, earlier, time, before, value), rest, time);
        }
    }

    private void begin(double[] state, int at, double activated, double rest, double time) {
        state[at + PHASE] = EXCITED;
        state[at + ACTIVATED] = activated;
        state[at + REST] = rest;
        if (latest || Double.isNaN(state[at + KEPT_ACTIVATION])) {
            state[at + KEPT_ACTIVATION] = activated;
        }
        reachPeak(state, at, time);
    }

    private static void reachPeak(double[] state, int at, double time) {
        state[at + PEAK] = state[at + VALUE];
        state[at + LOW] = state[at + VALUE];
        Arrays.fill(state, at + TRAIL, at + TRAIL + MARKS, time);
    }

    private void repolarise(double[] state, int at, double earlier, double time, double before) {
        double value = state[at + VALUE];
        if (state[at + PHASE] == EXCITED && value > state[at + PEAK]) {
            reachPeak(state, at, time);
        } else if (value < state[at + LOW]) {
            descend(state, at, earlier, time, before);
        }
        double rest = state[at + REST];
        double amplitude = state[at + PEAK] - rest;
        if (state[at + PHASE] == EXCITED) {
            if (value >= Math.max(EXCITABLE, rest + amplitude / 4)) {
                return;
            }
            state[at + PHASE] = RECOVERING;
            state[at + ROSE] = rest == UNSEEN ? state[at + ACTIVATED] : riseThrough(state, at, amplitude / 10);
        }
        double level = rest + amplitude / 10;
        if (value < level) {
            end(state, at, state[at + ROSE], crossing(level, earlier, time, before, value));
        } else if (Math.abs(value - before) < STILL * (time - earlier) * millisecondsPerUnit
                && (time - state[at + TRAIL]) * millisecondsPerUnit > (rest == UNSEEN ? FIRST_SETTLING : SETTLING)) {
            end(state, at, state[at + ACTIVATED], fallToLow(state, at));
        }
    }

    /** Takes a new least value. The trail keeps the times of the fall through the marks above it, the lowest first. */
    private static void descend(double[] state, int at, double earlier, double time, double before) {
        double value = state[at + VALUE];
        double below = Math.floor(value / MARK_SPACING);
        int passed = (int) (Math.floor(state[at + LOW] / MARK_SPACING) - below);
        for (int mark = MARKS - 1; passed > 0 && mark >= 0; mark--) {
            state[at + TRAIL + mark] = mark < passed
                    ? crossing((below + 1 + mark) * MARK_SPACING, earlier, time, before, value)
                    : state[at + TRAIL + mark - passed];
        }
        state[at + LOW] = value;
    }

    /** Returns the time at which the upstroke passed a height above the rest. */
    private double riseThrough(double[] state, int at, double height) {
        double time = interpolate(state, at + LADDER, rungs, height * rungsPerMillivolt - 1);
        return Math.min(time, state[at + ACTIVATED]);
    }

    /** Returns the time at which the cell had fallen nine tenths of the way from its peak to its least value since. */
    private static double fallToLow(double[] state, int at) {
        double low = state[at + LOW];
        double level = low + (state[at + PEAK] - low) / 10;
        return interpolate(state, at + TRAIL, MARKS, level / MARK_SPACING - Math.floor(low / MARK_SPACING) - 1);
    }

    private void end(double[] state, int at, double rose, double fell) {
        state[at + PHASE] = RESTING;
        if (Double.isNaN(state[at + ACTIVATED])) {
            return; // The beat was under way when the measurement began.
        }
        if (!Double.isNaN(fell) && (latest || Double.isNaN(state[at + KEPT_DURATION]))) {
            state[at + KEPT_DURATION] = fell - rose;
        }
        listener.ended(state[at + ACTIVATED], rose, fell, state[at + PEAK]);
    }

    private static double interpolate(double[] state, int first, int count, double place) {
        int lower = Math.max(0, Math.min(count - 2, (int) place));
        return state[first + lower] + (place - lower) * (state[first + lower + 1] - state[first + lower]);
    }

    static double crossing(double level, double earlier, double time, double before, double value) {
        return earlier + (time - earlier) * (level - before) / (value - before);
    }

    @Override
    public double activation(double[] state, int at) {
        return state[at + KEPT_ACTIVATION];
    }

    @Override
    public double duration(double[] state, int at) {
        return state[at + KEPT_DURATION];
    }
}
