package org.abubu.internal.spi.support;

/** A part of a run's state whose length changes, such as the history that a delay reads. */
public interface GrowingArray {
    /** Returns a copy of the numbers. */
    double[] save();

    /** Takes the numbers that {@link #save} gave. They may come from a damaged file, and are refused if so. */
    void restore(double[] saved);
}
