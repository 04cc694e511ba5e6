package org.abubu.model.internal.system;

import java.util.Optional;

/** The names that the user gave for the membrane potential and the stimulus. They take precedence over the file's. */
public record Roles(Optional<String> potential, Optional<String> stimulus) {
    public static final Roles NONE_GIVEN = new Roles(Optional.empty(), Optional.empty());

    /** This name for the stimulus says that the file has no stimulus, even if its equations depend on time. */
    public static final String NO_STIMULUS = "none";
}
