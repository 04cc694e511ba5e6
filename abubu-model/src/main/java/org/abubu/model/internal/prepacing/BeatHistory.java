package org.abubu.model.internal.prepacing;

import java.util.function.IntToDoubleFunction;

/**
 * A cell's state after each of its last beats, which shows whether the beats repeat. Differences are shares of each
 * variable's largest magnitude.
 */
final class BeatHistory {
    static final int LONGEST_CYCLE = 16;

    /** Ions drift too slowly to be told from the integrator's error in one beat, so drift is judged over this many. */
    private static final int WINDOW = 48;

    /** The drift over a window at the steady state. With a time constant of 500 beats, 0.05% is then still to come. */
    private static final double STEADY = 5e-5;

    /** Beats that differ by less are alike. */
    private static final double ALIKE = 5e-4;

    /** Alternans that is this many times its own change is not merely dying away. */
    private static final double LASTING = 50;

    private final double[][] states;
    private final IntToDoubleFunction magnitude;
    private int beats = -1;

    BeatHistory(int variables, IntToDoubleFunction magnitude) {
        states = new double[WINDOW + LONGEST_CYCLE][variables];
        this.magnitude = magnitude;
    }

    /** Adds the start, or the state after one more beat. */
    void add(double[] state) {
        beats++;
        System.arraycopy(state, 0, states[beats % states.length], 0, state.length);
    }

    int beats() {
        return beats;
    }

    /** Returns after how many beats the state repeats, if it has stopped drifting, and otherwise 0. */
    int steadyCycle() {
        double shorter = Double.POSITIVE_INFINITY;
        for (int cycle = 1; cycle <= LONGEST_CYCLE; cycle++) {
            int window = cycle * (1 + (WINDOW - 1) / cycle);
            if (window > beats) {
                return 0;
            }
            double change = change(cycle);
            if (change < ALIKE) {
                double drift = change(window);
                return drift < STEADY && shorter > LASTING * drift ? cycle : 0;
            }
            shorter = Math.min(shorter, change);
        }
        return 0;
    }

    /** Returns after how many beats the state nearly repeats, even if it still drifts, or 0 if it does not. */
    int apparentCycle() {
        double shorter = Double.POSITIVE_INFINITY;
        for (int cycle = 1; cycle <= Math.min(LONGEST_CYCLE, beats); cycle++) {
            double change = change(cycle);
            if (change < ALIKE || (cycle > 1 && LASTING * change < 5 * shorter)) {
                return cycle;
            }
            shorter = Math.min(shorter, change);
        }
        return 0;
    }

    /** The largest change of a variable over the last few beats. */
    double change(int over) {
        return change(mostChanged(over), over);
    }

    int mostChanged(int over) {
        int most = 0;
        for (int i = 1; i < states[0].length; i++) {
            most = change(i, over) > change(most, over) ? i : most;
        }
        return most;
    }

    private double change(int variable, int over) {
        double now = states[beats % states.length][variable];
        double before = states[(beats - over) % states.length][variable];
        return Math.abs(now - before) / magnitude.applyAsDouble(variable);
    }
}
