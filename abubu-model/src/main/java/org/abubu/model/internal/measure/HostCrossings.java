package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.model.internal.backend.DenseOutput;
import org.abubu.sim.Observation;
import org.abubu.sim.Simulation;

/** Follows the cells of a field that lies on the host, in float64 and with no shader. */
public final class HostCrossings implements MapTracker {
    /** Only this tracker stores an array of this name, so the name shows which kind wrote a checkpoint. */
    public static final String STATE = "cells";

    private final Simulation sim;
    private final Field source;
    private final Rescaling rescaling;
    private final CellFollower follower;
    private final long stride;
    private final double dt;

    /** Whether the solver gives the samples after the first. */
    private final boolean dense;

    private final Cells cells;
    private final double[] piece;
    private final double[] state;
    private final double[] activations;
    private final double[] durations;
    private final List<Field> maps;

    /** The step of the last sample, or -1 before the first. */
    private final double[] sampled = {-1};

    public HostCrossings(
            Observation observation, Field source, Rescaling rescaling, CellFollower follower, long stride) {
        sim = observation.simulation();
        this.source = source;
        this.rescaling = rescaling;
        this.follower = follower;
        this.stride = stride;
        dt = sim.timeStep();
        Grid grid = source.grid();
        cells = Core.cells(grid);
        piece = new double[Math.min(Measurements.PIECE, cells.count())];
        state = new double[Math.multiplyExact(cells.count(), follower.size())];
        activations = new double[grid.width() * grid.height() * grid.depth()];
        durations = new double[activations.length];
        maps = List.of(Field.of(observation.gpu(), grid, activations), Field.of(observation.gpu(), grid, durations));
        observation.state(STATE, state).state("sampled", sampled);
        dense = stride == 1
                && Measurements.listen(
                        observation, List.of(source), DenseOutput.ALL_CELLS, rescaling.sign(), this::take);
    }

    private void take(int index, double earlier, double time, double value, double slope, double companion) {
        if (sampled[0] >= 0) {
            follower.follow(state, cells.rank(index) * follower.size(), earlier, time, rescaling.apply(value));
        }
    }

    @Override
    public void clear() {
        sampled[0] = -1;
    }

    @Override
    public long nextSample(long firstStep) {
        return sampled[0] < 0 ? firstStep : dense ? Long.MAX_VALUE : (long) sampled[0] + stride;
    }

    @Override
    public void offer(long firstStep) {
        long step = sim.steps();
        boolean begun = sampled[0] >= 0;
        if (begun && dense) {
            sampled[0] = (double) step;
        }
        if (step < nextSample(firstStep)) {
            return;
        }
        CellValues values = Measurements.values(source);
        int size = follower.size();
        for (int rank = 0; rank < cells.count(); rank += piece.length) {
            int count = Math.min(piece.length, cells.count() - rank);
            cells.read(values, rank, count, piece);
            rescaling.apply(piece, count);
            if (begun) {
                follower.followAll(state, rank * size, sampled[0] * dt, step * dt, piece, count);
            }
            for (int i = 0; !begun && i < count; i++) {
                follower.start(state, (rank + i) * size, step * dt, piece[i]);
            }
        }
        sampled[0] = (double) step;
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
        CellValues values = Measurements.values(source);
        double[] copy = new double[follower.size()];
        cells.forEach((rank, index) -> {
            System.arraycopy(state, rank * copy.length, copy, 0, copy.length);
            if (fresh) {
                follower.follow(copy, 0, sampled[0] * dt, sim.time(), rescaling.apply(values.get(index)));
            }
            activations[index] = follower.activation(copy, 0);
            durations[index] = follower.duration(copy, 0);
            Measurements.checkResolved(sim, durations[index]);
        });
    }
}
