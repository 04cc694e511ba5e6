package org.abubu.examples.kinetics;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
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
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;
import org.abubu.view.Plot2D;

/**
 * A morphogen's gradient between three kinds of wall, and how well it scales: Phillips 2015, Figs 3.1 to 3.5.
 *
 * <pre>
 * ∂u/∂t = D ∇²u - k u    on [0, L], with the decay length λ = √(D / k)
 * </pre>
 */
public final class DiffusionDecay implements Scenario {
    private static final Parameter WALLS = Parameter.choice("walls", "dirichlet", "neumann", "mixed")
            .description("u(0) = 1 and u(L) = 0; u'(0) = -q and u'(L) = 0; or u(0) = 1 and u'(L) = 0");
    private static final Parameter LAMBDA =
            Parameter.real("lambda", 0.6).range(0.05, 5).description("decay length, the root of D / k");
    private static final Parameter Q = Parameter.real("q", 1).range(0, 5).description("inflow through a Neumann wall");
    private static final Parameter D = Parameter.real("D", 1).range(0, 2);
    private static final Parameter L =
            Parameter.real("L", 0).range(0, 5).description("length, which sets dx; 0 keeps the grid's own");

    /** The decay lengths that the views compare, and their colours. */
    private static final List<String> LAMBDAS = List.of("1", "0.6", "0.2");

