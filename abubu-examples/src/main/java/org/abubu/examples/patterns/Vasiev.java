package org.abubu.examples.patterns;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.abubu.CellFunction;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.plot.CableViews;
import org.abubu.plot.Figure;
import org.abubu.plot.Runner;
import org.abubu.plot.Style;
import org.abubu.sim.CellNoise;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Axes;
import org.abubu.view.ChannelPlot;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;
import org.abubu.view.Scale;

/**
 * Spots that travel, pulsate or rest as their inhibitor v diffuses faster: Vasiev 2004, and Phillips 2015, chapter 4.
 *
 * <pre>
 * ∂u/∂t = Du ∇²u - ε_u (k_u u (u - u₀)(u - u₁) + v) + kick
 * ∂v/∂t = Dv ∇²v + ε_v (u - v)
 * </pre>
 */
public final class Vasiev implements Scenario {
    private static final Parameter DU = Parameter.real("Du", 1).range(0, 5);
    private static final Parameter DV =
            Parameter.real("Dv", 4).range(0, 15).description("1 travels, 3 pulsates, 4 rests");
    private static final Parameter EPS_U = Parameter.real("eps_u", 1).range(0.01, 5);
    private static final Parameter EPS_V = Parameter.real("eps_v", 0.1).range(0.001, 2);
    private static final Parameter KU = Parameter.real("ku", 4.5).range(0.1, 10);
    private static final Parameter U0 =
            Parameter.real("u0", 0.05).range(-1, 0.5).description("threshold");
    private static final Parameter U1 = Parameter.real("u1", 1).range(0.6, 2).description("excited level");
    private static final Parameter RADIAL = Parameter.toggle("radial", false)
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
    private static final Parameter NOISE = Parameter.real("noise", 0)
            .range(0, 1)
            .description("greatest size of the kicks, at random places, for 4 units of time in every 20")
            .group("kicks");
    private static final Parameter KICK = Parameter.real("kick", 0)
            .range(-1, 1)
            .description("size of one central kick at the start")
            .group("kicks")
            .resets();
    private static final Parameter WINDOW = Parameter.real("window", 300)
            .range(1, 20_000)
            .description("the length of time that the views show")
            .group("views")
            .rebuilds();

    /** Half the side of the starting spot, in cells. */
    private static final int HALF = 5;

