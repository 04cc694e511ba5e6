package org.abubu.examples.fractals;

import java.io.IOException;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.examples.fractals.deepzoom.DeepZoom;
import org.abubu.examples.fractals.escape.EscapeParameters;
import org.abubu.examples.fractals.escape.EscapeTime;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** The Mandelbrot set, z ← z² + c from z = c: Kaboudian, Cherry and Fenton 2019, Fig 1, with zooms to 1e-300. */
public final class DeepMandelbrot implements Scenario {
    private static final Viewport VIEW = new Viewport(-0.5, 0, 4);
    private static final EscapeParameters SHARED = new EscapeParameters(VIEW, 3, 3000, false);

    // Found by Newton's method: the point whose orbit from 0 lands on a cycle of period 2 at its 24th step.
    private static final String SPIRAL_X = "-0.7756837680090537974694835039347410457282";
    private static final String SPIRAL_Y = "0.1364673682946901247332744096178487651978";

    // Found by Newton's method: the nucleus, of period 134, of a copy of the set that lies 2e-50 from i.
    private static final String COPY_X = "-1.122636056920307133250958630417404458445504286790269741112455e-50";
    private static final String COPY_Y = "1.0000000000000000000000000000000000000000000000000"
            + "1361365536810347441671154413008570111853445694870024061643885";

    public static void main(String[] args) throws IOException {
        Runner.run("mandelbrot-deep", new DeepMandelbrot(), args);
    }

    @Override
    public List<Parameter> parameters() {
        return SHARED.after();
    }

    @Override
    public List<Preset> presets() {
        Parameter limit = SHARED.iterations;
        return List.of(
                Preset.named("fig1a"),
                zoom("fig1b", "-1.7635", "0", 0.06, 60),
                zoom("fig1c", "-1.9412", "0", 0.004, 60),
                zoom("fig1d", "-0.745", "0.11", 0.02, 150),
                zoom("fig1e", "-0.1011", "0.9563", 0.04, 60),
                zoom("fig1f", "0.275", "0.007", 0.01, 150),
                zoom("deep-seahorse", "-0.7436438870371587", "0.131825904205312", 1e-12, 30)
                        .with(limit, 10_000),
                zoom("deep-spiral", SPIRAL_X, SPIRAL_Y, 1e-30, 5).with(limit, 20_000),
                zoom("deep-copy", COPY_X, COPY_Y, 5e-100, 30).with(limit, 10_000));
    }

    private static Preset zoom(String name, String x, String y, double span, double period) {
        return VIEW.at(Preset.named(name), x, y, span).with(EscapeParameters.PERIOD, period);
    }

    @Override
    public Grid grid() {
        return Grid.of(512, 512);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        sim.name("mandelbrot"); // Checkpoints store this name.
        EscapeTime escape = new EscapeTime(gpu, sim, SHARED, sim.grid());
        Solver direct = escape.solver(Shader.resource(DeepMandelbrot.class, "mandelbrot-direct.frag"));
        // Wide views are iterated directly in float32, and narrow views by perturbation.
        DeepZoom deep = new DeepZoom(gpu, sim.simulation(), VIEW, escape);
        escape.define(
                Viewport.NARROWEST, iterations -> deep.isNeeded() ? deep.solver(iterations) : escape.withView(direct));
    }
}
