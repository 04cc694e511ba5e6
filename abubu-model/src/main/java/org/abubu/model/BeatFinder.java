package org.abubu.model;

/** Turns the samples of one cell into the rows of a table of {@link Beats}. */
interface BeatFinder {
    /** Forgets all samples. */
    void clear();

    /** Takes the next sample. */
    void follow(double time, double value);
}
