package org.abubu.model.internal.prepacing;

/** Takes one cell from beat to beat. */
interface Rhythm {
    /** Replaces the state at one point of a beat by the state at the same point of the next. */
    void beat(double[] state);

    /** Moves the state after the last beat to where a run should start. */
    default void finish(double[] state) {}

    /** The length of the last beat. */
    double period();
}
