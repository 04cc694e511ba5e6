package org.abubu.model.internal.backend;

import org.jspecify.annotations.Nullable;

/** The values of a variable whose solver also knows them between the simulation's steps. */
public interface DenseOutput {
    /** Stands for every cell, in place of one cell's index. */
    int ALL_CELLS = -1;

    /** Gets each cell's samples in order. Several threads may call it at once, for different cells. */
    @FunctionalInterface
    interface Listener {
        /**
         * Takes one sample.
         *
         * @param earlier the time of the cell's previous sample
         * @param slope the greatest rate of change since then, which leaves out jumps
         * @param companion the other variable's value, or NaN if there is none
         */
        void sample(int index, double earlier, double time, double value, double slope, double companion);
    }

    /**
     * Samples the variable from now on at each step of the simulation, at its extremes, and several times in each step
     * of the solver. Returns the action that ends this.
     *
     * @param companion another variable of the same run
     * @param sign 1, or -1 for the listener to get the greatest rate of fall as its slope
     */
    Runnable listen(int index, @Nullable DenseOutput companion, int sign, Listener listener);
}
