package org.abubu.examples.cardiac;

import java.util.List;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.internal.CommonViews;
import org.abubu.examples.internal.Length;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** A FitzHugh-Nagumo pulse that circles a ring: Kaboudian, Cherry and Fenton 2019, Fig 7. */
public final class FhnRing implements Scenario {
    private static final Parameter A =
            Parameter.real("a", 0.2).range(-0.2, 0.5).description("threshold; a lower one is faster and wider");
    private static final Parameter B = Parameter.real("b", 0.3).range(0, 2);
    private static final Parameter EPSILON = Parameter.real("epsilon", 0.005).range(0, 0.05);
    private static final Parameter DELTA = Parameter.real("delta", 0).range(-0.5, 0.5);
    private static final Parameter D = Parameter.real("D", 0.001).range(0, 0.01).description("diffusion, cm²/ms");
    private static final Parameter L = Length.parameter(20);
    private static final Parameter JOIN = Ring.join(300);
    private static final Parameter WINDOW = CommonViews.window(3000);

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
        return Ring.of(10);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        PingPong uv = PingPong.of(Float32Texture.create(gpu, sim.grid(), 2));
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
        Ring.launch(sim, u, 25, JOIN, L);
        CommonViews.ofCable(sim, run.get(WINDOW), -0.3, 1.05);
    }
}
