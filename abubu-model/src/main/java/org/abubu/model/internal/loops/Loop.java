package org.abubu.model.internal.loops;

/** One generated method. */
interface Loop {
    /**
     * Computes {@code count} cells.
     *
     * @param cells the arrays of the grid, in which the cells start at {@code at}
     * @param blocks the calling thread's own arrays, in which the cells start at 0
     * @param bindings for each array and constant of the code, its index in one of the three tables
     */
    void run(Object[] cells, Object[] blocks, double[] constants, int[] bindings, int at, int count);
}
