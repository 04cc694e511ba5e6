package org.abubu.model.internal.loops;

/** One part of the work on a block of cells. The arguments are those of {@link Loop#run}. */
public interface BlockStep {
    void run(Object[] cells, Object[] blocks, double[] constants, int at, int count);
}
