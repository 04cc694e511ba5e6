package org.abubu.examples.kinetics;

import java.util.List;
import java.util.function.Supplier;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * One FitzHugh-Nagumo cell, which is excitable, bistable or oscillatory: Phillips 2015, Figs 2.5 to 2.7.
 *
 * <pre>
 * du/dt = -ε_u (k_u u (u - u₀)(u - u₁) + v)
 * dv/dt =  ε_v (u - v)
 * </pre>
 */
public final class FhnPhasePlane implements Scenario {
    private static final Parameter KU = Parameter.real("ku", 5).range(0.05, 10);
    private static final Parameter U0 =
            Parameter.real("u0", 0.15).range(-1.5, 0.5).description("threshold");
    private static final Parameter U1 = Parameter.real("u1", 1).range(0.6, 2).description("excited level");
    private static final Parameter EPS_U = Parameter.real("eps_u", 1).range(0.01, 5);
    private static final Parameter EPS_V = Parameter.real("eps_v", 0.1).range(0, 2);
    private static final Parameter U_START =
            Parameter.real("u_start", 0.2).range(-2, 2).resets();
    private static final Parameter V_START =
            Parameter.real("v_start", 0).range(-2, 2).resets();

    private record Cell(double ku, double u0, double u1, double epsU, double epsV) implements Flask.Reaction {
        static Cell of(Simulation run) {
            return new Cell(run.get(KU), run.get(U0), run.get(U1), run.get(EPS_U), run.get(EPS_V));
        }

        @Override
        public double[] rates(double[] state) {
            double u = state[0];
            double v = state[1];
            return new double[] {-epsU * (ku * u * (u - u0) * (u - u1) + v), epsV * (u - v)};
        }

        @Override
        public double fastest(double[] state) {
            double u = state[0];
            return epsU * (ku * Math.abs(3 * u * u - 2 * (u0 + u1) * u + u0 * u1) + 1) + epsV;
        }

        /** Holds the cubic's three roots and both of its turning points, and so the orbits round them. */
        PhasePlane.Frame frame() {
            double spread = Math.sqrt(u0 * u0 - u0 * u1 + u1 * u1);
            double low = nullcline((u0 + u1 - spread) / 3);
            double high = nullcline((u0 + u1 + spread) / 3);
            double room = Math.max(0.25, 0.4 * (high - low));
            return new PhasePlane.Frame(Math.min(0, u0) - 0.45, u1 + 0.25, low - room, high + room);
        }

        private double nullcline(double u) {
            return -ku * u * (u - u0) * (u - u1);
        }
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(KU, U0, U1, EPS_U, EPS_V, U_START, V_START);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                Preset.named("excitable").withDuration(40),
                Preset.named("subthreshold").with(U_START, 0.1).withDuration(40),
                Preset.named("bistable").with(KU, 6),
                Preset.named("oscillatory").with(KU, 0.45).with(U0, -1).with(U_START, 0.05),
                Preset.named("printed-oscillatory").with(KU, 4.5).with(U0, -1).with(U_START, 0.05));
    }

    @Override
    public Grid grid() {
        return Grid.of(1);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Supplier<double[]> start = () -> new double[] {run.get(U_START), run.get(V_START)};
        Flask flask = new Flask(gpu, sim, List.of("u", "v"), 0.02, start, () -> Cell.of(run));
        sim.duration(100);
        PhasePlane.add(sim, flask, () -> Cell.of(run).frame(), "t");
    }
}
