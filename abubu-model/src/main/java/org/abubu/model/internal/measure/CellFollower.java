package org.abubu.model.internal.measure;

/**
 * Follows one cell through its beats, a sample at a time. A follower keeps no state itself: a cell's state is a stretch of
 * an array that starts at {@code at}, so that one follower serves many cells and a checkpoint can hold them.
 */
public interface CellFollower {
    /** Returns how many numbers a cell's state has. */
    int size();

    /** Takes the first sample. A cell that is excited then counts as activated only if the time is 0. */
    void start(double[] state, int at, double time, double value);

    /** Takes a sample at {@code time}. The previous sample was at {@code earlier}. */
    void follow(double[] state, int at, double earlier, double time, double value);

    /** As {@link #follow} for {@code count} cells, whose states lie one after another. */
    default void followAll(double[] state, int at, double earlier, double time, double[] values, int count) {
        for (int i = 0, size = size(); i < count; i++) {
            follow(state, at + i * size, earlier, time, values[i]);
        }
    }

    /** Returns the time of the first or the latest activation, or NaN. */
    double activation(double[] state, int at);

    /** Returns the duration of the first or the latest whole beat, or NaN. */
    double duration(double[] state, int at);
}
