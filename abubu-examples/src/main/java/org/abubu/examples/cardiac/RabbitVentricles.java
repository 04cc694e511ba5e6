package org.abubu.examples.cardiac;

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
import org.abubu.VoxelPredicate;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** Scroll waves in rabbit ventricles: Kaboudian, Cherry and Fenton 2019, Fig 16. The built-in heart is idealised. */
public final class RabbitVentricles implements Scenario {
    private static final Parameter D =
            Parameter.real("D", 0.001).range(0, 0.004).description("diffusion along the fibres, cm²/ms");
    private static final Parameter ANISOTROPY = Parameter.real("anisotropy", 3)
            .range(1, 10)
            .description("D along the fibres over D across them; a grid with no fibres is isotropic");
    private static final Parameter S2 = Parameter.choice("s2", "cut", "none")
            .description("what breaks the first wave: half of the tissue put to rest")
            .rebuilds();
    private static final Parameter S2_TIME = Parameter.real("s2_time", 0)
            .range(0, 2000)
            .description("ms; 0 estimates it from the size and D")
            .rebuilds();

    /** cm of a volume that are excited at first, at its end of high x. */
    private static final double APEX = 0.3;

    /** Made on first use, and once. */
    private static final class BuiltIn {
        static final Grid HEART = IdealisedVentricles.grid(0.025);
    }

    /** For a quick look: the same shape in a fourteenth of the voxels. */
    private static final class Small {
        static final Grid HEART = IdealisedVentricles.grid(0.06).withSpacing(0.025);
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(D, ANISOTROPY, S2, S2_TIME), GrayPathmanathan.PARAMETERS.stream())
                .toList();
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("fig16")
                        .with(D, 0.0004)
                        .with(ANISOTROPY, 1)
                        .with(S2_TIME, 100)
                        .withDuration(1000),
                Preset.named("activation").with(ANISOTROPY, 1).with(S2, "none").withDuration(250),
                Preset.named("small")
                        .with(D, 0.0004)
                        .with(ANISOTROPY, 1)
                        .withGrid(Small.HEART)
                        .withDuration(60),
                Preset.named("cell").withGrid(Grid.of(1)).withDuration(400),
                Preset.named("cable").withGrid(Grid.of(160).withSpacing(0.025)).withDuration(250),
                Preset.named("spiral")
                        .with(S2_TIME, 160)
                        .withGrid(Grid.of(150, 150).withSpacing(0.04))
                        .withDuration(2000));
    }

    @Override
    public Grid grid() {
        return BuiltIn.HEART;
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        PingPong state = PingPong.of(Float32Texture.create(gpu, grid));
        Solver step = Solver.builder(gpu, Shader.resource(RabbitVentricles.class, "rabbit-ventricles.frag"))
                .target("next", state)
                .build()
                .set("state", state);
        GrayPathmanathan.PARAMETERS.forEach(parameter -> sim.bind(parameter, step));
        Runnable couple = () -> step.setConstant("D", run.get(D)).setConstant("D_across", across(run));
        List<Field> fields =
                Stream.of(Channel.R, Channel.G, Channel.B).map(state::field).toList();
        Field v = fields.get(0);
        sim.state("state", state)
                .field("V", v, -85, 30)
                .field("m", fields.get(1), 0, 1)
                .field("h", fields.get(2), 0, 1)
                .unit("V", "mV")
                .units("ms", "cm")
                .onChange(D, couple)
                .onChange(ANISOTROPY, couple)
                .diffusion(() -> run.get(D), () -> across(run))
                .timeStep(0.05)
                .duration(500)
                .step(n -> step.render())
                .onPointer(p -> v.paint(p.x(), p.y(), p.z(), 0.05, 0))
                .rest(() -> {
                    double[] rest = GrayPathmanathan.rest(run);
                    state.clear(rest[0], rest[1], rest[2], 0);
                });
        if (grid.cells() == 1) {
            Field stimulus = state.field(Channel.A);
            sim.init(() -> stimulus.fill(40)).at(1, () -> stimulus.fill(0));
        } else {
            protocol(sim, fields);
        }
    }

    private static double across(Simulation run) {
        return run.get(D) / (run.grid().hasFibres() ? run.get(ANISOTROPY) : 1);
    }

    /** Starts a wave at one end. In a sheet or a volume, it then breaks the wave by putting one half to rest. */
    private static void protocol(Simulation.Builder sim, List<Field> fields) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        Extent tissue = Extent.of(grid);
        boolean volume = grid.depth() > 1;
        int columns = grid.height() == 1 ? Math.max(1, grid.width() / 20) : 10;
        VoxelPredicate start = volume
                ? (x, y, z) -> (tissue.last(0) - x) * grid.spacing() < APEX - 1e-9
                : (x, y, z) -> x < tissue.first(0) + columns;
        sim.init(() -> fields.get(0).fill(0, start));

        // The speed is that of the coarse grids that this model is run on; in a heart, the wave must still be under
        // way.
        double speed = 1.1 * Math.sqrt(Math.cbrt(run.get(D) * across(run) * across(run)));
        double crossing = (tissue.last(0) - tissue.first(0)) * grid.spacing() / speed;
        double time = run.get(S2_TIME) > 0 ? run.get(S2_TIME) : crossing * (volume ? 2.0 / 3 : 0.93);
        if (run.text(S2).equals("cut") && (volume || grid.height() > 1) && Double.isFinite(time)) {
            VoxelPredicate half = (x, y, z) -> volume ? z > tissue.middle(2) : y > tissue.middle(1);
            sim.at(time, () -> {
                double[] rest = GrayPathmanathan.rest(run);
                for (int i = 0; i < rest.length; i++) {
                    fields.get(i).fill(rest[i], half);
                }
            });
        }
    }
}
