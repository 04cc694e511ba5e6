package org.abubu.examples.kinetics;

import java.io.IOException;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.PhasePlane;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.sim.Trajectory;

/**
 * One FitzHugh-Nagumo cell, which is excitable, bistable or oscillatory: Phillips 2015, Figs 2.5 to 2.7.
 *
 * <pre>
 * du/dt = -ε_u (k_u u (u - u₀)(u - u₁) + v)
 * dv/dt =  ε_v (u - v)
 * </pre>
 */
public final class FhnPhasePlane implements Scenario {
    private static final Model MODEL = Model.builder(Equations.resource(FhnPhasePlane.class, "fhn-phase-plane.ode"))
            .tolerance(1e-10)
            .report(line -> {})
            .build();
    private static final Parameter KU = MODEL.parameter("ku").range(0.05, 10);
    private static final Parameter U0 = MODEL.parameter("u0").range(-1.5, 0.5).description("threshold");
    private static final Parameter U1 = MODEL.parameter("u1").range(0.6, 2).description("excited level");
    private static final Parameter EPS_U = MODEL.parameter("eps_u").range(0.01, 5);
    private static final Parameter EPS_V = MODEL.parameter("eps_v").range(0, 2);
    private static final Parameter U_START =
            MODEL.parameter("u_start").range(-2, 2).resets();
    private static final Parameter V_START =
            MODEL.parameter("v_start").range(-2, 2).resets();

    @Override
    public List<Parameter> parameters() {
        return MODEL.parametersWith(KU, U0, U1, EPS_U, EPS_V, U_START, V_START);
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
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        MODEL.define(gpu, sim);
        Simulation run = sim.simulation();
        PhasePlane plane = PhasePlane.add(
                sim,
                Trajectory.of(sim, "u", "v"),
                (u, v) -> run.get(EPS_U) * (cubic(run, u) - v),
                (u, v) -> run.get(EPS_V) * (u - v));
        List.of(KU, U0, U1).forEach(parameter -> sim.onChange(parameter, () -> frame(run, plane)));
    }

    /** Returns the v at which du/dt is 0. */
    private static double cubic(Simulation run, double u) {
        return -run.get(KU) * u * (u - run.get(U0)) * (u - run.get(U1));
    }

    /** Shows the cubic's three roots and both of its turning points, with room for the orbits round them. */
    private static void frame(Simulation run, PhasePlane plane) {
        double u0 = run.get(U0);
        double u1 = run.get(U1);
        double spread = Math.sqrt(u0 * u0 - u0 * u1 + u1 * u1);
        double low = cubic(run, (u0 + u1 - spread) / 3);
        double high = cubic(run, (u0 + u1 + spread) / 3);
        double room = Math.max(0.25, 0.4 * (high - low));
        plane.ranges(Math.min(0, u0) - 0.45, u1 + 0.25, low - room, high + room);
    }

    public static void main(String[] args) throws IOException {
        Runner.run("fhn-phase-plane", new FhnPhasePlane(), args);
    }
}
