package org.abubu.model.internal.uncoupled;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.GrowingArray;
import org.abubu.model.internal.adaptive.CellHistory;
import org.abubu.sim.Simulation;

/** The history of each cell of a model with delays. A checkpoint holds them one after another, each after its length. */
final class CellHistories implements GrowingArray {
    /** By the cell's index. */
    final Map<Integer, CellHistory> byCell = new LinkedHashMap<>();

    CellHistories(Simulation.Builder sim, Cells cells, int[] recalled) {
        if (recalled.length > 0) {
            cells.forEach((rank, index) -> byCell.put(index, new CellHistory(recalled, cells.count())));
            Simulations.growingState(sim, "histories", this);
        }
    }

    double value(int index, int column, double time, double lag, boolean settled) {
        CellHistory history = Objects.requireNonNull(byCell.get(index));
        if (settled) {
            history.rows.require(time, lag);
        }
        return history.value(column, time - lag);
    }

    void clear() {
        byCell.values().forEach(history -> history.rows.dropFrom(Double.NEGATIVE_INFINITY));
    }

    @Override
    public double[] save() {
        List<double[]> parts =
                byCell.values().stream().map(history -> history.rows.save()).toList();
        DoubleBuffer all = DoubleBuffer.allocate(
                parts.stream().mapToInt(part -> 1 + part.length).sum());
        parts.forEach(part -> all.put(part.length).put(part));
        return all.array();
    }

    @Override
    public void restore(double[] saved) {
        DoubleBuffer all = DoubleBuffer.wrap(saved);
        for (CellHistory history : byCell.values()) {
            int length = all.hasRemaining() ? (int) all.get() : -1;
            if (length < 0 || length > all.remaining()) {
                throw new IllegalArgumentException("the history of the delays is damaged");
            }
            double[] part = new double[length];
            all.get(part);
            history.rows.restore(part);
        }
    }
}
