package org.abubu.internal.geometry.fibres;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The tags of a wall's two surfaces, the fibres' angle on each in degrees, and the long axis if it is given. */
public record HelixRule(
        Set<Integer> endo,
        Set<Integer> epi,
        double endoAngle,
        double epiAngle,
        @Nullable List<Double> axis) {
    /** Returns the tags of both surfaces, in order. */
    public Set<Integer> tags() {
        Set<Integer> tags = new TreeSet<>(endo);
        tags.addAll(epi);
        return tags;
    }
}
