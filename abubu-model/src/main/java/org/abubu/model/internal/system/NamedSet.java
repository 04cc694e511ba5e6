package org.abubu.model.internal.system;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A preset, from an XPPAUT {@code set} block. A set that gives a state a starting value does so through a parameter
 * named {@code x.init}, which the state's initial expression reads.
 *
 * @param values by the exact names of parameters
 */
public record NamedSet(String name, Map<String, Double> values, OptionalDouble duration) {
    public NamedSet {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }
}
