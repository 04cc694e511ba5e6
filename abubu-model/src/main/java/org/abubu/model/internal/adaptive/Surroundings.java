package org.abubu.model.internal.adaptive;

/** What acts on one cell from outside its equations. It changes only at edges, and holds from each until the next. */
public interface Surroundings {
    /** Gives the equations' constants the values that are in force from a time on. */
    void constants(double time, double[] values);

    /** Returns the first edge after a time, or infinity. */
    double nextEdge(double time);

    /** Sets the variables that are set at this very time. */
    default void impose(double time, double[] state) {}
}
