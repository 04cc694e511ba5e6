package org.abubu.examples.cardiac;

import java.io.IOException;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.model.Stimulus;
import org.abubu.plot.Runner;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * The benchmark of Niederer et al. 2011: a slab of 2 x 0.7 x 0.3 cm of ten Tusscher's epicardial cells, with fibres
 * along x, excited in one corner. A cell's activation time is when it first rises through 0 mV.
 */
public final class Niederer implements Scenario {
    /** The side of the stimulated cube, in cm. */
    private static final double CORNER = 0.15;

    private Niederer() {}

    public static Model model() {
        return Model.builder(Equations.resource(Niederer.class, "ten-tusscher-2006.ode"), slab(0.05))
                .diffuse("V", 9.529e-4, 1.257e-4) // cm²/ms
                .stimulate("V", corner().during(0, 2).rate(35.714))
                .method(Model.Method.RUSH_LARSEN)
                .timeStep(0.01)
                .duration(140)
                .extend(new Niederer())
                .build();
    }

    /** The slab needs no fibres of its own, since x is their default direction. */
    private static Grid slab(double dx) {
        return Grid.of((int) Math.round(2 / dx), (int) Math.round(0.7 / dx), (int) Math.round(0.3 / dx))
                .withSpacing(dx);
    }

    /** Excites the cells whose centres lie inside the cube, and not those on its faces. */
    private static Stimulus corner() {
        double side = CORNER * (1 - 1e-9);
        return Stimulus.box(0, 0, 0, side, side, side);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("coarse").withGrid(slab(0.05)).withDuration(140),
                Preset.named("medium").withGrid(slab(0.02)).withDuration(60),
                Preset.named("fine").withGrid(slab(0.01)).withDuration(50));
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        sim.name("niederer").levels("V", 0, -70);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("niederer", model(), args);
    }
}
