package org.abubu.examples.physics;

import java.io.IOException;
import org.abubu.Gpu;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.CableViews;
import org.abubu.plot.Runner;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * The solitons of Zabusky and Kruskal 1965, which pass through one another on a ring.
 *
 * <pre>
 * ∂u/∂t + u ∂u/∂x + δ² ∂³u/∂x³ = 0
 * </pre>
 */
public final class Kdv implements Scenario {
    private Kdv() {}

    public static Model model() {
        return Model.builder(Equations.resource(Kdv.class, "kdv.ode"))
                .extend(new Kdv())
                .build();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        CableViews.add(sim, run.plannedSteps().orElseThrow() * run.timeStep(), -1.2, 2.8);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("kdv", model(), args);
    }
}
