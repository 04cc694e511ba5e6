package org.abubu.model.internal.measure;

import java.util.function.Consumer;
import org.abubu.sim.Observation;

/** Finds one cell's beats by their crossings of two given levels. */
public final class BeatsAtLevels extends BeatFinder {
    /** Only this finder stores a state of this name, so the name shows which finder wrote a checkpoint. */
    public static final String STATE = "beat";

    // The places in the detector's state.
    private static final int TIME = 0;
    private static final int VALUE = 1;
    private static final int ROSE = 2;
    private static final int ACTIVATED = 3;
    private static final int PEAK = 4;

    private final double[] levels;

    BeatsAtLevels(Observation observation, double[] levels, Consumer<double[]> sink) {
        super(PEAK + 1, sink);
        this.levels = levels;
        observation.state(STATE, state);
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
            if (!Double.isNaN(fell - state[ROSE] + state[ACTIVATED])) {
                addBeat(state[ACTIVATED], state[ROSE], fell, state[PEAK]);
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
