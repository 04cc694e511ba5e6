package org.abubu.model.internal.measure;

/** Turns the samples of one cell into the rows of a table of {@link Beats}. */
public interface BeatFinder {
    /** Forgets all samples. */
    void clear();

    void follow(double time, double value);
}
