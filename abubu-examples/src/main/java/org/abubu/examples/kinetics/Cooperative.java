package org.abubu.examples.kinetics;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.Figure;
import org.abubu.plot.Runner;
import org.abubu.plot.Style;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.sim.Trajectory;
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
    private static final Model MODEL = Model.builder(Equations.resource(Cooperative.class, "cooperative.ode"))
            .tolerance(1e-10)
            .report(line -> {})
            .build();
    private static final Parameter K1 = MODEL.parameter("k1").range(0.01, 50).group("first site");
    private static final Parameter K_MINUS1 =
            MODEL.parameter("k_minus1").range(0, 50).group("first site");
    private static final Parameter K2 = MODEL.parameter("k2").range(0.01, 50).group("first site");
    private static final Parameter K3 = MODEL.parameter("k3").range(0.01, 50).group("second site");
    private static final Parameter K_MINUS3 =
            MODEL.parameter("k_minus3").range(0, 50).group("second site");
    private static final Parameter K4 = MODEL.parameter("k4").range(0.01, 50).group("second site");
    private static final Parameter S0 = MODEL.parameter("s0")
            .range(0.1, 100)
            .description("substrate at the start")
            .resets();
    private static final Parameter E0 =
            MODEL.parameter("e0").range(0.001, 20).description("all the enzyme").resets();

    @Override
    public List<Parameter> parameters() {
        return MODEL.parametersWith(S0, E0, K1, K_MINUS1, K2, K3, K_MINUS3, K4);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("cooperative"),
                // With independent sites, either site may bind first and either may release, which doubles those rates.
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
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        MODEL.define(gpu, sim);
        Simulation run = sim.simulation();
        Trajectory history = Trajectory.of(sim, "s", "c1", "c2", "p");
        Curve own = Curve.of(() -> history.values("s"), () -> {
            double[] c1 = history.values("c1");
            double[] c2 = history.values("c2");
            Arrays.setAll(c1, i -> run.get(K2) * c1[i] + run.get(K4) * c2[i]);
            return c1;
        });

        Figure rate = Figure.create(gpu)
                .xLabel("s")
                .yLabel("R")
                .add(Curve.graph(0, () -> run.get(S0), s -> steadyRate(run, s)), "quasi-steady")
                .add(own, Style.dashed().withLabel("this run"));
        Figure hill = Figure.create(gpu)
                .xLabel("s / K_{m}")
                .yLabel("R / Q")
                .xRange(0, 4)
                .yRange(0, 1);
        List.of(1, 2, 4).forEach(n -> hill.add(Curve.graph(0, 4, s -> hill(s, 1, n)), "n = " + n));
        Figure signals = Figure.create(gpu).xLabel("t").yLabel("concentration");
        for (String name : history.names()) {
            signals.add(history.curve("t", name), name.replaceFirst("\\d", "_{$0}"));
        }
        sim.view("rate", rate).view("hill", hill).view("signals", signals);
        sim.onChange(S0, () -> rate.xRange(0, run.get(S0))).onPointer(p -> {
            run.field("s").fill(Math.max(0, p.x()) * run.get(S0));
            history.recordJump();
        });
    }

    /** Returns R = dp/dt once both complexes have settled. */
    static double steadyRate(Simulation run, double s) {
        double km = (run.get(K_MINUS1) + run.get(K2)) / run.get(K1);
        double second = (run.get(K_MINUS3) + run.get(K4)) / run.get(K3);
        return run.get(E0) * s * (run.get(K2) * second + run.get(K4) * s) / (km * second + second * s + s * s);
    }

    /** Returns R / Q = sⁿ / (sⁿ + Kmⁿ). */
    static double hill(double s, double km, int n) {
        return Math.pow(s, n) / (Math.pow(s, n) + Math.pow(km, n));
    }

    public static void main(String[] args) throws IOException {
        Runner.run("cooperative", new Cooperative(), args);
    }
}
