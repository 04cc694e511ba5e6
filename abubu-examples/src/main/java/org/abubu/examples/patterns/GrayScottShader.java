package org.abubu.examples.patterns;

import java.io.IOException;
import java.util.List;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * The Gray-Scott reaction on a hand-written shader: Kaboudian, Cherry and Fenton 2019, Fig 10.
 *
 * <pre>
 * ∂u/∂t = Du ∇²u - u v² + feed (1 - u)
 * ∂v/∂t = Dv ∇²v + u v² - (feed + kill) v
 * </pre>
 *
 * The parameters, the presets and the start are those of {@link GrayScott}, the compiled form.
 */
public final class GrayScottShader implements Scenario {
    private final GrayScott compiled = new GrayScott();

    @Override
    public List<Parameter> parameters() {
        return compiled.parameters();
    }

    @Override
    public List<Preset> presets() {
        return compiled.presets();
    }

    @Override
    public Grid grid() {
        return compiled.grid();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        PingPong uv = PingPong.of(Float32Texture.create(gpu, sim.grid(), 2));
        Solver step = Solver.builder(gpu, Shader.resource(GrayScottShader.class, "gray-scott.frag"))
                .target("next", uv)
                .build()
                .set("uv", uv);
        Field u = uv.field(Channel.R);
        Field v = uv.field(Channel.G);
        List.of(GrayScott.FEED, GrayScott.KILL, GrayScott.DU, GrayScott.DV)
                .forEach(parameter -> sim.bind(parameter, step));
        sim.state("uv", uv)
                .field("v", v, 0, 0.5)
                .field("u", u, 0, 1)
                .diffusion(() -> Math.max(run.get(GrayScott.DU), run.get(GrayScott.DV)))
                .rest(() -> uv.clear(1, 0, 0, 0))
                .init(() -> GrayScott.start(run, u, v))
                .step(n -> step.render())
                .timeStep(1)
                .duration(10_000)
                .onPointer(p -> v.paint(p.x(), p.y(), p.z(), 0.02, 0.5));
    }

    public static void main(String[] args) throws IOException {
        Runner.run("gray-scott-shader", new GrayScottShader(), args);
    }
}
