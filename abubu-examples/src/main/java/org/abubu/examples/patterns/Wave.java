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
import org.abubu.view.Colormap;

/**
 * A bump that spreads and reflects in a walled square: Kaboudian, Cherry and Fenton 2019, Fig 9.
 *
 * <pre>
 * ∂u/∂t = v
 * ∂v/∂t = c² ∇²u
 * </pre>
 */
public final class Wave implements Scenario {
    private static final Parameter C = Parameter.real("c", 1).range(0, 7).description("speed");
    private static final Parameter SIGMA = Parameter.real("sigma", 8)
            .range(0.5, 64)
            .description("width of the bump, in cells")
            .resets();
    private static final Parameter SCHEME = Parameter.choice("scheme", "leapfrog", "printed")
            .description("the paper's printed scheme grows, and needs a dt near 0.001")
            .resets();

    @Override
    public List<Parameter> parameters() {
        return List.of(C, SIGMA, SCHEME);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("fig9").withDuration(450),
                Preset.named("printed").with(SCHEME, "printed").withDuration(100));
    }

    @Override
    public Grid grid() {
        return Grid.of(512, 512).withBoundary(Grid.Boundary.FIXED);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        if (grid.dimensions() > 2) {
            throw new IllegalArgumentException("wave runs on a cable or a sheet, not on the " + grid + " grid");
        }
        PingPong uv = PingPong.of(Float32Texture.create(gpu, grid, 2));
        Solver step = Solver.builder(gpu, Shader.resource(Wave.class, "wave.frag"))
                .target("next", uv)
                .build()
                .set("uv", uv);
        Field u = uv.field(Channel.R);
        sim.state("uv", uv)
                .field("u", u, -0.1, 0.1)
                .field("v", uv.field(Channel.G), -0.01, 0.01)
                .colormap(Colormap.COOLWARM)
                .bind(C, step)
                .bind(SCHEME, step)
                .onChange(C, () -> checkStep(run))
                .rest(() -> uv.clear(0, 0, 0, 0))
                .init(() -> {
                    double sigma = run.get(SIGMA);
                    u.fill((x, y) -> {
                        double r = Math.hypot(x - (grid.width() - 1) / 2.0, y - (grid.height() - 1) / 2.0);
                        return Math.exp(-r * r / (2 * sigma * sigma));
                    });
                })
                .step(n -> step.set("kick", n == 0 ? 0.5 : 1).render())
                .timeStep(0.1)
                .duration(450)
                .onPointer(p -> u.paint(p.x(), p.y(), 0.015, 0.5));
    }

    private static void checkStep(Simulation run) {
        double limit = 0.75 * run.grid().spacing() / run.get(C);
        if (run.timeStep() > limit) {
            throw new IllegalArgumentException("dt = " + run.timeStep() + " is unstable for c = " + run.get(C)
                    + "; the largest dt that would do is " + (float) limit);
        }
    }

    public static void main(String[] args) throws IOException {
        Runner.run("wave", new Wave(), args);
    }
}
