package org.abubu.examples.patterns;

import java.io.IOException;
import org.abubu.Gpu;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.Runner;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;

/**
 * Cells that gather into clusters by following a signal that they make.
 *
 * <pre>
 * ∂u/∂t = ∇²u − ∇·(χ u ∇c) + r u (1 − u)
 * ∂c/∂t = ∇²c + u − c
 * </pre>
 */
public final class KellerSegel implements Scenario {
    private KellerSegel() {}

    public static Model model() {
        return Model.builder(Equations.resource(KellerSegel.class, "keller-segel.ode"))
                .extend(new KellerSegel())
                .build();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        sim.colormap(Colormap.INFERNO);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("keller-segel", model(), args);
    }
}
