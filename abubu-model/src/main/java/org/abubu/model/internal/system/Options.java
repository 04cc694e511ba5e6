package org.abubu.model.internal.system;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.abubu.Grid;

/**
 * How a file asks to be run. The user's own choices win over all of these.
 *
 * @param timeStep absent also if the file names an adaptive method, whose {@code dt} only spaces the output
 * @param method absent also if the file names one that we lack
 * @param size cells along each axis, or empty
 */
public record Options(
        OptionalDouble timeStep,
        OptionalDouble duration,
        Optional<Method> method,
        List<Integer> size,
        OptionalDouble spacing,
        Optional<Grid.Boundary> boundary,
        Optional<Grid.Stencil> stencil) {
    /** The options of a file that gives none. */
    public static final Options NONE = new Options(
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Optional.empty(),
            List.of(),
            OptionalDouble.empty(),
            Optional.empty(),
            Optional.empty());

    /** How a step is taken. */
    public enum Method {
        EULER,
        RUSH_LARSEN,
        RK4,
        /** Not one that a file names, since it is the default. */
        ADAPTIVE
    }

    public Options {
        size = List.copyOf(size);
    }
}
