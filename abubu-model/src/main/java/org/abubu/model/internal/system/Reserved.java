package org.abubu.model.internal.system;

import java.util.List;

/** The names that a run supplies to the equations. No file can spell them, so they never clash with a model's own. */
public final class Reserved {
    /** The time since the start of the run. */
    public static final String TIME = "$t";

    /** The time step, by whose root white noise is divided. */
    public static final String TIME_STEP = "$dt";

    /** The time step as a length of time. In a spatial model, {@link #TIME_STEP} also takes on the volume of a cell. */
    public static final String STEP_LENGTH = "$step";

    /** The cell's centre along x, y and z: (i + ½)·dx, and 0 along an axis that the grid lacks. */
    public static final List<String> POSITION = List.of("$x", "$y", "$z");

    /** The grid's length along x, y and z: cells · dx, and 0 along an axis that the grid lacks. */
    public static final List<String> EXTENT = List.of("$lx", "$ly", "$lz");

    /** A factor of the file's own stimulus: 1 keeps it, and 0 takes it out of the equations. */
    public static final String OWN_STIMULUS = "$stimulus";

    /** The first column of a trace. A file can spell this name, so a reader renames any field that has it. */
    public static final String TIME_COLUMN = "t";

    private Reserved() {}
}
