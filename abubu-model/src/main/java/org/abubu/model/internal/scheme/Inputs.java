package org.abubu.model.internal.scheme;

import java.util.List;
import java.util.Set;
import org.abubu.model.internal.system.Reserved;

/** The names that a step reads besides the model's own. No file can spell them. */
public final class Inputs {
    /** The time at the end of the step: to the last bit the next step's start, so that no event falls between them. */
    public static final String END_TIME = "$t1";

    public static final Set<String> TIMES = Set.of(Reserved.TIME, END_TIME);

    /** The cell's indices. */
    public static final List<String> INDEX = List.of("$i", "$j", "$k");

    private Inputs() {}

    /** What the stimuli add to a variable's rate. */
    public static String drive(String state) {
        return "$stimulus_" + state;
    }

    /** Where a variable stands between the stages of a Runge-Kutta step. */
    public static String trial(String state) {
        return "$stage_" + state;
    }

    /** The weighted sum of its slopes so far. */
    public static String slopes(String state) {
        return "$slopes_" + state;
    }
}
