package org.abubu.model;

import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** A field u that is a formula in x, y, z and t, so that what a measurement should find is known exactly. */
final class KnownWave {
    private KnownWave() {}

    static Simulation start(Gpu gpu, Grid grid, double dt, String formula) {
        Scenario scenario = (scope, sim) -> {
            Float32Texture u = Float32Texture.create(scope, sim.grid(), 1);
            Shader shader = Shader.of("known.frag", """
                    #include <abubu/stencil.glsl>
                    uniform float t; out float u;
                    // A pulse with straight flanks: up from s = 0 to 4, and down from s = 10 to 30.
                    float pulse(float s) { return clamp(min(s / 4.0, (30.0 - s) / 20.0), 0.0, 1.0); }
                    void main() { float x = cellCentre().x, y = cellCentre().y, z = cellCentre().z; u = FORMULA; }""");
            Solver solver = Solver.builder(scope, shader.define("FORMULA", formula))
                    .target("u", u)
                    .build();
            sim.field("u", u.field(Channel.R))
                    .levels("u", 0.5, 0.25)
                    .units("ms", "cm")
                    .timeStep(dt)
                    .init(() -> solver.set("t", 0).render())
                    .step(n -> solver.set("t", (n + 1) * dt).render());
        };
        return Simulation.start(gpu, scenario, Settings.defaults().withGrid(grid));
    }

    static double[] column(Simulation sim, String series, String column) {
        return sim.series(series).column(column);
    }
}
