package org.abubu.examples.physics;

import java.io.IOException;
import org.abubu.Gpu;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.CableViews;
import org.abubu.plot.Runner;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;
import org.abubu.view.SpaceTimePlot;

/**
 * A quantum particle that meets a barrier higher than its energy, and partly passes.
 *
 * <pre>
 * i ∂ψ/∂t = −½ ∇²ψ + V ψ
 * </pre>
 */
public final class Schrodinger implements Scenario {
    private Schrodinger() {}

    public static Model model() {
        return Model.builder(Equations.resource(Schrodinger.class, "schrodinger.ode"))
                .extend(new Schrodinger())
                .build();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        sim.colormap(Colormap.INFERNO);
        if (sim.grid().dimensions() == 1) {
            double duration = run.plannedSteps().orElseThrow() * run.timeStep();
            SpaceTimePlot history = SpaceTimePlot.create(run.plot("density"), 0, duration);
            sim.view("space-time", history).observe(observation -> observation.record(history));
            sim.view("profile", CableViews.profile(sim));
        }
    }

    public static void main(String[] args) throws IOException {
        Runner.run("schrodinger", model(), args);
    }
}
