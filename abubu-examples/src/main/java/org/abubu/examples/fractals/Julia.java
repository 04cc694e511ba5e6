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
import org.abubu.sim.Pointer;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** Julia sets of z ← zⁿ + r·e^(iα), from z = the pixel: Kaboudian, Cherry and Fenton 2019, Figs 2 to 4. */
public final class Julia implements Scenario {
    private static final double LARGEST_R = 4;
    private static final Parameter N = Parameter.integer("n", 2).range(2, 100).resets();
    private static final Parameter R =
            Parameter.real("r", 0.77).range(0, LARGEST_R).resets().description("the modulus of c");
    private static final Parameter ALPHA =
            Parameter.real("alpha", 3.02).range(-6.3, 6.3).resets().description("the angle of c, in radians");
    private static final Viewport VIEW = new Viewport(0, 0, 4);
    private static final EscapeParameters SHARED = new EscapeParameters(VIEW, 3, 1000, false);

    public static void main(String[] args) throws IOException {
        Runner.run("julia", new Julia(), args);
    }

    @Override
    public List<Parameter> parameters() {
        return SHARED.after(N, R, ALPHA);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                preset("fig3a", 2, 1.36, Math.PI),
                preset("fig3b", 2, 0.28, 0.03),
                preset("fig3c", 2, 0.869, 2.554),
                preset("fig3d", 2, 0.773, 2.647),
                preset("fig3e", 2, 0.77, 3.02),
                preset("fig3f", 2, 0.75, 1.87),
                preset("fig4a", 2, 0.82, 2.95),
                preset("fig4b", 3, 0.77, 1.66),
                preset("fig4c", 4, 0.79, 1.53),
                preset("fig4d", 5, 0.79, 1.81),
                preset("fig4e", 10, 0.84, 2.02),
                preset("fig4f", 13, 0.84, 2.02),
                preset("fig4g", 16, 0.84, 2.02),
                preset("fig4h", 19, 0.8713, 2.0247),
                buds("fig4i"),
                VIEW.at(buds("fig4j"), -0.03, 1, 0.16),
                VIEW.at(buds("fig4k"), -0.028, 0.93, 0.06),
                VIEW.at(buds("fig4l"), 0.04, 0.975, 0.05));
    }

    private static Preset preset(String name, int n, double r, double alpha) {
        return Preset.named(name).with(N, n).with(R, r).with(ALPHA, alpha);
    }

    private static Preset buds(String name) {
        return preset(name, 15, 1.035, 2.02).with(SHARED.radius, 40);
    }

    @Override
    public Grid grid() {
        return Grid.of(512, 512);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        EscapeTime escape = new EscapeTime(gpu, sim, SHARED, sim.grid());
        Solver solver = escape.solver(Shader.resource(Julia.class, "julia.frag"));
        sim.bind(N, solver).onSecondaryPointer(pointer -> dragC(run, pointer));
        escape.define(
                Viewport.NARROWEST_IN_FLOAT32,
                iterations -> escape.withView(solver).set("c", c(run)));
    }

    /** Returns the real and imaginary parts of c. */
    private static double[] c(Simulation run) {
        return new double[] {run.get(R) * Math.cos(run.get(ALPHA)), run.get(R) * Math.sin(run.get(ALPHA))};
    }

    private static void dragC(Simulation run, Pointer pointer) {
        double[] c = VIEW.dragged(run, pointer, c(run));
        run.set(R, Math.min(LARGEST_R, Math.hypot(c[0], c[1])));
        run.set(ALPHA, Math.atan2(c[1], c[0]));
    }
}
