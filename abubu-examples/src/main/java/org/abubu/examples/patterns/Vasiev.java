package org.abubu.examples.patterns;

import java.util.Arrays;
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
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** Spots that travel, pulsate or rest as their inhibitor diffuses faster: Vasiev 2004, and Phillips 2015, chapter 4. */
public final class Vasiev implements Scenario {
    static final Parameter DU = Parameter.real("Du", 1).range(0, 5);
    static final Parameter DV = Parameter.real("Dv", 4).range(0, 15).description("1 travels, 3 pulsates, 4 rests");
    static final Parameter EPS_U = Parameter.real("eps_u", 1).range(0.01, 5);
    static final Parameter EPS_V = Parameter.real("eps_v", 0.1).range(0.001, 2);
    static final Parameter KU = Parameter.real("ku", 4.5).range(0.1, 10);
    static final Parameter U0 = Parameter.real("u0", 0.05).range(-1, 0.5).description("threshold");
    static final Parameter U1 = Parameter.real("u1", 1).range(0.6, 2).description("excited level");
    static final Parameter RADIAL = Parameter.toggle("radial", false)
            .description("take a cable as the radius of a disc")
            .rebuilds();
    private static final Parameter SPOT = Parameter.toggle("spot", true)
            .description("start from a central spot, not from rest")
            .group("start")
            .resets();
    private static final Parameter ROUGHNESS = Parameter.real("roughness", 0)
            .range(0, 0.1)
            .description("greatest size of the noise added to u")
            .group("start")
            .resets();
    static final Parameter WINDOW = CommonViews.window(300);

    /** Half the side of the starting spot, in cells. */
    private static final int HALF = 5;

    @Override
    public List<Parameter> parameters() {
        return List.of(DU, DV, EPS_U, EPS_V, KU, U0, U1, RADIAL, SPOT, ROUGHNESS, Kicks.NOISE, Kicks.FIRST, WINDOW);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                cable("1d-travelling", 1, 34).with(WINDOW, 34),
                cable("1d-pulsating", 3, 300),
                cable("1d-stationary", 4, 300),
                noisy(cable("1d-noise", 2, 600), 0.2).with(WINDOW, 600),
                cable("radial-ring", 1, 60).with(RADIAL, true).with(WINDOW, 100),
                cable("radial-halted", 4, 1000).with(RADIAL, true).with(WINDOW, 1000),
                cable("radial-spot", 2.8, 300).with(RADIAL, true).with(EPS_V, 0.25),
                sheet("2d-ring", 1, 30),
                sheet("2d-oscillating", 2.5, 200),
                sheet("2d-breathing", 3, 400),
                sheet("2d-four-leaf", 4, 600),
                sheet("2d-spot", 2.8, 100).with(EPS_V, 0.25),
                sheet("2d-labyrinth", 2.8, 1000).with(EPS_V, 0.25).with(ROUGHNESS, 0.001),
                sheet("2d-lasting-spot", 2.8, 300).with(EPS_V, 0.45),
                noisy(sheet("2d-noise", 2, 26), 0.4));
    }

    private static Preset sheet(String name, double dv, double duration) {
        return Preset.named(name).with(DV, dv).withDuration(duration);
    }

    private Preset cable(String name, double dv, double duration) {
        return sheet(name, dv, duration).withGrid(grid().withSize(200));
    }

    private static Preset noisy(Preset preset, double amount) {
        return preset.with(U0, 0.15).with(EPS_V, 0.2).with(SPOT, false).with(Kicks.NOISE, amount);
    }

    @Override
    public Grid grid() {
        return Grid.of(200, 200).withSpacing(0.4).withStencil(Grid.Stencil.NINE_POINT);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        if (run.get(RADIAL) != 0 && (grid.dimensions() != 1 || grid.boundary(0) != Grid.Boundary.NO_FLUX)) {
            throw new IllegalArgumentException(
                    "radial needs a cable with no-flux ends, such as --size 200 gives; this grid is " + grid);
        }
        PingPong uv = PingPong.of(Float32Texture.create(gpu, grid, 2));
        Solver step = Solver.builder(gpu, Shader.resource(Vasiev.class, "vasiev.frag"))
                .target("next", uv)
                .build()
                .set("uv", uv);
        Field u = uv.field(Channel.R);
        Field v = uv.field(Channel.G);
        List.of(DU, DV, EPS_U, EPS_V, KU, U0, U1, RADIAL).forEach(parameter -> sim.bind(parameter, step));
        sim.state("uv", uv)
                .field("u", u, -0.3, 1)
                .field("v", v, -0.3, 1)
                .levels("u", 0.5, 0.5)
                .diffusion(() -> Math.max(run.get(DU), run.get(DV)))
                .rest(() -> uv.clear(0, 0, 0, 0))
                .init(() -> start(run, u, v))
                .step(n -> Kicks.give(run, n, step).render())
                .timeStep(0.005)
                .duration(100)
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.025, 0.8));
        VasievViews.add(gpu, sim);
    }

    /** From a background of 0, a cable's spot would split in two. */
    private static void start(Simulation run, Field u, Field v) {
        Grid grid = run.grid();
        boolean spot = run.get(SPOT) != 0;
        double background = spot && grid.dimensions() == 1 ? 0.1 : 0;
        int centre = run.get(RADIAL) != 0 ? 0 : grid.width() / 2;
        v.fill(background);
        u.fill(background);
        if (spot) {
            u.fill(0.5, (x, y, z) -> near(x, centre) && near(y, grid.height() / 2) && near(z, grid.depth() / 2));
        }
        double roughness = run.get(ROUGHNESS);
        if (roughness > 0) {
            double[] smooth = u.readDoubles();
            Noise.fill(u, run.seed(), h -> roughness * (2 * h - 1));
            double[] rough = u.readDoubles();
            Arrays.setAll(rough, cell -> smooth[cell] + rough[cell]);
            u.write(rough);
        }
    }

    private static boolean near(int index, int centre) {
        return index >= centre - HALF && index < centre + HALF;
    }
}
