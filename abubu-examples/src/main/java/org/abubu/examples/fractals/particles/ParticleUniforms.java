package org.abubu.examples.fractals.particles;

import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.ViewRegion;

/** Sets the uniforms of this package's two includes. */
public final class ParticleUniforms {
    private ParticleUniforms() {}

    /** Chooses the random numbers of random.glsl. */
    public static Solver setSeed(Solver solver, long seed, long step) {
        return solver.set("seed", (double) Integer.toUnsignedLong((int) seed), (double) (seed >>> 32))
                .set("stepNumber", (double) Integer.toUnsignedLong((int) step));
    }

    /** Tells point.glsl which part of the plane the grid shows. */
    public static Solver setView(Solver solver, ViewRegion view, Grid grid) {
        return solver.set("centre", view.x(), view.y())
                .set("pixels", grid.width(), grid.height())
                .set("pixelsPerUnit", Math.min(1e30, grid.width() / view.span()));
    }
}
