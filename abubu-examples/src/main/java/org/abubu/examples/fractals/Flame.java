package org.abubu.examples.fractals;

import java.io.IOException;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.fractals.flames.FlameParameters;
import org.abubu.examples.fractals.flames.FlameRenderer;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * Fractal flames (Draves and Reckase 2003), as Castellanos's "Chaos Dancers" draws them: each frame sends fresh
 * particles through 25 steps, and each step applies one of four equations, chosen at random.
 */
public final class Flame implements Scenario {
    public static void main(String[] args) throws IOException {
        Runner.run("flame", new Flame(), args);
    }

    @Override
    public List<Parameter> parameters() {
        return FlameRenderer.parameters();
    }

    @Override
    public List<Preset> presets() {
        // A row is one equation: its probability; a to f of the map (ax + by + c, dx + ey + f); the weights of the
        // linear, sinusoidal, spherical and fisheye variations; and its red, green and blue.
        double third = 1.0 / 3;
        return List.of(
                Preset.named("bubbles"),
                Preset.named("bubbles-still")
                        .with(FlameRenderer.MODE, "density")
                        .with(FlameParameters.COLOR_ITERATIONS, 3),
                FlameParameters.preset(
                        "sierpinski",
                        new double[] {third, .5, 0, -.5, 0, .5, -.5, 1, 0, 0, 0, 1, .3, .1},
                        new double[] {third, .5, 0, 0, 0, .5, .5, 1, 0, 0, 0, .3, 1, .3},
                        new double[] {third, .5, 0, .5, 0, .5, -.5, 1, 0, 0, 0, .3, .5, 1},
                        new double[] {0, .5, 0, 0, 0, .5, 0, 1, 0, 0, 0, 1, 1, 1}));
    }

    @Override
    public Grid grid() {
        return Grid.of(700, 700);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        new FlameRenderer(gpu, sim).define(sim);
    }
}
