package org.abubu.model.internal.system;

import java.util.Optional;

/** The user's word on which variables are the membrane potential and the stimulus. It wins over the file's. */
public record Roles(Optional<String> potential, Optional<String> stimulus) {
    /** Leaves both to the reader. */
    public static final Roles UNSAID = new Roles(Optional.empty(), Optional.empty());

    /** As the name of the stimulus, says that the file has none, whatever else in it depends on time. */
    public static final String NO_STIMULUS = "none";
}
