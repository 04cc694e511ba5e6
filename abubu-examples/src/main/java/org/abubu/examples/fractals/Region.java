package org.abubu.examples.fractals;

import org.abubu.Grid;
import org.abubu.Solver;

/** A view's centre and width. Its height follows from the grid, whose pixels are square. */
record Region(double x, double y, double span) {
    /** Sets the uniforms of spot.glsl. */
    Solver aim(Solver points, Grid grid) {
        return points.set("centre", x, y)
                .set("pixels", grid.width(), grid.height())
                .set("pixelsPerUnit", Math.min(1e30, grid.width() / span));
    }
}
