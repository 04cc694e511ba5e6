package org.abubu.model;

import java.util.Arrays;
import java.util.function.Function;
import org.abubu.Grid;
import org.abubu.sim.Simulation;

/** Times each beat between two cells, which lie along x on either side of a measured cell. */
final class SpeedGauge {
    private static final String NEAR = "restitution_near";
    private static final String FAR = "restitution_far";

    private final Simulation sim;

    /** Between the two cells. It is 0 if there is no room for them. */
    private final double distance;

    /**
     * Starts to observe.
     *
     * @param paced the cells along x that the stimulus excites
     * @param beats gives the beats of a cell
     */
    SpeedGauge(Simulation sim, int[] cell, int paced, Function<int[], Beats> beats) {
        this.sim = sim;
        Grid grid = sim.grid();
        int[] at = Arrays.copyOf(cell, 3);
        // The front is not yet steady near the stimulus, and speeds up near the far end, so go at most half way to
        // each.
        int room = Math.min(at[0] - paced, grid.width() - 1 - at[0]) / 2;
        int reach = Math.min(room, Math.max(1, grid.width() / 8));
        while (reach > 0
                && !(grid.contains(at[0] - reach, at[1], at[2]) && grid.contains(at[0] + reach, at[1], at[2]))) {
            reach--;
        }
        distance = 2 * Math.max(0, reach) * grid.spacing();
        for (int side = -1; distance > 0 && side <= 1; side += 2) {
            int[] other = cell.clone();
            other[0] += side * reach;
            sim.observe(beats.apply(other).named(side < 0 ? NEAR : FAR));
        }
    }

    /**
     * Returns the speed of a beat, or NaN if it did not pass both cells.
     *
     * @param time when it activated the measured cell
     * @param activations those of all beats at the measured cell
     */
    double speed(double time, double[] activations) {
        if (distance == 0) {
            return Double.NaN;
        }
        double previous = Arrays.stream(activations).filter(t -> t < time).max().orElse(Double.NEGATIVE_INFINITY);
        double next = Arrays.stream(activations).filter(t -> t > time).min().orElse(Double.POSITIVE_INFINITY);
        double near = Arrays.stream(sim.series(NEAR).column("t"))
                .filter(t -> t > previous && t < time)
                .max()
                .orElse(Double.NaN);
        double far = Arrays.stream(sim.series(FAR).column("t"))
                .filter(t -> t > time && t < next)
                .min()
                .orElse(Double.NaN);
        return distance / (far - near);
    }
}
