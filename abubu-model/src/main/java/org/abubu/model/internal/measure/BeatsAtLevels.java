package org.abubu.model.internal.measure;

import java.util.Arrays;
import org.abubu.sim.Observation;
import org.abubu.sim.Series;

/** Finds one cell's beats by their crossings of two given levels. */
public final class BeatsAtLevels implements BeatFinder {
    /** Only this finder stores a state of this name, so the name shows which finder wrote a checkpoint. */
    public static final String STATE = "beat";

    // The places in the detector's state.
    private static final int TIME = 0;
    private static final int VALUE = 1;
    private static final int ROSE = 2;
    private static final int ACTIVATED = 3;
    private static final int PEAK = 4;
    private static final int LAST_ACTIVATED = 5;
    private static final int LAST_FELL = 6;
    private static final int LAST_APD = 7;

    private final double[] state = new double[LAST_APD + 1];
    private final double[] levels;
    private final Series table;

    public BeatsAtLevels(Observation observation, double[] levels, Series table) {
        this.levels = levels;
        this.table = table;
        observation.state(STATE, state);
        Arrays.fill(state, Double.NaN);
    }

    @Override
    public void clear() {
        Arrays.fill(state, Double.NaN);
    }

    @Override
    public void follow(double time, double value) {
        double before = state[VALUE];
        boolean opening = Double.isNaN(before) && time == 0;
        if (value >= levels[1] && (before < levels[1] || opening)) {
            state[ROSE] = crossing(time, value, levels[1]);
            state[PEAK] = value;
        }
        if (value >= levels[0] && (before < levels[0] || opening) && Double.isNaN(state[ACTIVATED])) {
            state[ACTIVATED] = crossing(time, value, levels[0]);
        }
        state[PEAK] = Math.max(state[PEAK], value);
        if (before >= levels[1] && value < levels[1]) {
            double fell = crossing(time, value, levels[1]);
            double apd = fell - state[ROSE];
            if (!Double.isNaN(apd + state[ACTIVATED])) {
                table.add(
                        state[ACTIVATED],
                        state[ACTIVATED] - state[LAST_ACTIVATED],
                        apd,
                        state[ROSE] - state[LAST_FELL],
                        apd - state[LAST_APD],
                        state[PEAK]);
                state[LAST_ACTIVATED] = state[ACTIVATED];
                state[LAST_FELL] = fell;
                state[LAST_APD] = apd;
            }
        }
        if (value < Math.min(levels[0], levels[1])) {
            state[ACTIVATED] = Double.NaN;
        }
        state[TIME] = time;
        state[VALUE] = value;
    }

    private double crossing(double time, double value, double level) {
        double share = (value - level) / (value - state[VALUE]);
        return Double.isNaN(share) ? time : time - share * (time - state[TIME]);
    }
}
