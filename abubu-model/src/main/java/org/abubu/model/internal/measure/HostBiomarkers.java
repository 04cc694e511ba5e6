package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.abubu.Field;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.model.internal.backend.DenseOutput;
import org.abubu.sim.Observation;

/** Follows the biomarkers of a field on the host, in float64 and with no shader. */
public final class HostBiomarkers implements BiomarkerTracker {
    /** Only this tracker stores an array of this name, so the name shows which kind wrote a checkpoint. */
    public static final String STATE = "cells";

    /** Before each cell's {@link BeatShape} lie the biomarkers of the beat that is kept, and the earlier beats' counts. */
    private static final int KEPT = BeatShape.COUNT;

    private final List<Field> fields;
    private final Rescaling rescaling;
    private final boolean latest;
    private final double from;
    private final Cells cells;
    private final BeatShape shape;
    private final int size;
    private final double[] state;
    private final double[] values;
    private final double[] calcium;
    private final boolean dense;

    /**
     * Declares its state.
     *
     * @param fields the measured field, and then the calcium if there is one
     * @param eachStep whether every step is to be sampled, which the solver may then do itself
     * @param from the time of the first sample
     */
    public HostBiomarkers(
            Observation observation,
            List<Field> fields,
            BeatRules rules,
            boolean latest,
            boolean eachStep,
            double from) {
        this.fields = fields;
        rescaling = rules.rescaling;
        this.latest = latest;
        this.from = from;
        cells = Core.cells(fields.get(0).grid());
        shape = new BeatShape(rules, cells.count(), this::close);
        size = KEPT + shape.size();
        if ((long) cells.count() * size > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("the CPU back end cannot hold the biomarkers of " + cells.count()
                    + " cells; use a smaller grid, or --backend gpu");
        }
        state = new double[cells.count() * size];
        values = new double[Math.min(Measurements.PIECE, cells.count())];
        calcium = new double[values.length];
        Arrays.fill(calcium, Double.NaN);
        observation.state(STATE, state);
        dense = eachStep
                && Measurements.listen(observation, fields, DenseOutput.ALL_CELLS, rescaling.sign(), this::take);
    }

    private int place(int rank) {
        return rank * size + KEPT;
    }

    private void take(int index, double earlier, double time, double value, double slope, double companion) {
        if (earlier >= from) {
            shape.follow(state, place(cells.rank(index)), earlier, time, rescaling.apply(value), slope, companion);
        }
    }

    @Override
    public boolean isDense() {
        return dense;
    }

    @Override
    public void start(double time) {
        sample(time, 0);
    }

    @Override
    public void follow(double earlier, double elapsed) {
        if (!dense) {
            sample(earlier, elapsed);
        }
    }

    /** With no time elapsed, it is the first sample. */
    private void sample(double earlier, double elapsed) {
        List<CellValues> sources = fields.stream().map(Measurements::values).toList();
        for (int rank = 0; rank < cells.count(); rank += values.length) {
            int count = Math.min(values.length, cells.count() - rank);
            for (int i = 0; i < sources.size(); i++) {
                cells.read(sources.get(i), rank, count, i == 0 ? values : calcium);
            }
            rescaling.apply(values, count);
            for (int i = 0, at = place(rank); i < count; i++, at += size) {
                if (elapsed > 0) {
                    double slope = (values[i] - BeatShape.value(state, at)) / elapsed;
                    shape.follow(state, at, earlier, earlier + elapsed, values[i], slope, calcium[i]);
                } else {
                    Arrays.fill(state, at - KEPT, at - KEPT + BeatShape.EADS, Double.NaN);
                    Arrays.fill(state, at - KEPT + BeatShape.EADS, at, 0);
                    shape.start(state, at, earlier, values[i], calcium[i]);
                }
            }
        }
    }

    private void close(double[] all, int at) {
        if (isToBeKept(at)) {
            System.arraycopy(all, at, all, at - KEPT, BeatShape.EADS);
        }
        for (int count = BeatShape.EADS; count < KEPT; count++) {
            all[at - KEPT + count] += Double.isNaN(all[at + count]) ? 0 : all[at + count];
        }
    }

    private boolean isToBeKept(int at) {
        return !Double.isNaN(state[at + BeatShape.APD90])
                && (latest || Double.isNaN(state[at - KEPT + BeatShape.APD90]));
    }

    @Override
    public IntToDoubleFunction map(int biomarker, double time) {
        return index -> {
            int rank = cells.rank(index);
            if (rank < 0) {
                return Double.NaN;
            }
            int at = place(rank);
            double kept = state[at - KEPT + biomarker];
            double present = state[at + biomarker];
            if (biomarker < BeatShape.EADS) {
                return isToBeKept(at) ? present : kept;
            }
            if (biomarker == BeatShape.FAILED && shape.isOverdue(state, at, time)) {
                return kept + 1;
            }
            return Double.isNaN(present) ? kept : kept + present;
        };
    }
}
