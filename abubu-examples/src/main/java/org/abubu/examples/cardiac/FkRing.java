package org.abubu.examples.cardiac;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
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
 * Beats that alternate once a Fenton-Karma ring is short enough: Kaboudian, Cherry and Fenton 2019, Fig 8.
 *
 * <pre>
 * ∂u/∂t = D ∇²u - (J_fi + J_so + J_si)
 * </pre>
 *
 * The currents and the equations of the gates v and w are in fenton-karma.frag.
 */
public final class FkRing implements Scenario {
    private static final Parameter L =
            Parameter.real("L", 0).range(0, 12).description("length, which sets dx; 0 keeps the grid's own");
    private static final Parameter JOIN = Parameter.real("join", 250)
            .range(0, 2000)
            .description("when the ends are joined, ms; the left end must have recovered")
            .rebuilds();
    private static final Parameter WINDOW = Parameter.real("window", 2000)
            .range(1, 20_000)
            .description("the length of time that the views show")
            .group("views")
            .rebuilds();
    private static final Parameter D = Parameter.real("D", 0.001).range(0, 0.01).description("diffusion, cm²/ms");

    /** Set 4 of Fenton, Cherry, Hastings and Evans 2002. */
    private static final List<Parameter> CELL = List.of(
            cell("tau_v_plus", 3.33, 0.5, 30),
            cell("tau_v1", 15.6, 1, 100),
            cell("tau_v2", 5, 1, 2000),
            cell("tau_w_plus", 350, 10, 2000),
            cell("tau_w_minus", 80, 1, 200),
            cell("tau_d", 0.407, 0.05, 1),
            cell("tau_0", 9, 1, 30),
            cell("tau_r", 34, 5, 300),
            cell("tau_si", 26.5, 5, 200),
            cell("k", 15, 0, 30),
            cell("u_si", 0.45, 0, 1),
            cell("u_c", 0.15, 0, 0.5),
            cell("u_v", 0.04, 0, 0.2),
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
        return Stream.concat(Stream.of(L, JOIN, WINDOW, D), CELL.stream()).toList();
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("fig8a"),
                // At 7.5 cm the alternation dies away, so this run ends while the beats still differ.
                Preset.named("fig8b").withGrid(ring(7.5)).withDuration(3000),
                Preset.named("fig8c").withGrid(ring(6)),
                Preset.named("mild-alternans").withGrid(ring(6.5)));
    }

    @Override
    public Grid grid() {
        return ring(8);
    }

    static Grid ring(double length) {
        return Grid.of(512).withSpacing(length / 512).withBoundary(Grid.Boundary.PERIODIC, Grid.Boundary.NO_FLUX);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid ring = sim.grid();
        PingPong uvw = PingPong.of(Float32Texture.create(gpu, ring));
        Solver step = Solver.builder(gpu, Shader.resource(FkRing.class, "fenton-karma.frag"))
                .target("next", uvw)
                .build()
                .set("uvw", uvw)
                .setConstant("across", 1);
        Field u = uvw.field(Channel.R);
        CELL.forEach(parameter -> sim.bind(parameter, step));
        sim.state("uvw", uvw)
                .field("u", u, 0, 1.2)
                .field("v", uvw.field(Channel.G), 0, 1)
                .field("w", uvw.field(Channel.B), 0, 1)
                .levels("u", 0.5, 0.1)
                .units("ms", "cm")
                .bind(D, step)
                .diffusion(() -> run.get(D))
                .rest(() -> uvw.clear(0, 1, 1, 0))
                .step(n -> step.render())
                .timeStep(0.05)
                .duration(10_000)
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.03, 1));

        // The ring is cut open until the pulse has left the left end, so that the pulse runs one way.
        int excited = Math.max(1, (int) Math.round(26 * (ring.width() / 512.0)));
        sim.init(() -> {
                    setEnds(run, Grid.Boundary.NO_FLUX);
                    u.fill(1, (x, y) -> x < excited);
                })
                .at(run.get(JOIN), () -> setEnds(run, ring.boundary(0)))
                .bindLength(L);
        CableViews.add(sim, run.get(WINDOW), -0.05, 1.3);
    }

    private static void setEnds(Simulation run, Grid.Boundary ends) {
        Grid grid = run.grid();
        run.setGrid(grid.withBoundary(ends, grid.boundary(1), grid.boundary(2)));
    }

    public static void main(String[] args) throws IOException {
        Runner.run("fk-ring", new FkRing(), args);
    }
}
