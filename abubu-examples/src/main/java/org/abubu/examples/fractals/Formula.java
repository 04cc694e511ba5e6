package org.abubu.examples.fractals;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.examples.fractals.escape.EscapeParameters;
import org.abubu.examples.fractals.escape.EscapeTime;
import org.abubu.model.ComplexMap;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Pointer;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * Julia and Mandelbrot sets of any typed f(z), after Nicolai, "Generalized Realtime Julia Set Fractals Using WebGL and
 * Computer Algebra".
 */
public final class Formula implements Scenario {
    private static final Parameter F =
            Parameter.text("f", "z^p + c").resets().description("the map, in z, c, p, q and r");
    private static final Parameter MODE =
            Parameter.choice("mode", "julia", "mandelbrot").resets().description("in mandelbrot, c is the pixel");
    private static final Parameter C_RE = number("c_re", -0.6078);
    private static final Parameter C_IM = number("c_im", 0.438);
    private static final Parameter P = number("p", 2);
    private static final Parameter Q = number("q", 1);
    private static final Parameter R = number("r", 1);
    private static final Parameter RESOLUTION = Parameter.real("resolution", 1)
            .range(0.05, 1)
            .rebuilds()
            .description("the fraction of the grid's width and height that is computed");
    private static final Viewport VIEW = new Viewport(0, 0, 4);
    private static final EscapeParameters SHARED = new EscapeParameters(VIEW, 100, 100, false);

    private static Parameter number(String name, double value) {
        return Parameter.real(name, value).resets();
    }

    public static void main(String[] args) throws IOException {
        Runner.run("formula", new Formula(), args);
    }

    @Override
    public List<Parameter> parameters() {
        return SHARED.after(F, MODE, C_RE, C_IM, P, Q, R, RESOLUTION);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                preset("quadratic", "z^2 + c", -0.6078, 0.438),
                preset("basilica", "z^2 + c", -1, 0),
                preset("fractional", "z^p + c", -0.4, 0.6).with(P, 2.5),
                preset("sine", "c*sin(z)", 1, 0.3),
                preset("carpet", "z^2 + c/z^2", 0.01, 0),
                preset("inverse", "(z - c)^(1/p)", -0.4, 0.6).with(P, 0.5),
                Preset.named("multibrot").with(MODE, "mandelbrot").with(P, 3));
    }

    private static Preset preset(String name, String f, double re, double im) {
        return Preset.named(name).with(F, f).with(C_RE, re).with(C_IM, im);
    }

    @Override
    public Grid grid() {
        return Grid.of(512, 512);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        EscapeTime escape = new EscapeTime(gpu, sim, SHARED, scaled(sim.grid(), run.get(RESOLUTION)));
        AtomicReference<Solver> solver = new AtomicReference<>(compile(run, escape));
        // Compiling at each change refuses a bad formula while the old picture is still there.
        Runnable replace = () -> solver.getAndSet(compile(run, escape)).close();
        List.of(F, P, Q, R).forEach(parameter -> sim.onChange(parameter, replace));
        sim.onSecondaryPointer(pointer -> dragC(run, pointer));
        escape.define(
                Viewport.NARROWEST_IN_FLOAT32,
                iterations -> escape.withView(Objects.requireNonNull(solver.get()))
                        .set("juliaC", run.get(C_RE), run.get(C_IM))
                        .set("mode", run.get(MODE)));
    }

    private static Grid scaled(Grid grid, double fraction) {
        int width =
                (int) Math.max(1, Math.round(fraction * Viewport.require2D(grid).width()));
        return fraction == 1 ? grid : grid.withSize(width, (int) Math.max(1, Math.round(fraction * grid.height())));
    }

    private static void dragC(Simulation run, Pointer pointer) {
        double[] c = VIEW.dragged(run, pointer, run.get(C_RE), run.get(C_IM));
        run.set(C_RE, c[0]);
        run.set(C_IM, c[1]);
    }

    /** A new formula compiles one shader, and the textures stay. */
    private static Solver compile(Simulation run, EscapeTime escape) {
        return escape.solver(Shader.resource(Formula.class, "formula.frag")
                .define("FORMULA", ComplexMap.parse(run.text(F)).glsl())
                .define("VALUE_P", run.get(P))
                .define("VALUE_Q", run.get(Q))
                .define("VALUE_R", run.get(R)));
    }
}
