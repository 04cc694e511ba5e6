package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.model.internal.scheme.Places;
import org.abubu.sim.Observation;
import org.abubu.sim.Simulation;

/** Follows the cells of a field that lies on the host, in float64 and with no shader. */
public final class HostCrossings implements MapTracker {
    private final Simulation sim;
    private final Field source;
    private final CellFollower follower;
    private final long stride;
    private final double dt;

    /** The places in a field's array of the cells inside the mask. */
    private final int[] inside;

    private final int[] firstCell;
    private final double[] onlyValue = new double[1];
    private final double[] state;
    private final double[] activations;
    private final double[] durations;
    private final List<Field> maps;

    /** The step of the last sample, or -1 before the first. */
    private final double[] sampled = {-1};

    public HostCrossings(Observation observation, Field source, CellFollower follower, long stride) {
        sim = observation.simulation();
        this.source = source;
        this.follower = follower;
        this.stride = stride;
        dt = sim.timeStep();
        Grid grid = source.grid();
        inside = Places.indices(Core.cells(grid));
        firstCell = new int[grid.dimensions()];
        state = new double[Math.multiplyExact(inside.length, follower.size())];
        activations = new double[grid.width() * grid.height() * grid.depth()];
        durations = new double[activations.length];
        maps = List.of(Field.of(observation.gpu(), grid, activations), Field.of(observation.gpu(), grid, durations));
        observation.state("cells", state).state("sampled", sampled);
    }

    @Override
    public void clear() {
        sampled[0] = -1;
    }

    @Override
    public void offer(long firstStep) {
        long step = sim.steps();
        boolean begun = sampled[0] >= 0;
        if (step < (begun ? (long) sampled[0] + stride : firstStep)) {
            return;
        }
        double[] values = values();
        int size = follower.size();
        for (int cell = 0; cell < inside.length; cell++) {
            if (begun) {
                follower.follow(state, cell * size, sampled[0] * dt, step * dt, values[inside[cell]]);
            } else {
                follower.start(state, cell * size, step * dt, values[inside[cell]]);
            }
        }
        sampled[0] = (double) step;
    }

    /** A single cell takes millions of steps, so it is read without a new array. */
    private double[] values() {
        if (activations.length > 1) {
            return source.readDoubles();
        }
        onlyValue[0] = source.get(firstCell);
        return onlyValue;
    }

    @Override
    public List<Field> maps() {
        return maps;
    }

    @Override
    public void conclude() {
        Arrays.fill(activations, Double.NaN);
        Arrays.fill(durations, Double.NaN);
        if (sampled[0] < 0) {
            return;
        }
        boolean fresh = sim.steps() > (long) sampled[0];
        double[] values = values();
        double[] copy = new double[follower.size()];
        for (int cell = 0; cell < inside.length; cell++) {
            System.arraycopy(state, cell * copy.length, copy, 0, copy.length);
            if (fresh) {
                follower.follow(copy, 0, sampled[0] * dt, sim.time(), values[inside[cell]]);
            }
            activations[inside[cell]] = follower.activation(copy, 0);
            durations[inside[cell]] = follower.duration(copy, 0);
            Measurements.checkResolved(sim, durations[inside[cell]]);
        }
    }
}
