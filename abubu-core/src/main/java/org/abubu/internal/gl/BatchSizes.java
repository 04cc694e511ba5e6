package org.abubu.internal.gl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;

/**
 * Decides where a batch of draws ends, from the time that earlier batches of the same passes took. A driver resets the
 * device if one batch takes two seconds, and a window's drawing waits behind the batches that are queued.
 *
 * <p>A batch is timed from its first draw until the host sees it done, which is never less than the device's time. Each
 * of its passes is charged in proportion to its earlier cost. Times are in ns.
 */
final class BatchSizes {
    /** Drivers queue draws without bound until a flush, however quick they are. */
    static final int MOST_DRAWS = 256;

    /** A busy device first finishes the batch before, so a batch's own work is about half of this. */
    private static final double BUDGET = 100e6;

    /** A pass is taken to fill a batch until it has been timed. */
    private static final class Cost {
        double nanos = BUDGET;
        long lastBatch = -1;

        /** What the cost was taken to be in the last batch of an even and of an odd number. */
        final double[] charged = new double[2];
    }

    /** Two batches are used in turn, so that a step allocates nothing. */
    private static final class Batch {
        final List<Cost> costs = new ArrayList<>();
        long start;
        int draws;
        double expected;
    }

    private final Map<Object, Cost> costs = new WeakHashMap<>();
    private Batch earlier = new Batch();
    private Batch open = new Batch();
    private long number;

    /** Adds a draw of a pass, and returns whether the batch is full. */
    boolean add(Object pass, LongSupplier clock) {
        if (open.draws++ == 0) {
            open.start = clock.getAsLong();
        }
        Cost cost = costs.computeIfAbsent(pass, unused -> new Cost());
        if (cost.lastBatch != number) {
            cost.lastBatch = number;
            cost.charged[(int) (number & 1)] = cost.nanos;
            open.costs.add(cost);
        }
        open.expected += cost.nanos;
        return open.expected >= BUDGET || open.draws == MOST_DRAWS;
    }

    /** Ends the batch, at a time when the one before it is done. */
    void end(long now) {
        // Costs fall slowly, since the time that a new pass did not need says nothing about the others.
        double factor = Math.max(0.5, (now - earlier.start) / earlier.expected);
        Batch done = earlier;
        while (!done.costs.isEmpty()) {
            Cost cost = done.costs.remove(done.costs.size() - 1);
            cost.nanos = Math.max(1, Math.min(BUDGET, factor * cost.charged[(int) ((number - 1) & 1)]));
        }
        done.draws = 0;
        done.expected = 0;
        earlier = open;
        open = done;
        number++;
    }
}
