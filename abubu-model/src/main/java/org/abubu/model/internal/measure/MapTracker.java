package org.abubu.model.internal.measure;

import java.util.List;
import org.abubu.Field;

/** Follows every cell of a field, for the maps of one simulation. */
public interface MapTracker {
    /** Forgets all samples. */
    void clear();

    /** Returns the step at which the next sample is due. The first is due at the given step. */
    long nextSample(long firstStep);

    /** Takes a sample if one is due. */
    void offer(long firstStep);

    /** Returns the fields that {@link #conclude} writes: the activation times, and then the durations. */
    List<Field> maps();

    /** Writes the maps. The present values count as one more sample, so that no crossing of the last steps is missed. */
    void conclude();
}
