package org.abubu.model.internal.host;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.abubu.model.internal.loops.Reals;

/** Finds the largest value of some slots on all threads, each in the part of the grid that it has just computed. */
final class LargestValue implements DoubleSupplier {
    private static final int FEWEST_FOR_A_THREAD = 4096;

    /** Keeps each task's result in a cache line of its own. */
    private static final int APART = 16;

    private final SlotArray[] slots;
    private final Workers workers;
    private final int tasks;
    private final double[] found;

    /** In pairs, the first position and the length of each run of cells. */
    private final int[] runs;

    /** @param cells the cells in the box of a whole grid, or those inside the mask of a volume */
    LargestValue(List<SlotArray> slots, CellOrder order, int cells, Workers workers) {
        this.slots = slots.toArray(SlotArray[]::new);
        this.workers = workers;
        int row = order instanceof PaddedBox box && box.dimensions > 1 ? box.nx : FEWEST_FOR_A_THREAD;
        runs = new int[2 * ((cells + row - 1) / row)];
        for (int i = 0; i < runs.length; i += 2) {
            int first = i / 2 * row;
            runs[i] = order instanceof PaddedBox ? order.position(first) : first;
            runs[i + 1] = Math.min(row, cells - first);
        }
        tasks = Math.max(1, Math.min(workers.count, cells / FEWEST_FOR_A_THREAD));
        found = new double[APART * tasks];
    }

    @Override
    public double getAsDouble() {
        if (tasks == 1) {
            return search(0);
        }
        workers.share(tasks, (task, blocks) -> found[APART * task] = search(task));
        return Arrays.stream(found).reduce(0, Math::max);
    }

    private double search(int task) {
        long count = runs.length / 2;
        double largest = 0;
        for (SlotArray slot : slots) {
            for (int i = (int) (count * task / tasks), end = (int) (count * (task + 1) / tasks); i < end; i++) {
                largest = Reals.largest(slot.front, runs[2 * i], runs[2 * i + 1], largest);
                if (Double.isNaN(largest)) {
                    return largest;
                }
            }
        }
        return largest;
    }
}
