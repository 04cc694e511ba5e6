package org.abubu.model.internal.measure;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.jspecify.annotations.Nullable;

/** Sums a pseudo-ECG on the host, in float64. The sum of ecg.frag is linear in the values, so each cell has a weight. */
public final class HostEcg implements DoubleConsumer {
    /** Weights beyond these 256 MB are worked out again for each sample. */
    private static final int MOST_KEPT = 1 << 25;

    private final Field source;
    private final Electrodes electrodes;
    private final double[] piece = new double[Measurements.PIECE];
    private final double[] integrals;

    /** The weights by electrode and rank, for as many electrodes as have room. */
    private double[][] kept = new double[0][];

    private @Nullable PairWeights weighed;

    public HostEcg(Field source, Electrodes electrodes) {
        this.source = source;
        this.electrodes = electrodes;
        integrals = new double[electrodes.count()];
    }

    /** Adds the row of the present values, at a time. */
    @Override
    public void accept(double time) {
        Grid grid = source.grid();
        PairWeights pairs = electrodes.pairs(grid);
        if (!pairs.equals(weighed)) {
            weighed = pairs;
            kept = new double[Math.min(integrals.length, MOST_KEPT / grid.cells())][];
            Arrays.setAll(kept, electrode -> weights(pairs, electrode, 0, grid.cells()));
        }
        Cells cells = Core.cells(grid);
        CellValues values = Core.hostValues(source);
        // The weights add up to 0, so this changes only the rounding: a uniform field gives exactly 0.
        double reference = values.get(cells.indexOfRank(0));
        Arrays.fill(integrals, 0);
        for (int rank = 0; rank < cells.count(); rank += piece.length) {
            int count = Math.min(piece.length, cells.count() - rank);
            cells.read(values, rank, count, piece);
            for (int i = 0; i < integrals.length; i++) {
                integrals[i] += i < kept.length
                        ? dot(kept[i], rank, count, reference)
                        : dot(weights(pairs, i, rank, count), 0, count, reference);
            }
        }
        electrodes.add(time, Electrodes.scale(grid), integrals);
    }

    /** Two sums let the processor overlap the additions. */
    private double dot(double[] weights, int first, int count, double reference) {
        double even = count % 2 == 0 ? 0 : weights[first + count - 1] * (piece[count - 1] - reference);
        double odd = 0;
        for (int i = 0; i + 1 < count; i += 2) {
            even += weights[first + i] * (piece[i] - reference);
            odd += weights[first + i + 1] * (piece[i + 1] - reference);
        }
        return even + odd;
    }

    /** A cell's weight is the sum, over its neighbours, of the pair's weight times their 1/r less its own. */
    private double[] weights(PairWeights pairs, int electrode, int first, int count) {
        Grid grid = pairs.grid;
        Cells cells = Core.cells(grid);
        double ex = electrodes.inCells(grid, electrode, 0);
        double ey = electrodes.inCells(grid, electrode, 1);
        double ez = electrodes.inCells(grid, electrode, 2);
        int offsets = PairWeights.offsets(grid);
        double[] weights = new double[count];
        cells.forEach(first, first + count, (rank, index) -> {
            int x = cells.x(index);
            int y = cells.y(index);
            int z = cells.z(index);
            for (int offset = 0; offset < offsets; offset++) {
                int[] step = PairWeights.OFFSETS[offset];
                for (int side = -1; side <= 1; side += 2) {
                    int other = cells.rank(x + side * step[0], y + side * step[1], z + side * step[2]);
                    double pair = other < 0 ? 0 : pairs.of(offset, side > 0 ? rank : other);
                    weights[rank - first] +=
                            pair == 0 ? 0 : pair * rise(side * (x - ex), side * (y - ey), side * (z - ez), step);
                }
            }
        });
        return weights;
    }

    /** Returns the change of 1/r over a step from a place, in a form that keeps its digits at a distant electrode. */
    private static double rise(double x, double y, double z, int[] step) {
        double here = distance(x, y, z);
        double next = distance(x + step[0], y + step[1], z + step[2]);
        double squares = step[0] * (2 * x + step[0]) + step[1] * (2 * y + step[1]) + step[2] * (2 * z + step[2]);
        return -squares / (here * next * (here + next));
    }

    /** An electrode in the tissue counts as half a cell away from the nearest centre. */
    private static double distance(double x, double y, double z) {
        return Math.sqrt(Math.max(x * x + y * y + z * z, 0.25));
    }
}
