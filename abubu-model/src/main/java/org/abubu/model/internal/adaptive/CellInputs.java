package org.abubu.model.internal.adaptive;

/** The stimuli and parameters that act on one cell. They change only at edges, and are constant between two edges. */
public interface CellInputs {
    /** Gives the equations' constants the values that are in force from a time on. */
    void constants(double time, double[] values);

    /** Returns the first edge after a time, or infinity. */
    double nextEdge(double time);

    /** Sets the variables that a stimulus sets exactly at this time. */
    default void impose(double time, double[] state) {}
}
