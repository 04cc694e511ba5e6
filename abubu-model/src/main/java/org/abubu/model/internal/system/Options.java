package org.abubu.model.internal.system;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.abubu.Grid;

/**
 * How a file asks to be run. The user's own choices take precedence.
 *
 * @param timeStep absent also if the file names an adaptive method, whose {@code dt} only spaces the output
 * @param method absent also if the file names a method that we lack
 * @param grid gives a default grid the file's size, spacing, boundary and stencil
 */
public record Options(
        OptionalDouble timeStep, OptionalDouble duration, Optional<Method> method, UnaryOperator<Grid> grid) {
    public static final Options NONE =
            new Options(OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty(), grid -> grid);

    /** The length of a run if nothing gives one: a heartbeat if the time is in ms, and otherwise XPPAUT's default. */
    public static double usualDuration(boolean inMilliseconds) {
        return inMilliseconds ? 1000 : 20;
    }

    public enum Method {
        EULER,
        RUSH_LARSEN,
        RK4,
        /** No file names this method, since it is the default. */
        ADAPTIVE;

        /** The name that the command and messages use. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
