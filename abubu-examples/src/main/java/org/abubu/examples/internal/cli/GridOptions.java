package org.abubu.examples.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.UnaryOperator;
import org.abubu.Grid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The changes that a run makes to its scenario's grid. */
final class GridOptions {
    @Option(names = "--size", paramLabel = "N[xN[xN]]", description = "Cells: 400 is a cable, 512x512 a sheet.")
    @Nullable
    String size;

    @Option(names = "--dx", paramLabel = "DX", description = "The distance between cells; cm in tissue.")
    @Nullable
    Double dx;

    @Option(
            names = "--boundary",
            paramLabel = "KIND[,KIND]",
            description = "no-flux, periodic or fixed; or one for x and one for y.")
    @Nullable
    String boundary;

    @Option(names = "--stencil", paramLabel = "5|9", description = "The points of the Laplacian on a sheet.")
    @Nullable
    Integer stencil;

    /** Returns whether the user has asked for a grid, as opposed to one cell. */
    boolean isGiven() {
        return size != null || dx != null;
    }

    /** Returns the change, having read any file that it needs. */
    UnaryOperator<Grid> change(PrintWriter messages) throws IOException {
        return this::apply;
    }

    private Grid apply(Grid start) {
        Grid grid = size == null ? start : start.withSize(Arguments.integers("--size", size, "400 or 512x512"));
        if (dx != null) {
            grid = grid.withSpacing(dx);
        }
        if (boundary != null) {
            String[] kinds = boundary.split(",", 2);
            grid = grid.withBoundary(
                    Arguments.choice("boundary", kinds[0], Grid.Boundary.values()),
                    Arguments.choice("boundary", kinds[kinds.length - 1], Grid.Boundary.values()));
        }
        if (stencil != null) {
            if (stencil != 5 && stencil != 9) {
                throw new IllegalArgumentException("--stencil is 5 or 9, not " + stencil);
            }
            grid = grid.withStencil(stencil == 5 ? Grid.Stencil.FIVE_POINT : Grid.Stencil.NINE_POINT);
        }
        return grid;
    }
}
