package org.abubu.model.internal.measure;

import static org.abubu.model.internal.measure.OwnLevels.ACTIVATED;
import static org.abubu.model.internal.measure.OwnLevels.EXCITED;
import static org.abubu.model.internal.measure.OwnLevels.LOW;
import static org.abubu.model.internal.measure.OwnLevels.PEAK;
import static org.abubu.model.internal.measure.OwnLevels.PHASE;
import static org.abubu.model.internal.measure.OwnLevels.RECOVERING;
import static org.abubu.model.internal.measure.OwnLevels.REST;
import static org.abubu.model.internal.measure.OwnLevels.RESTING;
import static org.abubu.model.internal.measure.OwnLevels.STARTING;
import static org.abubu.model.internal.measure.OwnLevels.UNSURE;
import static org.abubu.model.internal.measure.OwnLevels.VALUE;
import static org.abubu.model.internal.measure.OwnLevels.crossing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds where each beat of a cell begins and ends, and measures its upstroke. The beats are those of {@link OwnLevels},
 * or of {@link BeatsAtLevels} if levels are given. beat-phases.frag has the same rules for the device.
 *
 * <p>The rungs of its ladder lie in geometric progression, at heights that are multiples of the distance from the rest
 * to the activation level. So one ladder serves every unit, and every share of the amplitude.
 */
final class BeatPhases {
    /** The shares of the amplitude that are left at 30, 50 and 90% repolarisation. */
    static final double[] LEFT = {0.7, 0.5, 0.1};

    // The places that follow those of OwnLevels. REST is NaN if the beat began before a rest was seen.
    /** The time of the peak, or of the last fall through a multiple of 5 mV. */
    private static final int MARKED = ACTIVATED + 1;
    /** The greatest slope since the cell last fell. */
    private static final int STEEPEST = MARKED + 1;

    static final int UPSTROKE = STEEPEST + 1;
    /** The times of the rise through each of the three levels. */
    static final int ROSE = UPSTROKE + 1;

    private static final int LADDER = ROSE + LEFT.length;

    private static final double LOWEST_RUNG = 0.1;
    private static final double HIGHEST_RUNG = 7;
    private static final int FINE_RUNGS = 128;
    private static final int COARSE_RUNGS = 16;

    private final BeatRules rules;
    private final double @Nullable [] levels;
    private final double[] rungs;
    private final double rungsPerLog;

    BeatPhases(BeatRules rules, int cells) {
        this.rules = rules;
        levels = rules.levels;
        rungs = new double[cells <= OwnLevels.FEW_CELLS ? FINE_RUNGS : COARSE_RUNGS];
        rungsPerLog = (rungs.length - 1) / Math.log(HIGHEST_RUNG / LOWEST_RUNG);
        Arrays.setAll(rungs, rung -> LOWEST_RUNG * Math.exp(rung / rungsPerLog));
    }

    int size() {
        return LADDER + rungs.length;
    }

    /** Takes the first sample, and returns whether the cell is in a beat. */
    boolean start(double[] state, int at, double time, double value) {
        Arrays.fill(state, at, at + size(), time);
        boolean excited =
                value >= (levels != null ? levels[0] : time == 0 ? OwnLevels.EXCITED_START : OwnLevels.ACTIVATION);
        state[at + PHASE] = excited ? EXCITED : time != 0 ? UNSURE : levels == null ? STARTING : RESTING;
        state[at + VALUE] = value;
        state[at + LOW] = value;
        state[at + PEAK] = value;
        state[at + REST] = Double.NaN;
        state[at + STEEPEST] = 0;
        state[at + UPSTROKE] = 0;
        return excited;
    }

    /** Takes a sample, with the greatest slope since the last, and returns whether a beat has begun. */
    boolean follow(double[] state, int at, double earlier, double time, double value, double slope) {
        double before = state[at + VALUE];
        state[at + VALUE] = value;
        state[at + STEEPEST] = value > before ? Math.max(state[at + STEEPEST], slope) : 0;
        if (state[at + PHASE] >= EXCITED) {
            continueBeat(state, at, earlier, time, before);
        } else if (levels == null) {
            OwnLevels.findRest(state, at, (time - earlier) * rules.milliseconds, before);
        } else if (value <= before) {
            state[at + PHASE] = RESTING;
            state[at + LOW] = Math.min(state[at + LOW], value);
        }
        if (!(value > before) || state[at + PHASE] == EXCITED) {
            return false;
        }
        double low = state[at + LOW];
        climb(state, at, low, before, earlier, time, before);
        if (value < threshold(low)) {
            return false;
        }
        state[at + REST] = state[at + PHASE] == UNSURE ? Double.NaN : low;
        state[at + PHASE] = EXCITED;
        state[at + ACTIVATED] = crossing(threshold(low), earlier, time, before, value);
        state[at + UPSTROKE] = state[at + STEEPEST];
        reachPeak(state, at, time);
        return true;
    }

