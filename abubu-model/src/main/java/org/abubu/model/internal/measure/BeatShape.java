package org.abubu.model.internal.measure;

import static org.abubu.model.internal.measure.OwnLevels.ACTIVATED;
import static org.abubu.model.internal.measure.OwnLevels.EXCITED;
import static org.abubu.model.internal.measure.OwnLevels.PEAK;
import static org.abubu.model.internal.measure.OwnLevels.PHASE;
import static org.abubu.model.internal.measure.OwnLevels.VALUE;
import static org.abubu.model.internal.measure.OwnLevels.crossing;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * Follows the {@linkplain BeatRules#BIOMARKERS biomarkers} of a cell's latest beat. As with a {@link CellFollower}, a
 * cell's state is a stretch of an array. beat-shape.frag has the same rules for the device, and docs/measurements.md
 * states them.
 */
final class BeatShape {
    // The places of the biomarkers, with which a state starts. The three durations come first.
    static final int APD90 = 2;
    static final int REST = 3;
    private static final int AMPLITUDE = 4;
    private static final int UPSTROKE = 5;
    private static final int CA_AMPLITUDE = 6;
    private static final int CA_DURATION = 7;
    static final int EADS = 8;
    static final int FAILED = 9;
    static final int COUNT = 10;

    /** The least value of the present fall, or the greatest of the present rise. */
    private static final int TURN = COUNT;

    private static final int COURSE = TURN + 1;
    private static final int CALCIUM = COURSE + 1;
    private static final int CA_START = CALCIUM + 1;
    private static final int PHASES = CA_START + 1;

    // The courses. An upstroke, a dome and a stimulus are RISING.
    private static final int FALLING = 0;
    private static final int RISING = 1;
    private static final int EAD = 2;

    /** The share of the amplitude by which a cell must turn back, for its course to change. */
    private static final double WOBBLE = 0.01;

    /** A rise of this share of the amplitude in a ms is a stimulus: an afterdepolarisation is several times slower. */
    private static final double STIMULATED = 0.08;

    /** In mV. It stands for the amplitude of a beat whose rest was not seen. */
    private static final double USUAL_AMPLITUDE = 100;

    private final BeatRules rules;
    private final BeatPhases phases;
    private final ObjIntConsumer<double[]> closing;

    /** @param closing gets a cell's state, which then holds the last word on a beat, as the next beat begins */
    BeatShape(BeatRules rules, int cells, ObjIntConsumer<double[]> closing) {
        this.rules = rules;
        this.closing = closing;
        phases = new BeatPhases(rules, cells);
    }

    int size() {
        return PHASES + phases.size();
    }

    /** Takes the first sample. The calcium is NaN in a model that has none. */
    void start(double[] state, int at, double time, double value, double calcium) {
        Arrays.fill(state, at, at + PHASES, Double.NaN);
        state[at + CALCIUM] = calcium;
        if (phases.start(state, at + PHASES, time, value)) {
            begin(state, at, value, Double.NaN);
        }
    }

    /** Takes a sample, with the greatest slope since the sample at {@code earlier}. */
    void follow(double[] state, int at, double earlier, double time, double value, double slope, double calcium) {
        int cell = at + PHASES;
        double before = state[cell + VALUE];
        double phase = state[cell + PHASE];
        boolean unrepolarised = rules.levels == null ? phase >= EXCITED : phase == EXCITED;
        if (phases.follow(state, cell, earlier, time, value, slope)) {
            if (unrepolarised && !Double.isNaN(state[at + REST])) {
                state[at + FAILED] = 1;
            }
            state[at + EADS] -= state[at + COURSE] == EAD && unrepolarised ? 1 : 0; // That rise is the new upstroke.
            closing.accept(state, at);
            double share = (state[cell + ACTIVATED] - earlier) / (time - earlier);
            begin(state, at, value, state[at + CALCIUM] + share * (calcium - state[at + CALCIUM]));
            describe(state, at, earlier, time, before);
        } else if (phase >= EXCITED) {
            describe(state, at, earlier, time, before);
            if (unrepolarised) {
                watchRises(state, at, time - earlier, time, before);
            }
        }
        if (phase >= EXCITED || !isComplete(state, at)) {
            followCalcium(state, at, earlier, time, calcium);
        }
        state[at + CALCIUM] = calcium;
    }

    private static void begin(double[] state, int at, double value, double calcium) {
        Arrays.fill(state, at, at + EADS, Double.NaN);
        state[at + REST] = state[at + PHASES + OwnLevels.REST];
        state[at + EADS] = 0;
        state[at + FAILED] = 0;
        state[at + TURN] = value;
        state[at + COURSE] = RISING;
        state[at + CA_START] = Double.isNaN(state[at + REST]) ? Double.NaN : calcium;
        state[at + CA_AMPLITUDE] = Double.isNaN(state[at + CA_START]) ? Double.NaN : 0;
    }

    /** Each duration ends with the last fall through its level, so a notch or an afterdepolarisation lies within it. */
    private static void describe(double[] state, int at, double earlier, double time, double before) {
        int cell = at + PHASES;
        if (Double.isNaN(state[at + REST])) {
            return;
        }
        double value = state[cell + VALUE];
        state[at + AMPLITUDE] = state[cell + PEAK] - state[at + REST];
        state[at + UPSTROKE] = state[cell + BeatPhases.UPSTROKE];
        for (int i = 0; i <= APD90; i++) {
            double level = BeatPhases.level(state, cell, i);
            if (value < level && before >= level) {
                state[at + i] = crossing(level, earlier, time, before, value) - state[cell + BeatPhases.ROSE + i];
            } else if (value >= level && state[cell + PHASE] == EXCITED) {
                state[at + i] = Double.NaN;
            }
        }
    }

    private void watchRises(double[] state, int at, double elapsed, double time, double before) {
        int cell = at + PHASES;
        double value = state[cell + VALUE];
        double amplitude = !Double.isNaN(state[at + AMPLITUDE])
                ? state[at + AMPLITUDE]
                : rules.levels == null
                        ? USUAL_AMPLITUDE
                        : state[cell + PEAK] - Math.min(rules.levels[0], rules.levels[1]);
        boolean late = rules.isLate(time - state[cell + ACTIVATED]);
        boolean falling = state[at + COURSE] == FALLING;
        double onwards = falling ? state[at + TURN] - value : value - state[at + TURN];
        if (onwards > 0) {
            state[at + TURN] = value;
        } else if (-onwards > WOBBLE * amplitude) {
            state[at + TURN] = value;
            state[at + COURSE] = !falling ? FALLING : late ? EAD : RISING;
            state[at + EADS] += falling && late ? 1 : 0;
        }
        if (late && value - before > STIMULATED * amplitude * elapsed * rules.milliseconds) {
            state[at + FAILED] = 1;
            if (state[at + COURSE] == EAD) {
                state[at + COURSE] = RISING;
                state[at + EADS]--;
            }
        }
    }

    private static void followCalcium(double[] state, int at, double earlier, double time, double calcium) {
        double height = calcium - state[at + CA_START];
        double before = state[at + CALCIUM] - state[at + CA_START];
        double level = state[at + CA_AMPLITUDE] / 10;
        if (height > state[at + CA_AMPLITUDE]) {
            state[at + CA_AMPLITUDE] = height;
            state[at + CA_DURATION] = Double.NaN;
        } else if (height < level && before >= level && level > 0 && Double.isNaN(state[at + CA_DURATION])) {
            state[at + CA_DURATION] = crossing(level, earlier, time, before, height) - activation(state, at);
        }
    }

    /** Returns whether no biomarker of the beat will change. The calcium transient may outlast the action potential. */
    static boolean isComplete(double[] state, int at) {
        return state[at + PHASES + PHASE] < EXCITED
                && (Double.isNaN(state[at + CA_START]) || !Double.isNaN(state[at + CA_DURATION]));
    }

    /** Returns whether the beat has lasted so long that it counts as failed until it does end. */
    boolean isOverdue(double[] state, int at, double time) {
        double phase = state[at + PHASES + PHASE];
        return (rules.levels == null ? phase >= EXCITED : phase == EXCITED)
                && time - activation(state, at) > rules.overdue;
    }

    static double activation(double[] state, int at) {
        return state[at + PHASES + ACTIVATED];
    }

    static double peak(double[] state, int at) {
        return state[at + PHASES + PEAK];
    }

    static double value(double[] state, int at) {
        return state[at + PHASES + VALUE];
    }
}
