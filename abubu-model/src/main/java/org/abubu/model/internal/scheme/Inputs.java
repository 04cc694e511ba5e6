package org.abubu.model.internal.scheme;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.model.internal.system.Reserved;

/** The names that a step reads besides the model's own. No file can spell them. */
public final class Inputs {
    /** The time at the end of the step: to the last bit the next step's start, so that no event falls between them. */
    public static final String END_TIME = "$t1";

    /** The latest time at which a step's rates are read: its end, or just before if they jump there. */
    public static final String LAST_TIME = "$last";

    private static final String SCALE = "$scale_";
    /** A step with a fault that only a brief step may have gets its length divided by this value as its error. */
    public static final String BRIEF = SCALE + "$brief";

    /** Times the length of a step, the error of a jump over a variable's whole range that its neighbours do not see. */
    public static final String COUPLING = SCALE + "$coupling";

    /** The error of a step in which a Markov chain is expected to make one transition. */
    public static final String TRANSITION = SCALE + "$transition";

    private static final String MOVING = SCALE + "$parameter_";

    private static final Set<String> TIMES = Set.of(Reserved.TIME, END_TIME, LAST_TIME, Reserved.TIME_STEP);

    /** The cell's indices. */
    public static final List<String> INDEX = List.of("$i", "$j", "$k");

    /** By axis, the slots with the share of a cell's faces that counts as a mask's wall. */
    public static final List<String> WALL_SHARE = List.of("$wall_x", "$wall_y", "$wall_z");

    private Inputs() {}

    /** Whether a name has one value in all cells. */
    public static boolean isUniform(String name) {
        return TIMES.contains(name) || name.startsWith(SCALE);
    }

    /** The uniform that holds a parameter while it changes often. */
    public static String moving(String parameter) {
        return MOVING + parameter;
    }

    public static boolean isMoving(String name) {
        return name.startsWith(MOVING);
    }

    /** The size against which a variable's error is measured. */
    public static String scale(String state) {
        return SCALE + state;
    }

    /** The estimated error of a group of variables. */
    public static String error(int group) {
        return "$error" + group;
    }

    /** The slot that is 1 where a stimulus holds a variable at a value, and else 0. */
    public static String held(String state) {
        return "$held_" + state;
    }

    /** What the stimuli add to a variable's rate. */
    public static String drive(String state) {
        return "$stimulus_" + state;
    }

    /** The share of a step that had passed when an event changed a variable, or 0 if none did. */
    public static String jumpShare(String state) {
        return "$jump_" + state;
    }

    /** Where a variable stands between the stages of a Runge-Kutta step. */
    public static String trial(String state) {
        return "$stage_" + state;
    }

    /** The weighted sum of a variable's slopes in the stages so far. */
    public static String slopes(String state) {
        return "$slopes_" + state;
    }

    /** How far a variable has moved in the latest stage of a stabilised step. */
    public static String change(String state) {
        return "$change_" + state;
    }

    /** The {@link #change} of the stage before. */
    public static String earlierChange(String state) {
        return "$earlier_" + state;
    }

    /** A slot that one pass computes for the stencils of later passes. */
    public static String scratch(int number) {
        return "$scratch" + number;
    }

    /** Looks up names in the values of one cell, where a missing name is 0. */
    public static double[] values(List<String> names, Map<String, Double> cell) {
        return names.stream().mapToDouble(name -> cell.getOrDefault(name, 0.0)).toArray();
    }
}