    private double threshold(double rest) {
        return levels != null ? levels[0] : Math.max(OwnLevels.ACTIVATION, rest + OwnLevels.LEAST_RISE);
    }

    private void continueBeat(double[] state, int at, double earlier, double time, double before) {
        double value = state[at + VALUE];
        double rest = state[at + REST];
        boolean excited = state[at + PHASE] == EXCITED;
        if (excited && !rules.isLate(time - state[at + ACTIVATED])) {
            state[at + UPSTROKE] = Math.max(state[at + UPSTROKE], state[at + STEEPEST]);
        }
        if (excited && value > state[at + PEAK]) {
            climb(state, at, rest, state[at + PEAK], earlier, time, before);
            reachPeak(state, at, time);
        } else if (value < state[at + LOW]) {
            double mark = (Math.floor(value / OwnLevels.MARK_SPACING) + 1) * OwnLevels.MARK_SPACING;
            if (mark <= state[at + LOW]) {
                state[at + MARKED] = crossing(mark, earlier, time, before, value);
            }
            state[at + LOW] = value;
        }
        double amplitude = state[at + PEAK] - rest;
        if (excited) {
            boolean excitable = levels != null
                    ? value < Math.min(levels[0], levels[1])
                    : value < OwnLevels.EXCITABLE || value < rest + amplitude / 4;
            if (!excitable) {
                return;
            }
            state[at + PHASE] = RECOVERING;
        }
        double settling = Double.isNaN(rest) ? OwnLevels.FIRST_SETTLING : OwnLevels.SETTLING;
        boolean settled = levels != null
                ? Double.isNaN(rest)
                : Math.abs(value - before) < OwnLevels.STILL * (time - earlier) * rules.milliseconds
                        && (time - state[at + MARKED]) * rules.milliseconds > settling;
        if (settled || value < level(state, at, LEFT.length - 1)) {
            state[at + PHASE] = RESTING;
        }
    }

    /** Returns the present beat's level of 30, 50 or 90% repolarisation, by its place in {@link #LEFT}. */
    static double level(double[] state, int at, int which) {
        return state[at + REST] + LEFT[which] * (state[at + PEAK] - state[at + REST]);
    }

    /** Notes the rungs above a rest that lie between {@code from} and the present value. */
    private void climb(double[] state, int at, double rest, double from, double earlier, double time, double before) {
        double value = state[at + VALUE];
        double unit = threshold(rest) - rest;
        if (value - rest >= LOWEST_RUNG * unit) {
            for (int rung = below((from - rest) / unit); rung < rungs.length; rung++) {
                double height = rest + unit * rungs[rung];
                if (height > value) {
                    break;
                }
                if (height > from) {
                    state[at + LADDER + rung] = crossing(height, earlier, time, before, value);
                }
            }
        }
    }

    /** Returns the lower of the two rungs that are nearest to a height. */
    private int below(double height) {
        return Math.max(0, Math.min(rungs.length - 2, (int) (Math.log(height / LOWEST_RUNG) * rungsPerLog)));
    }

    private void reachPeak(double[] state, int at, double time) {
        double rest = state[at + REST];
        state[at + PEAK] = state[at + VALUE];
        state[at + LOW] = state[at + VALUE];
        state[at + MARKED] = time;
        for (int i = 0; i < LEFT.length; i++) {
            double height = Math.min(HIGHEST_RUNG, (level(state, at, i) - rest) / (threshold(rest) - rest));
            int rung = below(height);
            int lower = at + LADDER + rung;
            state[at + ROSE + i] = crossing(height, state[lower], state[lower + 1], rungs[rung], rungs[rung + 1]);
        }
    }
}
