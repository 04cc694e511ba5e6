package org.abubu.model.internal.system;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.abubu.Grid;

/**
 * How a file asks to be run. The user's own choices take precedence.
 *
 * @param timeStep absent also if the file names an adaptive method, whose {@code dt} only spaces the output
 * @param method absent also if the file names a method that we lack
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
    public static final Options NONE = new Options(
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Optional.empty(),
            List.of(),
            OptionalDouble.empty(),
            Optional.empty(),
            Optional.empty());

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

    public Options {
        size = List.copyOf(size);
    }

    /** Returns the grid that the file asks for. It is one cell if the file gives no size and reads no neighbours. */
    public Grid grid(boolean spatial) {
        int[] cells = size.stream().mapToInt(Integer::intValue).toArray();
        Grid grid = cells.length > 0 ? Grid.of(cells) : spatial ? Grid.of(256, 256) : Grid.of(1);
        grid = spacing.isPresent() ? grid.withSpacing(spacing.getAsDouble()) : grid;
        grid = boundary.map(grid::withBoundary).orElse(grid);
        return stencil.map(grid::withStencil).orElse(grid);
    }
}
