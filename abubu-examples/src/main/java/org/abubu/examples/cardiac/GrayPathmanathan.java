package org.abubu.examples.cardiac;

import java.util.List;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** The constants of the rabbit cell of Gray and Pathmanathan 2016, as Kaboudian, Cherry and Fenton 2019 print them. */
final class GrayPathmanathan {
    private static final Parameter E_K = cell("E_K", -83, -100, -70, "mV; the resting potential");
    private static final Parameter E_M = cell("E_m", -41, -60, -20, "mV");
    private static final Parameter K_M = cell("k_m", -4, -10, -2, "mV");
    private static final Parameter E_H = cell("E_h", -74.9, -90, -60, "mV; the erratum of 2017 gives -74.7");
    private static final Parameter K_H = cell("k_h", 4.4, 2.5, 10, "mV");

    static final List<Parameter> PARAMETERS = List.of(
            cell("g_Na", 11, 0, 30, "mS/µF"),
            cell("E_Na", 65, 20, 80, "mV"),
            cell("g_K", 0.3, 0, 1, "mS/µF"),
            E_K,
            cell("b", 0.047, 0, 0.1, "1/mV"),
            E_M,
            K_M,
            cell("tau_m", 0.12, 0.02, 1, "ms"),
            E_H,
            K_H,
            cell("tau_h0", 6.80738, 1, 30, "ms"),
            cell("delta_h", 0.799163, 0, 1, ""));

    private GrayPathmanathan() {}

    private static Parameter cell(String name, double value, double least, double greatest, String description) {
        return Parameter.real(name, value)
                .range(least, greatest)
                .description(description)
                .group("cell");
    }

    /** Returns V, m and h at rest. */
    static double[] rest(Simulation run) {
        double v = run.get(E_K);
        return new double[] {v, gate(v, run.get(E_M), run.get(K_M)), gate(v, run.get(E_H), run.get(K_H))};
    }

    private static double gate(double v, double half, double slope) {
        return 1 / (1 + Math.exp((v - half) / slope));
    }
}
