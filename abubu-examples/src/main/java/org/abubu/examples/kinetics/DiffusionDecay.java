package org.abubu.examples.kinetics;

import java.util.List;
import java.util.Locale;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.internal.Length;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** A morphogen's gradient between three kinds of wall, and how well it scales: Phillips 2015, Figs 3.1 to 3.5. */
public final class DiffusionDecay implements Scenario {
    static final Parameter WALLS = Parameter.choice("walls", "dirichlet", "neumann", "mixed")
            .description("u(0) = 1 and u(L) = 0; u'(0) = -q and u'(L) = 0; or u(0) = 1 and u'(L) = 0");
    static final Parameter LAMBDA =
            Parameter.real("lambda", 0.6).range(0.05, 5).description("decay length, the root of D / k");
    static final Parameter Q = Parameter.real("q", 1).range(0, 5).description("inflow through a Neumann wall");
    private static final Parameter D = Parameter.real("D", 1).range(0, 2);
    private static final Parameter L = Length.parameter(5);

    @Override
    public List<Parameter> parameters() {
        return List.of(WALLS, LAMBDA, L, Q, D);
    }

    @Override
    public List<Preset> presets() {
        return WALLS.choices().stream()
                .map(walls -> Preset.named(walls).with(WALLS, walls))
                .toList();
    }

    @Override
    public Grid grid() {
        return Grid.of(50).withSpacing(0.02);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        if (sim.grid().boundary(0) != Grid.Boundary.NO_FLUX) {
            throw new IllegalArgumentException("diffusion-decay takes its ends along x from the parameter 'walls',"
                    + " so the grid's boundary there must be no-flux");
        }
        PingPong morphogen = PingPong.of(Float32Texture.create(gpu, sim.grid(), 1));
        Solver step = Solver.builder(gpu, Shader.resource(DiffusionDecay.class, "diffusion-decay.frag"))
                .target("next", morphogen)
                .build()
                .set("morphogen", morphogen);
        Field u = morphogen.field(Channel.R);
        List.of(WALLS, LAMBDA, Q, D).forEach(parameter -> sim.bind(parameter, step));
        sim.state("u", morphogen)
                .field("u", u)
                .diffusion(() -> run.get(D))
                .rest(() -> morphogen.clear(0, 0, 0, 0))
                .step(n -> step.render())
                .timeStep(sim.grid().dimensions() == 3 ? 5e-5 : sim.grid().dimensions() == 2 ? 8e-5 : 1e-4)
                .duration(5)
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.04, 1));
        Length.bind(sim, L);
        GradientViews.add(gpu, sim);
    }

    static Walls walls(Simulation run) {
        return Walls.valueOf(run.text(WALLS).toUpperCase(Locale.ROOT));
    }
}
