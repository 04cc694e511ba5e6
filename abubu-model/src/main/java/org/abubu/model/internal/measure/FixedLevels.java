package org.abubu.model.internal.measure;

/** Follows a cell through two given levels, by the rules of crossings.frag. With {@code latest}, each beat replaces the last. */
public record FixedLevels(double activation, double recovery, boolean latest) implements CellFollower {
    // The places in a cell's state.
    private static final int VALUE = 0;
    private static final int ACTIVATED = 1;
    private static final int ROSE = 2;
    private static final int DURATION = 3;

    @Override
    public int size() {
        return DURATION + 1;
    }

    @Override
    public void start(double[] state, int at, double time, double value) {
        state[at + VALUE] = value;
        state[at + ACTIVATED] = time == 0 && value >= activation ? 0 : Double.NaN;
        state[at + ROSE] = time == 0 && value >= recovery ? 0 : Double.NaN;
        state[at + DURATION] = Double.NaN;
    }

    @Override
    public void follow(double[] state, int at, double earlier, double time, double value) {
        double before = state[at + VALUE];
        state[at + VALUE] = value;
        if ((before < activation) != (value < activation) || (before < recovery) != (value < recovery)) {
            cross(state, at, earlier, time, before);
        }
    }

    /** Few cells cross a level in any one sample, so this is kept out of the loop over the cells. */
    private void cross(double[] state, int at, double earlier, double time, double before) {
        double value = state[at + VALUE];
        double pace = (time - earlier) / (value - before);
        if (before < activation && value >= activation && (latest || Double.isNaN(state[at + ACTIVATED]))) {
            state[at + ACTIVATED] = earlier + pace * (activation - before);
        }
        if (before < recovery && value >= recovery) {
            state[at + ROSE] = earlier + pace * (recovery - before);
        }
        if (before >= recovery && value < recovery && (latest || Double.isNaN(state[at + DURATION]))) {
            double rose = state[at + ROSE];
            double activated = state[at + ACTIVATED];
            // A bump that passes the recovery level but never activates is no beat.
            if (rose >= 0 && (activated >= rose || recovery > activation || (!latest && activated >= 0))) {
                state[at + DURATION] = earlier + pace * (recovery - before) - rose;
            }
        }
    }

    @Override
    public double activation(double[] state, int at) {
        return state[at + ACTIVATED];
    }

    @Override
    public double duration(double[] state, int at) {
        return state[at + DURATION];
    }
}
