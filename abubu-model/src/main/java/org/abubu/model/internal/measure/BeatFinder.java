package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.function.Consumer;

/** Turns the samples of one cell into the first six columns of a table of {@link Beats}. */
public abstract class BeatFinder {
    /** The finder's own numbers, and then the previous beat's activation, fall and duration. NaN stands for none. */
    final double[] state;

    private final Consumer<double[]> sink;

    BeatFinder(int ownNumbers, Consumer<double[]> sink) {
        this.sink = sink;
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
        sink.accept(timing(activated, rose, apd, peak));
        state[last] = activated;
        state[last + 1] = fell;
        state[last + 2] = apd;
    }

    /** Returns the columns of a beat that has not ended. */
    final double[] unfinished(double activated, double peak) {
        return timing(activated, Double.NaN, Double.NaN, peak);
    }

    private double[] timing(double activated, double rose, double apd, double peak) {
        int last = state.length - 3;
        return new double[] {
            activated, activated - state[last], apd, rose - state[last + 1], apd - state[last + 2], peak
        };
    }
}
