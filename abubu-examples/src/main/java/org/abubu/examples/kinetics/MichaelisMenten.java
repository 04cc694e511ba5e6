package org.abubu.examples.kinetics;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.Figure;
import org.abubu.plot.PhasePlane;
import org.abubu.plot.Runner;
import org.abubu.plot.Style;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.sim.Trajectory;
import org.abubu.view.Curve;

/**
 * One enzyme, S + E ⇌ C → E + P: Phillips 2015, Figs 2.1 to 2.3. With u = s / s₀, v = c / e₀ and τ = k₁ e₀ t,
 *
 * <pre>
 *   du/dτ = -u + (u + K - λ) v
 * ε dv/dτ =  u - (u + K) v
 * </pre>
 */
public final class MichaelisMenten implements Scenario {
    private static final Model MODEL = Model.builder(Equations.resource(MichaelisMenten.class, "michaelis-menten.ode"))
            .tolerance(1e-10)
            .report(line -> {})
            .build();
    private static final Parameter K1 = MODEL.parameter("k1").range(0.01, 20).description("binding");
    private static final Parameter K_MINUS1 =
            MODEL.parameter("k_minus1").range(0, 50).description("unbinding");
    private static final Parameter K2 = MODEL.parameter("k2").range(0.01, 50).description("making the product");
    private static final Parameter S0 = MODEL.parameter("s0").range(0.1, 100).description("substrate at the start");
    private static final Parameter E0 = MODEL.parameter("e0").range(0.001, 20).description("all the enzyme");

    /** K = (k₋₁ + k₂) / (k₁ s₀), λ = k₂ / (k₁ s₀) and ε = e₀ / s₀. */
    record Groups(double k, double lambda, double epsilon) {
        static Groups of(Simulation run) {
            double binding = run.get(K1) * run.get(S0);
            return new Groups(
                    (run.get(K_MINUS1) + run.get(K2)) / binding, run.get(K2) / binding, run.get(E0) / run.get(S0));
        }

        double du(double u, double v) {
            return -u + (u + k - lambda) * v;
        }

        double dv(double u, double v) {
            return (u - (u + k) * v) / epsilon;
        }

        /** Returns the time in which the complex forms. */
        double fastTime() {
            return epsilon / (1 + k);
        }

        /** Returns the time in which the substrate falls to 1/e. */
        double slowTime() {
            return (1 - 1 / Math.E + k) / lambda;
        }
    }

    @Override
    public List<Parameter> parameters() {
        return MODEL.parametersWith(K1, K_MINUS1, K2, S0, E0);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("whole-reaction"), Preset.named("fast-phase").withDuration(0.2));
    }

    @Override
    public Grid grid() {
        return Grid.of(1);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        MODEL.define(gpu, sim);
        Simulation run = sim.simulation();
        Trajectory orbit = Trajectory.of(sim, "u", "v");
        PhasePlane.add(
                        sim,
                        orbit,
                        (u, v) -> Groups.of(run).du(u, v),
                        (u, v) -> Groups.of(run).dv(u, v))
                .ranges(0, 1.1, 0, 1.1)
                .signals()
                .xLabel("τ")
                .title(() -> String.format(
                        Locale.ROOT,
                        "Fast time %.3g, slow time %.4g",
                        Groups.of(run).fastTime(),
                        Groups.of(run).slowTime()));
        sim.view("rate", rateLaw(gpu, run, orbit));
    }

    /** Draws the rate R = dp/dt against the substrate s: its limit Q, the quasi-steady law, and this run. */
    private static Figure rateLaw(Gpu gpu, Simulation run, Trajectory orbit) {
        DoubleSupplier km = () -> (run.get(K_MINUS1) + run.get(K2)) / run.get(K1);
        DoubleSupplier q = () -> run.get(K2) * run.get(E0);
        DoubleSupplier far = () -> Math.max(run.get(S0), 8 * km.getAsDouble());
        Curve own =
                Curve.of(() -> times(orbit.values("u"), run.get(S0)), () -> times(orbit.values("v"), q.getAsDouble()));
        return Figure.create(gpu)
                .xLabel("s")
                .yLabel("R")
                .add(Curve.graph(0, far, s -> q.getAsDouble()), Style.dotted().withLabel("Q = k_{2}e_{0}"))
                .add(Curve.graph(0, far, s -> q.getAsDouble() * s / (s + km.getAsDouble())), "Qs / (s + K_{m})")
                .add(own, Style.dashed().withLabel("this run"));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    public static void main(String[] args) throws IOException {
        Runner.run("michaelis-menten", new MichaelisMenten(), args);
    }
}
