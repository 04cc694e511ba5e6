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
 * A mixture that separates into two phases, whose domains then coarsen.
 *
 * <pre>
 * ∂u/∂t = ∇²(u³ − u − κ ∇²u)
 * </pre>
 */
public final class CahnHilliard implements Scenario {
    private CahnHilliard() {}

    public static Model model() {
        return Model.builder(Equations.resource(CahnHilliard.class, "cahn-hilliard.ode"))
                .extend(new CahnHilliard())
                .build();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        sim.colormap(Colormap.COOLWARM).summary("mean", sim.simulation().field("u")::mean);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("cahn-hilliard", model(), args);
    }
}
