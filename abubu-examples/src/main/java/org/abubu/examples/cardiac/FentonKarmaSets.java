package org.abubu.examples.cardiac;

import java.util.ArrayList;
import java.util.List;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;

/** The parameters of fenton-karma.frag, and the ten sets of Fenton, Cherry, Hastings and Evans 2002. */
final class FentonKarmaSets {
    private static final List<String> NAMES = List.of(
            "tau_v_plus",
            "tau_v1",
            "tau_v2",
            "tau_w_plus",
            "tau_w_minus",
            "tau_d",
            "tau_0",
            "tau_r",
            "tau_si",
            "k",
            "u_si",
            "u_c",
            "u_v");

    /** Sets 2 and 7 have no slow current. The values that then have no effect on u are those of set 1. */
    private static final double[][] SETS = {
        {3.33, 19.6, 1000, 667, 11, 0.42, 8.3, 50, 45, 10, 0.85, 0.13, 0.055},
        {10, 10, 10, 667, 11, 0.25, 10, 190, 45, 10, 0.85, 0.13, 0.055},
        {3.33, 19.6, 1250, 870, 41, 0.25, 12.5, 33.33, 29, 10, 0.85, 0.13, 0.04},
        {3.33, 15.6, 5, 350, 80, 0.407, 9, 34, 26.5, 15, 0.45, 0.15, 0.04},
        {3.33, 12, 2, 1000, 100, 0.362, 5, 33.33, 29, 15, 0.70, 0.13, 0.04},
        {3.33, 9, 8, 250, 60, 0.395, 9, 33.33, 29, 15, 0.50, 0.13, 0.04},
        {10, 7, 7, 667, 11, 0.25, 12, 100, 45, 10, 0.85, 0.13, 0.055},
        {13.03, 19.6, 1250, 800, 40, 0.45, 12.5, 33.25, 29, 10, 0.85, 0.13, 0.04},
        {3.33, 15, 2, 670, 61, 0.25, 12.5, 28, 29, 10, 0.45, 0.13, 0.05},
        {10, 40, 333, 1000, 65, 0.115, 12.5, 25, 22.22, 10, 0.85, 0.13, 0.025}
    };

    private static final double[] LEAST = {0.5, 1, 1, 10, 1, 0.05, 1, 5, 5, 0, 0, 0, 0};
    private static final double[] GREATEST = {30, 100, 2000, 2000, 200, 1, 30, 300, 200, 30, 1, 0.5, 0.2};

    static final Parameter SLOW_CURRENT = Parameter.toggle("slow_current", true)
            .description("whether J_si flows")
            .group("cell");
    static final Parameter D = Parameter.real("D", 0.001).range(0, 0.01).description("diffusion, cm²/ms");

    private FentonKarmaSets() {}

    /** Returns every uniform of the shader but dt, with one set's values as the defaults. */
    static List<Parameter> parameters(int set) {
        List<Parameter> all = new ArrayList<>(List.of(D));
        for (int i = 0; i < NAMES.size(); i++) {
            all.add(cell(set, i));
        }
        all.add(SLOW_CURRENT);
        return all;
    }

    static Parameter tauD() {
        return cell(1, NAMES.indexOf("tau_d"));
    }

    /** Returns a preset with the values of a set, from 1 to 10. */
    static Preset preset(String name, int set) {
        Preset preset = Preset.named(name).with(SLOW_CURRENT, set != 2 && set != 7);
        for (int i = 0; i < NAMES.size(); i++) {
            preset = preset.with(cell(set, i), SETS[set - 1][i]);
        }
        return preset;
    }

    private static Parameter cell(int set, int index) {
        String name = NAMES.get(index);
        return Parameter.real(name, SETS[set - 1][index])
                .range(LEAST[index], GREATEST[index])
                .description(name.startsWith("tau") ? "ms" : "")
                .group("cell");
    }
}