    private static final int[] COLORS = {0xd62728, 0x2ca02c, 0x1f77b4};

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
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.04, 1))
                .bindLength(L);
        if (sim.grid().dimensions() < 3) {
            addViews(gpu, sim);
        }
    }

    private static Walls walls(Simulation run) {
        return Walls.valueOf(run.text(WALLS).toUpperCase(Locale.ROOT));
    }

    /** Only the first view shows the run. The others are drawn from the formulas of {@link Walls}. */
    private static void addViews(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        SteadyValue u = (xi, length, lambda) -> walls(run).steady(xi, length, lambda, run.get(Q));
        SteadyValue s = (xi, length, lambda) -> Math.abs(walls(run).scaling(xi, length, lambda));
        DoubleSupplier end = () -> run.grid().length();
        Curve steady = Curve.graph(0, end, x -> u.at(x / end.getAsDouble(), end.getAsDouble(), run.get(LAMBDA)));
        Figure profile = CableViews.profile(sim)
                .add(steady, Style.dashed().withColor(0x333333).withLabel("steady"));
        Figure scaling = againstXi(gpu, s).yLabel("|S|");
        Plot2D heights = Plot2D.create(gpu, surface(gpu, run));
        Figure surface = Figure.surface(heights).xRange(0, 1).yRange(0, 1);
        sim.onChange(WALLS, () -> {
            double top = walls(run) == Walls.DIRICHLET ? 1 : 3;
            scaling.yRange(0, top);
            heights.range(0, top);
        });

        Figure chiByLambda = Figure.create(gpu).xLabel("λ").yLabel("χ").xRange(0, 1.6);
        for (int length : new int[] {1, 2}) {
            chiByLambda.add(Curve.graph(0.05 * length, 1.6, lambda -> Walls.chi(length, lambda)), "L = " + length);
        }
        Figure chiByLength = Figure.create(gpu).xLabel("L").yLabel("χ").xRange(0, 4);
        for (String text : LAMBDAS) {
            double lambda = Double.parseDouble(text);
            chiByLength.add(Curve.graph(0.05, 4, length -> Walls.chi(length, lambda)), "λ = " + text);
        }
        sim.view("profile", profile)
                .view("steady", againstXi(gpu, u).yLabel("u"))
                .view("scaling", scaling)
                .view("surface", surface.xLabel("ξ").yLabel("λ").valueLabel("|S|"))
                .view("chi-lambda", chiByLambda.yRange(0, 1))
                .view("chi-length", chiByLength.yRange(0, 1));
    }

    /** Draws a formula against ξ, for three decay lengths and two values of L. */
    private static Figure againstXi(Gpu gpu, SteadyValue formula) {
        Figure figure = Figure.create(gpu).xLabel("ξ = x / L").xRange(0, 1);
        for (int i = 0; i < COLORS.length; i++) {
            double lambda = Double.parseDouble(LAMBDAS.get(i));
            for (int length : new int[] {1, 2}) {
                Style style = (length == 1 ? Style.line() : Style.dashed()).withColor(COLORS[i]);
                Curve curve = Curve.graph(0, 1, xi -> formula.at(xi, length, lambda));
                figure.add(curve, style.withLabel("λ = " + LAMBDAS.get(i) + ", L = " + length));
            }
        }
        return figure;
    }

    /** Returns |S| over ξ and λ, both from 0 to 1. It is cut off at 3, since it has no bound at a closed wall. */
    static Field surface(Gpu gpu, Simulation run) {
        Field values = Field.of(gpu, Grid.of(100, 100).withSpacing(0.01), new double[100 * 100]);
        CellFunction s =
                (x, y) -> walls(run).scaling((x + 0.5) / 100, run.grid().length(), (y + 0.5) / 100);
        return values.computedBy(() -> values.fill((x, y) -> Math.min(3, Math.abs(s.at(x, y)))));
    }

    private interface SteadyValue {
        double at(double xi, double length, double lambda);
    }

    /** The kinds of wall, and their steady profiles. Here ξ = x / L, B = L / λ and w = (1 - ξ) B. */
    enum Walls {
        /** u(0) = 1 and u(L) = 0. */
        DIRICHLET,
        /** u′(0) = -q and u′(L) = 0. */
        NEUMANN,
        /** u(0) = 1 and u′(L) = 0. */
        MIXED;

        /** Returns the steady u. */
        double steady(double xi, double length, double lambda, double q) {
            double b = length / lambda;
            // The hyperbolic functions, with their common factor e^B taken out so that a short λ does not overflow.
            double direct = Math.exp(-xi * b);
            double reflected = Math.exp((xi - 2) * b);
            return switch (this) {
                case DIRICHLET -> (direct - reflected) / -Math.expm1(-2 * b);
                case NEUMANN -> q * lambda * (direct + reflected) / -Math.expm1(-2 * b);
                case MIXED -> (direct + reflected) / (1 + Math.exp(-2 * b));
            };
        }

        /** Returns the scaling factor S = -(∂u/∂L) / (∂u/∂ξ), which is 0 where the profile stretches perfectly with L. */
        double scaling(double xi, double length, double lambda) {
            double tanhB = Math.tanh(length / lambda);
            double tanhW = Math.tanh((1 - xi) * length / lambda);
            double ratio = switch (this) {
                case DIRICHLET -> tanhW / tanhB;
                case NEUMANN -> 1 / (tanhB * tanhW);
                case MIXED -> tanhB / tanhW;
            };
            return (1 - xi - ratio) / length;
        }

        /** Returns χ, the ξ between Dirichlet walls at which ∂S/∂L is 0, or 0 once it has reached the left wall. */
        static double chi(double length, double lambda) {
            double b = length / lambda;
            // The walls themselves are roots too.
            double low = 1e-7;
            double high = 1 - 1e-7;
            if (growth(low, b) <= 0) {
                return 0;
            }
            while (high - low > 1e-10) {
                double middle = (low + high) / 2;
                if (growth(middle, b) > 0) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        /** Returns L² ∂S/∂L. */
        private static double growth(double xi, double b) {
            double w = (1 - xi) * b;
            double derivative =
                    Math.tanh(w) / Math.pow(Math.sinh(b), 2) - (1 - xi) / Math.tanh(b) / Math.pow(Math.cosh(w), 2);
            return b * derivative - DIRICHLET.scaling(xi, 1, 1 / b);
        }
    }

    public static void main(String[] args) throws IOException {
        Runner.run("diffusion-decay", new DiffusionDecay(), args);
    }
}
