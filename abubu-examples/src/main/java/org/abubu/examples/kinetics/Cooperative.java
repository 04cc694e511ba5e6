package org.abubu.examples.kinetics;

import java.util.Arrays;
import java.util.List;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.internal.CommonViews;
import org.abubu.plot.Figure;
import org.abubu.plot.Style;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Curve;

/**
 * An enzyme with two sites, whose rate is a sigmoid of the substrate: Phillips 2015, Fig 2.4.
 *
 * <pre>
 * S + E  ⇌ C₁ → E  + P    at rates k₁, k₋₁ and k₂
 * S + C₁ ⇌ C₂ → C₁ + P    at rates k₃, k₋₃ and k₄
 * </pre>
 */
public final class Cooperative implements Scenario {
    private static final Parameter K1 =
            Parameter.real("k1", 0.2).range(0.01, 50).group("first site");
    private static final Parameter K_MINUS1 =
            Parameter.real("k_minus1", 1).range(0, 50).group("first site");
    private static final Parameter K2 = Parameter.real("k2", 20).range(0.01, 50).group("first site");
    private static final Parameter K3 = Parameter.real("k3", 20).range(0.01, 50).group("second site");
    private static final Parameter K_MINUS3 =
            Parameter.real("k_minus3", 1).range(0, 50).group("second site");
    private static final Parameter K4 = Parameter.real("k4", 20).range(0.01, 50).group("second site");
    private static final Parameter S0 = Parameter.real("s0", 40)
            .range(0.1, 100)
            .description("substrate at the start")
            .resets();
    private static final Parameter E0 = Parameter.real("e0", 0.25)
            .range(0.001, 20)
            .description("all the enzyme")
            .resets();

    /** The mass-action equations for s, c₁, c₂ and p. */
    record Constants(double k1, double back1, double k2, double k3, double back3, double k4, double e0)
            implements Flask.Reaction {
        static Constants of(Simulation run) {
            return new Constants(
                    run.get(K1),
                    run.get(K_MINUS1),
                    run.get(K2),
                    run.get(K3),
                    run.get(K_MINUS3),
                    run.get(K4),
                    run.get(E0));
        }

        @Override
        public double[] rates(double[] state) {
            double s = state[0];
            double c1 = state[1];
            double c2 = state[2];
            double first = k1 * s * (e0 - c1 - c2) - back1 * c1;
            double second = k3 * s * c1 - back3 * c2;
            return new double[] {
                -first - second, first - k2 * c1 - second + k4 * c2, second - k4 * c2, k2 * c1 + k4 * c2
            };
        }

        @Override
        public double fastest(double[] state) {
            return (k1 + k3) * (Math.abs(state[0]) + e0) + back1 + k2 + back3 + k4;
        }

        /** Returns dp/dt once both complexes have settled. */
        double steadyRate(double s) {
            double km = (back1 + k2) / k1;
            double second = (back3 + k4) / k3;
            return e0 * s * (k2 * second + k4 * s) / (km * second + second * s + s * s);
        }
    }

    /** Returns R / Q = sⁿ / (sⁿ + Kmⁿ). */
    static double hill(double s, double km, int n) {
        return Math.pow(s, n) / (Math.pow(s, n) + Math.pow(km, n));
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(S0, E0, K1, K_MINUS1, K2, K3, K_MINUS3, K4);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("cooperative"),
                // Two sites that ignore each other: either may bind first, and either may let go.
                Preset.named("independent")
                        .with(K1, 4)
                        .with(K3, 2)
                        .with(K_MINUS3, 2)
                        .with(K4, 40));
    }

    @Override
    public Grid grid() {
        return Grid.of(1);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        List<String> names = List.of("s", "c1", "c2", "p");
        Flask flask =
                new Flask(gpu, sim, names, 0.002, () -> new double[] {run.get(S0), 0, 0, 0}, () -> Constants.of(run));
        double[] rate = new double[1];
        sim.field("R", Field.of(gpu, sim.grid(), rate).computedBy(() -> rate[0] = flask.rates(flask.state())[3]))
                .duration(30)
                .onPointer(p -> {
                    double[] state = flask.state();
                    state[0] = Math.max(0, p.x()) * run.get(S0);
                    flask.jumpTo(state);
                });

        Curve own = Curve.of(() -> flask.history("s"), () -> {
            double[] c1 = flask.history("c1");
            double[] c2 = flask.history("c2");
            Arrays.setAll(c1, i -> run.get(K2) * c1[i] + run.get(K4) * c2[i]);
            return c1;
        });
        Figure rates = Figure.create(gpu)
                .xLabel("s")
                .yLabel("R")
                .add(
                        CommonViews.graph(
                                () -> 0,
                                () -> run.get(S0),
                                s -> Constants.of(run).steadyRate(s)),
                        "quasi-steady")
                .add(own, Style.dashed().withLabel("this run"));
        Figure hill = Figure.create(gpu)
                .xLabel("s / K_{m}")
                .yLabel("R / Q")
                .xRange(0, 4)
                .yRange(0, 1);
        for (int n : new int[] {1, 2, 4}) {
            hill.add(CommonViews.graph(() -> 0, () -> 4, s -> hill(s, 1, n)), "n = " + n);
        }
        Figure signals = Figure.create(gpu).xLabel("t").yLabel("concentration");
        names.forEach(name -> signals.add(flask.curve("t", name), name.replaceFirst("\\d", "_{$0}")));
        sim.onChange(S0, () -> rates.xRange(0, run.get(S0)))
                .view("rate", rates)
                .view("hill", hill)
                .view("signals", signals);
    }
}
