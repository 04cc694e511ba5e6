package org.abubu.examples.fractals;

import java.io.IOException;
import java.util.List;
import org.abubu.Channel;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Pointer;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;

/** The Mandelbrot set, z ← z² + c, in one pass of one shader: Kaboudian, Cherry and Fenton 2019, Fig 1. */
public final class Mandelbrot implements Scenario {
    // The view's centre and width. Below a width of about 1e-4, float32 makes the picture blocky.
    private static final Parameter X = Parameter.real("x", -0.5).resets();
    private static final Parameter Y = Parameter.real("y", 0).resets();
    private static final Parameter SPAN =
            Parameter.real("span", 4).range(1e-5, 16).resets();

    // Mesa's software renderer ends a loop after 65,535 turns.
    private static final Parameter ITERATIONS =
            Parameter.integer("iterations", 3000).range(1, 60_000).resets();

    public static void main(String[] args) throws IOException {
        Runner.run("mandelbrot", new Mandelbrot(), args);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(X, Y, SPAN, ITERATIONS);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("fig1a"),
                Preset.named("fig1b").with(X, -1.7635).with(Y, 0).with(SPAN, 0.06),
                Preset.named("fig1c").with(X, -1.9412).with(Y, 0).with(SPAN, 0.004),
                Preset.named("fig1d").with(X, -0.745).with(Y, 0.11).with(SPAN, 0.02),
                Preset.named("fig1e").with(X, -0.1011).with(Y, 0.9563).with(SPAN, 0.04),
                Preset.named("fig1f").with(X, 0.275).with(Y, 0.007).with(SPAN, 0.01));
    }

    @Override
    public Grid grid() {
        return Grid.of(512, 512);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        double aspect = (double) sim.grid().width() / sim.grid().height();
        Float32Texture result = Float32Texture.create(gpu, sim.grid(), 2);
        Solver solver = Solver.builder(gpu, Shader.resource(Mandelbrot.class, "mandelbrot.frag"))
                .target("result", result)
                .build();
        sim.state("result", result)
                .field("shade", result.field(Channel.G), 0, 1)
                .field("count", result.field(Channel.R))
                .allowNonFinite("shade", 0x000000)
                .colormap(Colormap.RAINBOW)
                .units("", "pixels")
                .step(n -> solver.set("centre", run.get(X), run.get(Y))
                        .set("size", run.get(SPAN), run.get(SPAN) / aspect)
                        .set("iterations", run.get(ITERATIONS))
                        .render())
                .finishedWhen(() -> run.steps() > 0)
                .onScroll(pointer -> zoom(run, pointer, aspect));
    }

    /** Zooms with the mouse wheel, and keeps the point under the pointer in its place. */
    private static void zoom(Simulation run, Pointer pointer, double aspect) {
        double span = Math.max(1e-5, Math.min(16, run.get(SPAN) * Math.pow(0.8, pointer.scroll())));
        double shrinkage = run.get(SPAN) - span;
        run.set(X, run.get(X) + (pointer.x() - 0.5) * shrinkage);
        run.set(Y, run.get(Y) + (pointer.y() - 0.5) * shrinkage / aspect);
        run.set(SPAN, span);
    }
}
