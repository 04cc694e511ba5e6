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
 * A spiral in Barkley's excitable medium: Kaboudian, Cherry and Fenton 2019, Fig 11.
 *
 * <pre>
 * ∂u/∂t = D ∇²u + u (1 - u)(u - (v + b) / a) / ε
 * ∂v/∂t = u - v
 * </pre>
 */
public final class Barkley implements Scenario {
    private static final Parameter A = Parameter.real("a", 0.8).range(0.2, 1.5).description("widens the excited band");
    private static final Parameter B = Parameter.real("b", 0.04).range(0, 0.3).description("b / a is the threshold");
    private static final Parameter EPSILON = Parameter.real("epsilon", 0.02).range(0.005, 0.2);
    private static final Parameter D = Parameter.real("D", 1).range(0, 5);
    private static final Parameter RISE =
            Parameter.real("rise", 0).range(0, 0.05).description("added to a in each unit of time, until it is 1.2");

    @Override
    public List<Parameter> parameters() {
        return List.of(A, B, EPSILON, D, RISE);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("fig11a").with(A, 0.5),
                Preset.named("fig11b").with(A, 0.8),
                Preset.named("fig11c").with(A, 1.0),
                Preset.named("fig11d").with(A, 1.2),
                Preset.named("rising").with(A, 0.5).with(RISE, 0.005).withDuration(150));
    }

    @Override
    public Grid grid() {
        return Grid.of(256, 256).withSpacing(0.25).withStencil(Grid.Stencil.NINE_POINT);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        PingPong uv = PingPong.of(Float32Texture.create(gpu, grid, 2));
        Solver step = Solver.builder(gpu, Shader.resource(Barkley.class, "barkley.frag"))
                .target("next", uv)
                .build()
                .set("uv", uv);
        Field u = uv.field(Channel.R);
        Field v = uv.field(Channel.G);
        List.of(B, EPSILON, D).forEach(parameter -> sim.bind(parameter, step));
        sim.state("uv", uv)
                .field("u", u, 0, 1)
                .field("v", v, 0, 1)
                .levels("u", 0.5, 0.5)
                .diffusion(() -> run.get(D))
                .rest(() -> uv.clear(0, 0, 0, 0))
                .init(() -> {
                    if (grid.height() == 1) {
                        u.fill(1, (x, y) -> x < 8);
                    } else { // A front whose left half cannot advance curls round its free end.
                        u.fill(1, (x, y) -> y >= grid.height() / 2);
                        v.fill(run.get(A) / 2, (x, y) -> x < grid.width() / 2);
                    }
                })
                .step(n -> step.set("a", risingA(run, n * run.timeStep())).render())
                .timeStep(0.004)
                .duration(grid.height() == 1 ? 10 : 50)
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.03, 1));
    }

    private static double risingA(Simulation run, double time) {
        double a = run.get(A);
        return Math.max(a, Math.min(1.2, a + run.get(RISE) * time));
    }

    public static void main(String[] args) throws IOException {
        Runner.run("barkley", new Barkley(), args);
    }
}
