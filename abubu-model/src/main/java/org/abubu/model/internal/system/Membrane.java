package org.abubu.model.internal.system;

import java.util.Optional;

/**
 * What tissue must know about a cell model.
 *
 * @param potential the state that is the membrane potential. From CellML it is in mV, and is named V unless it is behind a copy
 * @param stimulus the file's own stimulus, without the factor {@link Reserved#OWN_STIMULUS} that it has in the rates.
 *     Its comparisons of time are the edges of its pulses
 * @param stimulusUnknown whether the rates depend on time through something that may be a stimulus, but was not named
 * @param calcium the variable that the file marks as the cytosolic calcium
 * @param behindCopy whether the potential was found through a variable that copies it, and has kept its name
 */
public record Membrane(
        Optional<String> potential,
        Optional<Quantity> stimulus,
        boolean stimulusUnknown,
        Optional<String> calcium,
        boolean behindCopy) {
    /** For a format that cannot mark the calcium. */
    public Membrane(Optional<String> potential, Optional<Quantity> stimulus, boolean stimulusUnknown) {
        this(potential, stimulus, stimulusUnknown, Optional.empty(), false);
    }
}
