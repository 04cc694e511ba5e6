package org.abubu.examples.patterns;

import java.io.IOException;
import org.abubu.Gpu;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.CableViews;
import org.abubu.plot.Runner;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;

/**
 * Chaos in space and time on a ring, as of a flame's front.
 *
 * <pre>
 * ∂u/∂t + u ∂u/∂x + ∂²u/∂x² + ν ∂⁴u/∂x⁴ = 0
 * </pre>
 */
public final class KuramotoSivashinsky implements Scenario {
    private KuramotoSivashinsky() {}

    public static Model model() {
        return Model.builder(Equations.resource(KuramotoSivashinsky.class, "kuramoto-sivashinsky.ode"))
                .extend(new KuramotoSivashinsky())
                .build();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        sim.colormap(Colormap.COOLWARM);
        CableViews.add(sim, run.plannedSteps().orElseThrow() * run.timeStep(), -4, 4);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("kuramoto-sivashinsky", model(), args);
    }
}
