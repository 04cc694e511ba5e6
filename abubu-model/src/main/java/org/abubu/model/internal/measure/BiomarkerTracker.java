package org.abubu.model.internal.measure;

import java.util.function.IntToDoubleFunction;

/** Follows the biomarkers of every cell of a field, for the maps of one simulation. */
public interface BiomarkerTracker {
    /** Takes the first sample. */
    void start(double time);

    /** Takes a sample, some time after the last. */
    void follow(double earlier, double elapsed);

    /** Returns whether the solver gives the samples after the first, so that {@link #follow} has nothing to do. */
    default boolean isDense() {
        return false;
    }

    /**
     * Returns a map by cell index, which is good until the next sample.
     *
     * @param biomarker its place in {@link BeatRules#BIOMARKERS}
     * @param time that of the last sample
     */
    IntToDoubleFunction map(int biomarker, double time);
}
