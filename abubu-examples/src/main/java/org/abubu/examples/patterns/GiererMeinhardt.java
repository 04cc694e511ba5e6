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
import org.abubu.sim.CellNoise;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * Turing spots from a short-range activator u and a long-range inhibitor v: Phillips 2015, Eqs 4.3 and 4.4.
 *
 * <pre>
 * ∂u/∂t = Du ∇²u + ρ u² / v - μ_u u + ρ_u
 * ∂v/∂t = Dv ∇²v + ρ u²     - μ_v v + ρ_v
 * </pre>
 */
public final class GiererMeinhardt implements Scenario {
    private static final Parameter DU = Parameter.real("Du", 1).range(0, 10);
    private static final Parameter DV = Parameter.real("Dv", 20).range(0, 100);
    private static final Parameter RHO = Parameter.real("rho", 1).range(0.1, 5).description("rate of production");
    private static final Parameter MU_U =
            Parameter.real("mu_u", 1).range(0.1, 5).description("decay of u");
    private static final Parameter MU_V =
            Parameter.real("mu_v", 2).range(0.1, 5).description("decay of v");
    private static final Parameter RHO_U =
            Parameter.real("rho_u", 0).range(0, 1).description("constant source of u");
    private static final Parameter RHO_V =
            Parameter.real("rho_v", 0).range(0, 1).description("constant source of v");

    @Override
    public List<Parameter> parameters() {
        return List.of(DU, DV, RHO, MU_U, MU_V, RHO_U, RHO_V);
    }

    @Override
    public List<Preset> presets() {
        return List.of(Preset.named("spots"), Preset.named("peaks").withGrid(Grid.of(128)));
    }

    @Override
    public Grid grid() {
        return Grid.of(128, 128).withStencil(Grid.Stencil.NINE_POINT);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        PingPong uv = PingPong.of(Float32Texture.create(gpu, sim.grid(), 2));
        Solver step = Solver.builder(gpu, Shader.resource(GiererMeinhardt.class, "gierer-meinhardt.frag"))
                .target("next", uv)
                .build()
                .set("uv", uv);
        Field u = uv.field(Channel.R);
        CellNoise noise = CellNoise.of(run.seed(), sim.grid().size());
        parameters().forEach(parameter -> sim.bind(parameter, step));
        sim.state("uv", uv)
                .field("u", u)
                .field("v", uv.field(Channel.G))
                .diffusion(() -> Math.max(run.get(DU), run.get(DV)))
                .rest(() -> uv.clear(uniformU(run), run.get(RHO) * uniformU(run) / run.get(MU_U), 0, 0))
                .init(() -> u.fill((x, y, z) -> uniformU(run) * (1 + 0.02 * (noise.at(x, y, z) - 0.5))))
                .step(n -> step.render())
                .timeStep(sim.grid().dimensions() == 3 ? 0.005 : 0.01)
                .duration(200)
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.02, 3 * uniformU(run)));
    }

    /** Returns u in the uniform steady state, if there are no constant sources. */
    private static double uniformU(Simulation run) {
        return run.get(MU_V) / run.get(MU_U);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("gierer-meinhardt", new GiererMeinhardt(), args);
    }
}
