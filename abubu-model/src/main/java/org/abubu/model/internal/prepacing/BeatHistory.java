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

    /** Before the steady state, a cycle shows as a change this many times less than over any fewer beats. */
    private static final double DISTINCT = 10;

    private final double[][] states;
    private final IntToDoubleFunction magnitude;
    private int beats = -1;

    BeatHistory(int variables, IntToDoubleFunction magnitude) {
        states = new double[WINDOW + 2 * LONGEST_CYCLE][variables];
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
            if (window + LONGEST_CYCLE > beats) {
                return 0;
            }
            double change = change(cycle, 1);
            if (change < ALIKE) {
                double drift = change(window, LONGEST_CYCLE);
                return drift < STEADY && shorter > LASTING * drift && change(cycle, LONGEST_CYCLE) < ALIKE ? cycle : 0;
            }
            shorter = Math.min(shorter, change(cycle, cycle));
        }
        return 0;
    }

    /** Returns after how many beats the state nearly repeats, even if it still drifts, or 0 if it does not. */
    int apparentCycle() {
        if (beats > 0 && change(1, Math.min(2, beats)) < ALIKE) {
            return 1;
        }
        double shorter = Double.POSITIVE_INFINITY;
        for (int cycle = 1; cycle <= LONGEST_CYCLE && 3 * cycle <= beats + 1; cycle++) {
            double change = change(cycle, 2 * cycle);
            if (cycle > 1 && shorter >= ALIKE && DISTINCT * change < shorter) {
                return cycle;
            }
            shorter = Math.min(shorter, change);
        }
        return 0;
    }

    /**
     * The largest change of a variable over a number of beats.
     *
     * @param times at how many of the last beats this is measured, since chaos may come close to any cycle once
     */
    double change(int over, int times) {
        double most = 0;
        for (int ago = 0; ago < times; ago++) {
            for (int i = 0; i < states[0].length; i++) {
                most = Math.max(most, change(i, over, ago));
            }
        }
        return most;
    }

    int mostChanged(int over) {
        int most = 0;
        for (int i = 1; i < states[0].length; i++) {
            most = change(i, over, 0) > change(most, over, 0) ? i : most;
        }
        return most;
    }

    private double change(int variable, int over, int ago) {
        double later = states[(beats - ago) % states.length][variable];
        double earlier = states[(beats - ago - over) % states.length][variable];
        return Math.abs(later - earlier) / magnitude.applyAsDouble(variable);
    }
}
