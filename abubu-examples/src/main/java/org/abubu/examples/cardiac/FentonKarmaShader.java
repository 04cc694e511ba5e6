package org.abubu.examples.cardiac;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.Channel;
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
 * Spiral waves in the three-variable model of Fenton and Karma, on a hand-written shader.
 *
 * <pre>
 * ∂u/∂t = D ∇²u - (J_fi + J_so + J_si)
 * </pre>
 *
 * The currents and the equations of the gates v and w are in fenton-karma.frag. The presets, the grid and the
 * stimuli are those of {@link FentonKarma}, the compiled form.
 */
public final class FentonKarmaShader implements Scenario {
    private static final Parameter ACROSS = Parameter.real("across", 1)
            .range(0, 1)
            .description("the share of D that holds across the fibres")
            .rebuilds();
    private static final Parameter D = Parameter.real("D", 0.001).range(0, 0.01).description("diffusion, cm²/ms");

    /** Set 1 of Fenton, Cherry, Hastings and Evans 2002. */
    private static final List<Parameter> CELL = List.of(
            cell("tau_v_plus", 3.33, 0.5, 30),
            cell("tau_v1", 19.6, 1, 100),
            cell("tau_v2", 1000, 1, 2000),
            cell("tau_w_plus", 667, 10, 2000),
            cell("tau_w_minus", 11, 1, 200),
            cell("tau_d", 0.42, 0.05, 1),
            cell("tau_0", 8.3, 1, 30),
            cell("tau_r", 50, 5, 300),
            cell("tau_si", 45, 5, 200),
            cell("k", 10, 0, 30),
            cell("u_si", 0.85, 0, 1),
            cell("u_c", 0.13, 0, 0.5),
            cell("u_v", 0.055, 0, 0.2),
            Parameter.toggle("slow_current", true)
                    .description("whether J_si flows")
                    .group("cell"));

    private static Parameter cell(String name, double value, double least, double greatest) {
        String unit = name.startsWith("tau") ? "ms" : "";
        return Parameter.real(name, value)
                .range(least, greatest)
                .description(unit)
                .group("cell");
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(FentonKarma.S2, FentonKarma.S2_TIME, ACROSS, D), CELL.stream())
                .toList();
    }

    @Override
    public List<Preset> presets() {
        return new FentonKarma().presets();
    }

    @Override
    public Grid grid() {
        return new FentonKarma().grid();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        PingPong uvw = PingPong.of(Float32Texture.create(gpu, sim.grid()));
        Solver step = Solver.builder(gpu, Shader.resource(FentonKarmaShader.class, "fenton-karma.frag"))
                .target("next", uvw)
                .build()
                .set("uvw", uvw)
                .setConstant("across", run.get(ACROSS));
        CELL.forEach(parameter -> sim.bind(parameter, step));
        sim.state("uvw", uvw)
                .field("u", uvw.field(Channel.R), 0, 1.2)
                .field("v", uvw.field(Channel.G), 0, 1)
                .field("w", uvw.field(Channel.B), 0, 1)
                .bind(D, step)
                .diffusion(() -> run.get(D), () -> run.get(ACROSS) * run.get(D))
                .rest(() -> uvw.clear(0, 1, 1, 0))
                .step(n -> step.render())
                .timeStep(0.1);
        FentonKarma.startSpiral(sim);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("fenton-karma-shader", new FentonKarmaShader(), args);
    }
}
