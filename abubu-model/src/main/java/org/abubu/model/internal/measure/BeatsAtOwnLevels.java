package org.abubu.model.internal.measure;

import java.util.function.Consumer;
import org.abubu.sim.Observation;

/** Finds one cell's beats in mV, and measures each against its own rest and peak. */
final class BeatsAtOwnLevels extends BeatFinder {
    /** The place in the state of the last sample's time. */
    private static final int TIME = 0;

    private final OwnLevels follower;
    private final double[] cell;

    BeatsAtOwnLevels(Observation observation, Consumer<double[]> sink) {
        super(TIME + 1, sink);
        follower = new OwnLevels(1, Measurements.milliseconds(observation.simulation()), false, this::addBeat);
        cell = new double[follower.size()];
        observation.state("cell", cell).state("history", state);
    }

    @Override
    public void follow(double time, double value) {
        if (Double.isNaN(state[TIME])) {
            follower.start(cell, 0, time, value);
        } else {
            follower.follow(cell, 0, state[TIME], time, value);
        }
        state[TIME] = time;
    }
}
