package org.abubu.examples.patterns;

import java.io.IOException;
import java.util.ArrayList;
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
import org.abubu.view.Colormap;

/**
 * The coats of big cats: Liu, Liaw and Maini 2006, as Eq 8 of Kaboudian, Cherry and Fenton 2019.
 *
 * <pre>
 * ∂u/∂t = D δ ∇²u + α u + v   - r₂ u v - α r₃ u v²
 * ∂v/∂t =   δ ∇²v + γ u + β v + r₂ u v + α r₃ u v²
 * </pre>
 */
public final class LiuLiawMaini implements Scenario {
    /** A parameter that takes a second value from some time on, as the animal grows. */
    private record Staged(Parameter first, Parameter second, Parameter time) {
        static Staged of(String name, double first, double second, double time, double greatest) {
            return new Staged(
                    Parameter.real(name, first).range(0, greatest),
                    Parameter.real(name + "_adult", second).range(0, greatest).group("second stage"),
                    Parameter.real(name + "_time", time)
                            .range(0, 2000)
                            .description("when " + name + " changes")
                            .group("second stage"));
        }

        double at(Simulation run, long step) {
            return run.get(run.get(GROW) != 0 && step >= run.stepAt(run.get(time)) ? second : first);
        }

        double greatest(Simulation run) {
            return Math.max(run.get(first), run.get(GROW) * run.get(second));
        }
    }

    private static final Parameter ALPHA = Parameter.real("alpha", 0.899).range(0, 2);
    private static final Parameter BETA = Parameter.real("beta", -0.91).range(-2, 0);
    private static final Parameter GAMMA =
            Parameter.real("gamma", -0.899).range(-2, 0).description("-alpha in the published model");
    private static final Parameter R3 = Parameter.real("r3", 3.5).range(0, 10).description("favours stripes");
    private static final Parameter GROW = Parameter.toggle("grow", false)
            .description("change r2, delta and D in turn, which opens spots into rosettes")
            .group("second stage")
            .rebuilds();
    private static final Staged R2 = Staged.of("r2", 2, 7, 500, 10);
    private static final Staged DELTA = Staged.of("delta", 6, 3.8, 510, 20);
    private static final Staged D = Staged.of("D", 0.45, 0.15, 520, 1);
    private static final List<Staged> STAGED = List.of(R2, DELTA, D);

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(List.of(D.first, DELTA.first, ALPHA, BETA, GAMMA, R2.first, R3, GROW));
        STAGED.forEach(staged -> all.addAll(List.of(staged.second, staged.time)));
        return all;
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("spots"),
                Preset.named("stripes").with(R2.first, 0).withDuration(1000),
                Preset.named("leopard").with(GROW, true),
                Preset.named("jaguar")
                        .with(GROW, true)
                        .with(DELTA.second, 1.8)
                        .with(DELTA.time, 515)
                        .with(D.time, 525));
    }

    @Override
    public Grid grid() {
        return Grid.of(128, 128).withStencil(Grid.Stencil.NINE_POINT);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        PingPong uv = PingPong.of(Float32Texture.create(gpu, grid, 2));
        Solver step = Solver.builder(gpu, Shader.resource(LiuLiawMaini.class, "liu-liaw-maini.frag"))
                .target("next", uv)
                .build()
                .set("uv", uv);
        Field u = uv.field(Channel.R);
        Field v = uv.field(Channel.G);
        List.of(ALPHA, BETA, GAMMA, R3).forEach(parameter -> sim.bind(parameter, step));
        sim.state("uv", uv)
                .field("u", u)
                .field("v", v)
                .colormap(Colormap.of("coat", 0xf6e3b4, 0xd9a04a, 0x6b3f14, 0x140c05))
                .diffusion(() -> DELTA.greatest(run))
                .rest(() -> uv.clear(0, 0, 0, 0))
                .init(() -> {
                    randomise(u, 2 * run.seed());
                    randomise(v, 2 * run.seed() + 1);
                })
                .step(n -> {
                    for (Staged staged : STAGED) {
                        step.setConstant(staged.first.name(), staged.at(run, n));
                    }
                    step.render();
                })
                .timeStep(0.02)
                .duration(run.get(GROW) != 0 ? 600 : 500) // Rosettes shrink to dots after about 700.
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.03, 1));
    }

    private static void randomise(Field field, long seed) {
        CellNoise noise = CellNoise.of(seed, field.grid().size());
        field.fill((x, y, z) -> 0.2 * noise.at(x, y, z) - 0.1);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("liu-liaw-maini", new LiuLiawMaini(), args);
    }
}
