package org.abubu.examples.cardiac;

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
import org.abubu.plot.CableViews;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * A FitzHugh-Nagumo pulse that circles a ring: Kaboudian, Cherry and Fenton 2019, Fig 7.
 *
 * <pre>
 * ∂u/∂t = D ∇²u + u (1 - u)(u - a) - v
 * ∂v/∂t = ε (b u - v + δ)
 * </pre>
 */
public final class FhnRing implements Scenario {
    private static final Parameter A =
            Parameter.real("a", 0.2).range(-0.2, 0.5).description("threshold; lower it for a faster, wider pulse");
    private static final Parameter B = Parameter.real("b", 0.3).range(0, 2);
    private static final Parameter EPSILON = Parameter.real("epsilon", 0.005).range(0, 0.05);
    private static final Parameter DELTA = Parameter.real("delta", 0).range(-0.5, 0.5);
    private static final Parameter D = Parameter.real("D", 0.001).range(0, 0.01).description("diffusion, cm²/ms");
    private static final Parameter L =
            Parameter.real("L", 0).range(0, 20).description("length, which sets dx; 0 keeps the grid's own");
    private static final Parameter JOIN = Parameter.real("join", 300)
            .range(0, 2000)
            .description("when the ends are joined, ms; the left end must have recovered")
            .rebuilds();
    private static final Parameter WINDOW = Parameter.real("window", 3000)
            .range(1, 20_000)
            .description("the length of time that the views show")
            .group("views")
            .rebuilds();

    @Override
    public List<Parameter> parameters() {
        return List.of(A, B, EPSILON, DELTA, D, L, JOIN, WINDOW);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("fig7a").with(A, 0.3),
                Preset.named("fig7b").with(A, 0.2),
                Preset.named("fig7c").with(A, 0.15));
    }

    @Override
    public Grid grid() {
        return Grid.of(512).withSpacing(10.0 / 512).withBoundary(Grid.Boundary.PERIODIC, Grid.Boundary.NO_FLUX);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid ring = sim.grid();
        PingPong uv = PingPong.of(Float32Texture.create(gpu, ring, 2));
        Solver step = Solver.builder(gpu, Shader.resource(FhnRing.class, "fhn-ring.frag"))
                .target("next", uv)
                .build()
                .set("uv", uv);
        Field u = uv.field(Channel.R);
        List.of(A, B, EPSILON, DELTA, D).forEach(parameter -> sim.bind(parameter, step));
        sim.state("uv", uv)
                .field("u", u, -0.25, 1)
                .field("v", uv.field(Channel.G), 0, 0.15)
                .units("ms", "cm")
                .levels("u", 0.5, 0.5)
                .diffusion(() -> run.get(D))
                .rest(() -> uv.clear(0, 0, 0, 0))
                .step(n -> step.render())
                .timeStep(0.05)
                .duration(6300)
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.025, 1));

        // The ring is cut open until the pulse has left the left end, so that the pulse runs one way.
        int excited = Math.max(1, (int) Math.round(25 * (ring.width() / 512.0)));
        sim.init(() -> {
                    setEnds(run, Grid.Boundary.NO_FLUX);
                    u.fill(1, (x, y) -> x < excited);
                })
                .at(run.get(JOIN), () -> setEnds(run, ring.boundary(0)))
                .bindLength(L);
        CableViews.add(sim, run.get(WINDOW), -0.3, 1.05);
    }

    private static void setEnds(Simulation run, Grid.Boundary ends) {
        Grid grid = run.grid();
        run.setGrid(grid.withBoundary(ends, grid.boundary(1), grid.boundary(2)));
    }

    public static void main(String[] args) throws IOException {
        Runner.run("fhn-ring", new FhnRing(), args);
    }
}
