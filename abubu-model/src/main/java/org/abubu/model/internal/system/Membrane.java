package org.abubu.model.internal.system;

import java.util.Optional;

/**
 * What tissue must know about a cell model.
 *
 * @param potential the state that is the membrane potential. From CellML it is named V and is in mV
 * @param stimulus the file's own stimulus, without the factor {@link Reserved#OWN_STIMULUS} that it has in the rates.
 *     Its comparisons of time are the edges of its pulses
 * @param stimulusUnknown whether the rates depend on time through something that may be a stimulus, but was not named
 * @param calcium the variable that the file marks as the cytosolic calcium
 */
public record Membrane(
        Optional<String> potential, Optional<Quantity> stimulus, boolean stimulusUnknown, Optional<String> calcium) {
    /** For a format that cannot mark the calcium. */
    public Membrane(Optional<String> potential, Optional<Quantity> stimulus, boolean stimulusUnknown) {
        this(potential, stimulus, stimulusUnknown, Optional.empty());
    }
}
