package org.abubu.model.internal.measure;

import java.util.Arrays;
import org.abubu.sim.Series;

/** Turns the samples of one cell into the rows of a table of {@link Beats}. */
public abstract class BeatFinder {
    /** The finder's own numbers, and then the previous beat's activation, fall and duration. NaN stands for none. */
    final double[] state;

    private final Series table;

    BeatFinder(int ownNumbers, Series table) {
        this.table = table;
        state = new double[ownNumbers + 3];
        Arrays.fill(state, Double.NaN);
    }

    /** Forgets all samples. */
    public final void clear() {
        Arrays.fill(state, Double.NaN);
    }

    public abstract void follow(double time, double value);

    final void addBeat(double activated, double rose, double fell, double peak) {
        int last = state.length - 3;
        double apd = fell - rose;
        table.add(activated, activated - state[last], apd, rose - state[last + 1], apd - state[last + 2], peak);
        state[last] = activated;
        state[last + 1] = fell;
        state[last + 2] = apd;
    }
}