    @Override
    public List<Parameter> parameters() {
        return List.of(DU, DV, EPS_U, EPS_V, KU, U0, U1, RADIAL, SPOT, ROUGHNESS, NOISE, KICK, WINDOW);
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
        return preset.with(U0, 0.15).with(EPS_V, 0.2).with(SPOT, false).with(NOISE, amount);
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
        CellNoise noise = CellNoise.of(run.seed(), 4, 1 << 16); // Each kick has a row of four numbers.
        List.of(DU, DV, EPS_U, EPS_V, KU, U0, U1, RADIAL).forEach(parameter -> sim.bind(parameter, step));
        sim.state("uv", uv)
                .field("u", u, -0.3, 1)
                .field("v", v, -0.3, 1)
                .levels("u", 0.5, 0.5)
                .diffusion(() -> Math.max(run.get(DU), run.get(DV)))
                .rest(() -> uv.clear(0, 0, 0, 0))
                .init(() -> start(run, u, v))
                .step(n -> setKick(run, n, noise, step).render())
                .timeStep(0.005)
                .duration(100)
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.025, 0.8));
        addViews(gpu, sim);
    }

    /** A cable starts from a background of 0.1, since from 0 its spot would split in two. */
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
            CellNoise noise = CellNoise.of(run.seed(), grid.size());
            u.fill((x, y, z) -> roughness * (2 * noise.at(x, y, z) - 1));
            double[] rough = u.readDoubles();
            Arrays.setAll(rough, cell -> smooth[cell] + rough[cell]);
            u.write(rough);
        }
    }

    private static boolean near(int index, int centre) {
        return index >= centre - HALF && index < centre + HALF;
    }

    /** A kick adds to ∂u/∂t within 5 cells of one point, for the first 4 units of time in every 20. */
    private static Solver setKick(Simulation run, long n, CellNoise noise, Solver step) {
        double time = (n + 0.5) * run.timeStep();
        int count = (int) (time / 20);
        Grid grid = run.grid();
        step.setConstant("reach", run.get(NOISE) == 0 && run.get(KICK) == 0 ? 0 : 5);
        if (time - count * 20.0 >= 4) {
            return step.set("kick", 0, 0, 0, 0);
        }
        if (count == 0 && run.get(KICK) != 0) {
            // On a cable this kick covers the ten cells of the starting spot. Elsewhere it surrounds the middle cell.
            int face = run.get(RADIAL) != 0 ? 0 : grid.width() / 2;
            double x = grid.dimensions() == 1 ? face : middle(grid.width());
            return step.set("kick", x, middle(grid.height()), middle(grid.depth()), run.get(KICK));
        }
        double x = grid.width() * noise.at(0, count);
        double y = grid.height() * noise.at(1, count);
        double z = grid.depth() * noise.at(2, count);
        return step.set("kick", x, y, z, run.get(NOISE) * (2 * noise.at(3, count) - 1));
    }

    private static double middle(int cells) {
        return Math.floorDiv(cells, 2) + 0.5;
    }

    private static void addViews(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        double window = run.get(WINDOW);
        if (run.get(RADIAL) != 0) {
            sim.view("profile", profile(sim).xLabel("r"))
                    .view("disc", disc(gpu, run))
                    .view("space-time", CableViews.spaceTime(sim, "r", window));
        } else if (sim.grid().dimensions() == 1) {
            CableViews.add(sim, window, -0.4, 1.1);
            double length = sim.grid().length();
            Curve u = Curve.graph(0, length, x -> SpotEstimate.of(run).u(x - length / 2));
            Curve v = Curve.graph(0, length, x -> SpotEstimate.of(run).v(x - length / 2));
            Figure estimate = profile(sim)
                    .add(u, Style.dashed().withColor(0xd62728).withLabel("u, estimate"))
                    .add(v, Style.dashed().withColor(0x2ca02c).withLabel("v, estimate"));
            sim.view("estimate", estimate.title(() -> SpotEstimate.of(run).title()));
        } else if (sim.grid().dimensions() == 2) {
            sim.view("channels", ChannelPlot.create(run.plot("u"), run.plot("v")))
                    .view("profile", profile(sim))
                    .view("space-time", CableViews.spaceTime(sim, "x", window));
        }
    }

    private static Figure profile(Simulation.Builder sim) {
        return CableViews.profile(sim).yRange(-0.4, 1.1);
    }

    /** Draws the disc whose radius the cable is. */
    private static Figure disc(Gpu gpu, Simulation run) {
        double radius = run.grid().length();
        CellFunction share = (x, y) -> Math.hypot((x + 0.5) / 200 - 1, (y + 0.5) / 200 - 1);
        Grid grid = Grid.of(400, 400).withMask((x, y) -> share.at(x, y) < 1);
        double[] values = new double[400 * 400];
        Field disc = Field.of(gpu, grid, values).computedBy(() -> {
            double[] u = run.field("u").readDoubles();
            Arrays.setAll(values, i -> u[Math.min(u.length - 1, (int) (share.at(i % 400, i / 400) * u.length))]);
        });
        Plot2D plot = Plot2D.create(gpu, disc).range(-0.3, 1);
        Axes axes = Axes.of(Scale.of(-radius, radius, "x"), Scale.of(-radius, radius, "y"))
                .withAspect(1)
                .withColorBar(plot.colormap(), Scale.of(-0.3, 1, "u"));
        return Figure.of(plot, () -> axes).title(() -> "t = " + rounded(run.time(), 7));
    }

    private static String rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /**
     * The resting spot on a cable, if u were 1 inside it and 0 outside: Phillips 2015, section 4.3. The estimate is only
     * qualitative: at the defaults it asks for Dv above 9.36, but runs need about 3.4.
     *
     * @param edge v₀, the inhibitor at which a front stands still
     * @param slope c′(v₀), where the cubic's three roots give the front's speed c = √(Du ε_u k_u / 2)·(u₋ + u₊ - 2 u_mid)
     */
    record SpotEstimate(double edge, double slope, double epsV, double dv) {
        static SpotEstimate of(Simulation run) {
            double ku = run.get(KU);
            double u0 = run.get(U0);
            double u1 = run.get(U1);
            // The roots add up to u₀ + u₁, so c is 0 when the middle root is a third of that sum.
            double middle = (u0 + u1) / 3;
            double steepness = ku * (3 * middle * middle - u0 * u1);
            double scale = Math.sqrt(run.get(DU) * run.get(EPS_U) * ku / 2);
            double edge = -ku * middle * (middle - u0) * (middle - u1);
            return new SpotEstimate(edge, -3 * scale / steepness, run.get(EPS_V), run.get(DV));
        }

        /** Returns the Dv above which the spot is stable, or NaN if there is no spot. */
        double leastDv() {
            return exists() ? edge * edge * slope * slope / epsV : Double.NaN;
        }

        /** Returns 2a, from λa = -½ ln(1 - 2v₀), or NaN if there is no spot. */
        double width() {
            return exists() ? -Math.log(1 - 2 * edge) / lambda() : Double.NaN;
        }

        /** Returns the activator at a distance from the spot's centre. */
        double u(double x) {
            return !exists() ? Double.NaN : Math.abs(x) < width() / 2 ? 1 : 0;
        }

        /** Returns the inhibitor at a distance from the spot's centre. */
        double v(double x) {
            double a = width() / 2;
            return Math.abs(x) < a
                    ? 1 + (edge - 1) * Math.cosh(lambda() * x) / Math.cosh(lambda() * a)
                    : edge * Math.exp(lambda() * (a - Math.abs(x)));
        }

        String title() {
            return exists()
                    ? "Estimate: width " + rounded(width(), 3) + ", stable for D_{v} > " + rounded(leastDv(), 3)
                    : "Estimate: no spot, as v_{0} is not between 0 and ½";
        }

        private boolean exists() {
            return edge > 0 && edge < 0.5;
        }

        private double lambda() {
            return Math.sqrt(epsV / dv);
        }
    }

    public static void main(String[] args) throws IOException {
        Runner.run("vasiev", new Vasiev(), args);
    }
}
