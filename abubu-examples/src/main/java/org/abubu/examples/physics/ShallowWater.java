package org.abubu.examples.physics;

import java.io.IOException;
import org.abubu.Gpu;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.Runner;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.view.Colormap;

/**
 * Waves on water of depth h and velocity v, between walls. Lengths are in m and times in s.
 *
 * <pre>
 * ∂h/∂t + ∇·(h v) = 0
 * ∂(h v)/∂t + ∇·(h v v) + ∇(g h²/2) = ν ∇²(h v)
 * </pre>
 */
public final class ShallowWater implements Scenario {
    private ShallowWater() {}

    public static Model model() {
        return Model.builder(Equations.resource(ShallowWater.class, "shallow-water.ode"))
                .extend(new ShallowWater())
                .build();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        sim.units("s", "m").unit("h", "m").colormap(Colormap.COOLWARM);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("shallow-water", model(), args);
    }
}
