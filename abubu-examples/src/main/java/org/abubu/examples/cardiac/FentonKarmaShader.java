package org.abubu.examples.cardiac;

import static org.abubu.examples.cardiac.FentonKarmaSets.D;

import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.sim.Simulation;

/** The Fenton-Karma model on its hand-written shader: at rest, and with no stimulus. */
final class FentonKarmaShader {
    private FentonKarmaShader() {}

    /** Returns the state: u, v and w. {@code across} is the share of D that holds across the grid's fibres. */
    static PingPong define(Gpu gpu, Simulation.Builder sim, double across) {
        Simulation run = sim.simulation();
        PingPong uvw = PingPong.of(Float32Texture.create(gpu, sim.grid()));
        Solver step = Solver.builder(gpu, Shader.resource(FentonKarmaShader.class, "fenton-karma.frag"))
                .target("next", uvw)
                .build()
                .set("uvw", uvw)
                .setConstant("across", across);
        FentonKarmaSets.parameters(1).forEach(parameter -> sim.bind(parameter, step));
        Field u = uvw.field(Channel.R);
        sim.state("uvw", uvw)
                .field("u", u, 0, 1.2)
                .field("v", uvw.field(Channel.G), 0, 1)
                .field("w", uvw.field(Channel.B), 0, 1)
                .levels("u", 0.5, 0.1)
                .units("ms", "cm")
                .diffusion(() -> run.get(D), () -> across * run.get(D))
                .rest(() -> uvw.clear(0, 1, 1, 0))
                .step(n -> step.render())
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.03, 1));
        return uvw;
    }
}
