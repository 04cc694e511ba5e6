package org.abubu.examples.fractals;

import java.io.IOException;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.examples.fractals.escape.EscapeParameters;
import org.abubu.examples.fractals.escape.EscapeTime;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * Pickover's biomorphs, as in Kaboudian, Cherry and Fenton 2019, Figs 5 and 6:
 *
 * <pre>z ← α S(z) + β zⁿ + γ e^z + δ z^z + ε z₀ + x0 + i y0</pre>
 *
 * from z₀ = the pixel, until |Re z| (class 1), |Im z| (class 2) or both (class 3) exceed the radius.
 */
public final class Biomorph implements Scenario {
    private static final Parameter ALPHA = weight("alpha", 0, "the weight of S(z)");
    private static final Parameter BETA = weight("beta", 1, "the weight of z^n");
    private static final Parameter GAMMA = weight("gamma", 0, "the weight of e^z");
    private static final Parameter DELTA = weight("delta", 0, "the weight of z^z");
    private static final Parameter EPSILON = weight("epsilon", 0, "the weight of the pixel");
    private static final Parameter X0 = weight("x0", 0.4, "the constant's real part");
    private static final Parameter Y0 = weight("y0", 0, "the constant's imaginary part");
    private static final Parameter N =
            Parameter.integer("n", 3).range(-100, 100).resets();
    private static final Parameter S = Parameter.choice("S", "sinh", "sin")
            .resets()
            .description("the paper prints sin, but its figures show sinh");
    private static final List<Parameter> TERMS = List.of(ALPHA, BETA, GAMMA, DELTA);
    private static final Viewport VIEW = new Viewport(0, 0, 4);
    private static final EscapeParameters SHARED = new EscapeParameters(VIEW, 10, 300, true);

    private static Parameter weight(String name, double value, String description) {
        return Parameter.real(name, value).range(-5, 5).resets().description(description);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("biomorph", new Biomorph(), args);
    }

    @Override
    public List<Parameter> parameters() {
        return SHARED.after(ALPHA, BETA, GAMMA, DELTA, EPSILON, N, X0, Y0, S);
    }

    @Override
    public List<Preset> presets() {
        // The columns are alpha, beta, gamma, delta, n, x0, y0 and span.
        return List.of(
                preset("fig5a", 0, 0, 0, 1, 1, 0, 0, 8),
                preset("fig5b", 0, 0, 0, 1, 1, 0.00972, 0.00118, 8),
                preset("fig5c", 0, 0, 0, 1, 1, 0.011, 0.00114, 8),
                preset("fig5d", 1, 0, 0, 1, 1, 0.669, 0.2297, 8),
                preset("fig5e", 0, 1, 0, 0, 3, 0, 0, 4),
                preset("fig5f", 0, 1, 0, 0, 3, 0.4, 0, 4),
                preset("fig5g", 0, 1, 0, 0, 3, 0.4, 0.0034, 4),
                preset("fig5h", 1, 0, 0, 0, 1, 0.5, 0.077, 8),
                preset("fig5i", 0, 1, 0, 1, 4, 1.5, 0.3, 4),
                preset("fig5j", 0, 1, -2, 1, 4, 1.5548, 0.366, 4),
                preset("fig5k", 0, 0, 1, 0, 1, 0, 0, 8),
                preset("fig5l", 0, 0, 1, 0, 1, -0.535, 0.043, 8),
                spiral("fig6a", 300),
                spiral("fig6b", 1000));
    }

    private static Preset preset(String name, double... values) {
        List<Parameter> columns = List.of(ALPHA, BETA, GAMMA, DELTA, N, X0, Y0, VIEW.span);
        Preset preset = Preset.named(name);
        for (int i = 0; i < values.length; i++) {
            preset = preset.with(columns.get(i), values[i]);
        }
        return preset;
    }

    /** Zooms into Fig 5H at a fixed point that barely repels, round which the orbits spiral. */
    private static Preset spiral(String name, int iterations) {
        return VIEW.at(preset(name, 1, 0, 0, 0, 1, 0.5, 0.077), 0.8376, -1.2031, 0.5)
                .with(SHARED.iterations, iterations);
    }

    @Override
    public Grid grid() {
        return Grid.of(512, 512);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        EscapeTime escape = new EscapeTime(gpu, sim, SHARED, sim.grid());
        Solver solver = escape.solver(Shader.resource(Biomorph.class, "biomorph.frag"));
        sim.bind(N, solver).bind(S, solver);
        escape.define(Viewport.NARROWEST_IN_FLOAT32, iterations -> {
            int terms = 0; // One bit for each weight that is not 0. The shader leaves out the other terms.
            for (Parameter term : TERMS) {
                solver.set(term.name(), run.get(term));
                terms |= run.get(term) != 0 ? 1 << TERMS.indexOf(term) : 0;
            }
            return escape.withView(solver)
                    .setConstant("terms", terms)
                    .set("epsilon", run.get(EPSILON))
                    .set("shift", run.get(X0), run.get(Y0));
        });
    }
}
