package org.abubu.model.internal.measure;

import java.util.Arrays;
import org.abubu.sim.Observation;
import org.abubu.sim.Series;

/** Finds one cell's beats in mV, and measures each against its own rest and peak. */
public final class BeatsAtOwnLevels implements BeatFinder {
    // The places in the history: the time of the last sample, and what the next row needs from the previous beat.
    private static final int TIME = 0;
    private static final int ACTIVATED = 1;
    private static final int FELL = 2;
    private static final int APD = 3;

    private final double[] history = new double[APD + 1];
    private final OwnLevels follower;
    private final double[] cell;

    public BeatsAtOwnLevels(Observation observation, Series table) {
        double[] last = history;
        follower =
                new OwnLevels(1, Measurements.milliseconds(observation.simulation()), false, (t, rose, fell, peak) -> {
                    double apd = fell - rose;
                    table.add(t, t - last[ACTIVATED], apd, rose - last[FELL], apd - last[APD], peak);
                    last[ACTIVATED] = t;
                    last[FELL] = fell;
                    last[APD] = apd;
                });
        cell = new double[follower.size()];
        observation.state("cell", cell).state("history", history);
    }

    @Override
    public void clear() {
        Arrays.fill(history, Double.NaN);
    }

    @Override
    public void follow(double time, double value) {
        if (Double.isNaN(history[TIME])) {
            follower.start(cell, 0, time, value);
        } else {
            follower.follow(cell, 0, history[TIME], time, value);
        }
        history[TIME] = time;
    }
}
