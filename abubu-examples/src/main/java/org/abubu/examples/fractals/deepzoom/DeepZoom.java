package org.abubu.examples.fractals.deepzoom;

import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.examples.fractals.escape.EscapeTime;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Iterates the Mandelbrot set as differences from the exact orbit of the view's centre. */
public final class DeepZoom {
    // In a narrower view, or with narrower pixels, the rounding of float32 coordinates (1e-7) changes the counts.
    private static final double SHALLOWEST_SPAN = 2e-3;
    private static final double SHALLOWEST_PIXEL = 2e-6;

    private final Gpu gpu;
    private final Simulation run;
    private final Viewport view;
    private final EscapeTime escape;
    private final PingPong lows;
    private @Nullable Solver solver;
    private @Nullable ReferenceOrbit orbit;

    public DeepZoom(Gpu gpu, Simulation run, Viewport view, EscapeTime escape) {
        this.gpu = gpu;
        this.run = run;
        this.view = view;
        this.escape = escape;
        lows = escape.moreState("lows", 2);
    }

    public boolean isNeeded() {
        return run.get(view.span) < SHALLOWEST_SPAN || escape.spacing() < SHALLOWEST_PIXEL;
    }

    /** Returns the solver for the present view, with a reference orbit that is long enough for so many iterations. */
    public Solver solver(int iterations) {
        double spacing = escape.spacing();
        ReferenceOrbit.Centre centre =
                ReferenceOrbit.Centre.of(Viewport.exact(run, view.x), Viewport.exact(run, view.y), spacing);
        if (orbit == null || !orbit.centre.equals(centre)) {
            if (orbit != null) {
                orbit.close();
            }
            orbit = new ReferenceOrbit(gpu, centre);
        }
        if (solver == null) {
            solver = escape.solver(Solver.builder(gpu, Shader.resource(DeepZoom.class, "perturbation.frag"))
                            .target("nextLow", lows))
                    .set("lows", lows)
                    .set("one", 1);
        }
        int exponent = Math.getExponent(spacing) + 1;
        double mantissa = Math.scalb(spacing, -exponent);
        double high = ReferenceOrbit.coarse(mantissa);
        // A pixel starts at z = c, which is the orbit's second point.
        return solver.set("orbit", orbit.upTo(iterations + 1))
                .set("last", orbit.escapesAt())
                .set("spacing", high, mantissa - high, exponent);
    }
}
