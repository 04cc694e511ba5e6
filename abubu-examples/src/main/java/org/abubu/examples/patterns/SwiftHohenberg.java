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
 * Stripes and hexagons, as of a layer of fluid that is heated from below.
 *
 * <pre>
 * ∂u/∂t = r u − (1 + ∇²)² u + g u² − u³
 * </pre>
 */
public final class SwiftHohenberg implements Scenario {
    private SwiftHohenberg() {}

    public static Model model() {
        return Model.builder(Equations.resource(SwiftHohenberg.class, "swift-hohenberg.ode"))
                .extend(new SwiftHohenberg())
                .build();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        sim.colormap(Colormap.COOLWARM);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("swift-hohenberg", model(), args);
    }
}
