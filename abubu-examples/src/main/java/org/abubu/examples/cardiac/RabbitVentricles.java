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
import org.abubu.VoxelPredicate;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Scroll waves in rabbit ventricles: Kaboudian, Cherry and Fenton 2019, Fig 16. The cell is that of Gray and
 * Pathmanathan 2016, with the constants that the paper of 2019 prints. The built-in heart is idealised.
 *
 * <pre>
 * ∂V/∂t = ∇·(D ∇V) - g_Na m³ h (V - E_Na) - g_K exp(-b (V - E_K)) (V - E_K)
 * dm/dt = (m∞ - m) / τ_m
 * dh/dt = (h∞ - h) / τ_h
 * </pre>
 */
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

    private static final Parameter E_K = cell("E_K", -83, -100, -70, "mV; the resting potential");
    private static final Parameter E_M = cell("E_m", -41, -60, -20, "mV");
    private static final Parameter K_M = cell("k_m", -4, -10, -2, "mV");
    private static final Parameter E_H = cell("E_h", -74.9, -90, -60, "mV; the erratum of 2017 gives -74.7");
    private static final Parameter K_H = cell("k_h", 4.4, 2.5, 10, "mV");

    private static final List<Parameter> CELL = List.of(
            cell("g_Na", 11, 0, 30, "mS/µF"),
            cell("E_Na", 65, 20, 80, "mV"),
            cell("g_K", 0.3, 0, 1, "mS/µF"),
            E_K,
            cell("b", 0.047, 0, 0.1, "1/mV"),
            E_M,
            K_M,
            cell("tau_m", 0.12, 0.02, 1, "ms"),
            E_H,
            K_H,
            cell("tau_h0", 6.80738, 1, 30, "ms"),
            cell("delta_h", 0.799163, 0, 1, ""));

    /** The length of a volume, in cm at its highest x, that is excited at the start. */
    private static final double APEX = 0.3;

    /** A class of its own delays making this grid until it is needed. */
    private static final class BuiltIn {
        static final Grid HEART = Wall.ventricles(0.025);
    }

    /** For a quick look: the same shape in a fourteenth of the voxels. */
    private static final class Small {
        static final Grid HEART = Wall.ventricles(0.06).withSpacing(0.025);
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(D, ANISOTROPY, S2, S2_TIME), CELL.stream())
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
        CELL.forEach(parameter -> sim.bind(parameter, step));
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
                    double[] rest = restingState(run);
                    state.clear(rest[0], rest[1], rest[2], 0);
                });
        if (grid.cells() == 1) {
            Field stimulus = state.field(Channel.A);
            sim.init(() -> stimulus.fill(40)).at(1, () -> stimulus.fill(0));
        } else {
            protocol(sim, fields);
        }
    }

    private static Parameter cell(String name, double value, double least, double greatest, String description) {
        return Parameter.real(name, value)
                .range(least, greatest)
                .description(description)
                .group("cell");
    }

    /** Returns V, m and h at rest. */
    private static double[] restingState(Simulation run) {
        double v = run.get(E_K);
        return new double[] {v, gate(v, run.get(E_M), run.get(K_M)), gate(v, run.get(E_H), run.get(K_H))};
    }

    private static double gate(double v, double half, double slope) {
        return 1 / (1 + Math.exp((v - half) / slope));
    }

    private static double across(Simulation run) {
        return run.get(D) / (run.grid().hasFibres() ? run.get(ANISOTROPY) : 1);
    }

    /** Starts a wave at one end. In a sheet or a volume, it then breaks the wave by putting one half to rest. */
    private static void protocol(Simulation.Builder sim, List<Field> fields) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        int first = grid.firstIndex(0);
        int last = grid.lastIndex(0);
        boolean volume = grid.depth() > 1;
        int columns = grid.height() == 1 ? Math.max(1, grid.width() / 20) : 10;
        VoxelPredicate start =
                volume ? (x, y, z) -> (last - x) * grid.spacing() < APEX - 1e-9 : (x, y, z) -> x < first + columns;
        sim.init(() -> fields.get(0).fill(0, start));

        // This estimate of the speed suits coarse grids. In a heart, the cut must come before the wave has crossed it.
        double speed = 1.1 * Math.sqrt(Math.cbrt(run.get(D) * across(run) * across(run)));
        double crossing = (last - first) * grid.spacing() / speed;
        double time = run.get(S2_TIME) > 0 ? run.get(S2_TIME) : crossing * (volume ? 2.0 / 3 : 0.93);
        if (run.text(S2).equals("cut") && (volume || grid.height() > 1) && Double.isFinite(time)) {
            int axis = volume ? 2 : 1;
            double middle = (grid.firstIndex(axis) + grid.lastIndex(axis)) / 2.0;
            VoxelPredicate half = (x, y, z) -> (volume ? z : y) > middle;
            sim.at(time, () -> {
                double[] rest = restingState(run);
                for (int i = 0; i < rest.length; i++) {
                    fields.get(i).fill(rest[i], half);
                }
            });
        }
    }

    /**
     * The muscle between two ellipsoids about one centre, given by their half axes in cm. Two walls make ventricles of
     * about a rabbit's size, which are not measured from any heart. The long axis is x, from the open base at 0 to the
     * apex, and the widest part is at 0.8 cm. The thin right ventricle leans on the left ventricle, towards high y.
     */
    record Wall(double centreY, Vector3dc inner, Vector3dc outer) {
        private static final Wall LEFT = new Wall(0, new Vector3d(2.0, 0.65, 0.65), new Vector3d(2.4, 1.05, 1.05));
        private static final Wall RIGHT = new Wall(0.5, new Vector3d(1.75, 1.0, 0.8), new Vector3d(1.95, 1.2, 1.0));

        /** Returns the voxels of both walls and their fibres, at a spacing in cm. */
        static Grid ventricles(double dx) {
            Vector3dc first = new Vector3d(dx / 2).add(0, -1.05, -1.05);
            return Grid.of((int) Math.round(3.2 / dx), (int) Math.round(2.75 / dx), (int) Math.round(2.1 / dx))
                    .withSpacing(dx)
                    .withOrigin(0, -1.05, -1.05)
                    .withMask(
                            (x, y, z) -> isMuscle(new Vector3d(x, y, z).mul(dx).add(first)))
                    .withFibres((x, y, z) -> fibre(new Vector3d(x, y, z).mul(dx).add(first)));
        }

        private static boolean isMuscle(Vector3dc point) {
            double depth = at(point).depth(point);
            return depth >= 0 && depth <= 1;
        }

        /** The fibres are a right-handed helix at 60° on the inside, and turn to a left-handed helix on the outside. */
        private static double[] fibre(Vector3dc point) {
            Wall wall = at(point);
            Vector3d axes = new Vector3d(wall.inner).lerp(wall.outer, wall.depth(point));
            Vector3d outwards = wall.fromCentre(point).div(axes).div(axes).normalize();
            Vector3d around = new Vector3d(1, 0, 0).cross(outwards);
            Vector3d lengthwise = new Vector3d(outwards).cross(around);
            double angle = Math.toRadians(60) * (1 - 2 * wall.depth(point));
            Vector3d fibre = around.mul(Math.cos(angle)).fma(Math.sin(angle), lengthwise);
            return new double[] {fibre.x, fibre.y, fibre.z};
        }

        /** The septum belongs to the left ventricle. */
        private static Wall at(Vector3dc point) {
            return LEFT.depth(point) <= 1 ? LEFT : RIGHT;
        }

        /** Returns 0 on the inner surface and 1 on the outer; less in the cavity, and more outside. */
        private double depth(Vector3dc point) {
            double beyondInner = fromCentre(point).div(inner).length() - 1;
            double withinOuter = 1 - fromCentre(point).div(outer).length();
            return beyondInner / (beyondInner + withinOuter + 1e-12);
        }

        private Vector3d fromCentre(Vector3dc point) {
            return new Vector3d(point).sub(0.8, centreY, 0);
        }
    }

    public static void main(String[] args) throws IOException {
        Runner.run("rabbit-ventricles", new RabbitVentricles(), args);
    }
}
