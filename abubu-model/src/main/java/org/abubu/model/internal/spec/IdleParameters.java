package org.abubu.model.internal.spec;

import java.util.HashSet;
import java.util.Set;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.expr.Expr;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** Refuses values for the parameters of a file that no rate, starting value, event or published output reads. */
public final class IdleParameters {
    private IdleParameters() {}

    public static void refuse(ModelSpec spec, Simulation.Builder sim) {
        Set<String> idle = new HashSet<>();
        spec.system.parameters().forEach(constant -> idle.add(constant.name()));
        idle.removeAll(Expr.names(spec.formulas()));
        idle.removeAll(spec.user.protocol.defaults.keySet());
        Set<String> local = new HashSet<>(spec.user.fields.keySet());
        local.addAll(spec.regions.parameters());
        for (String name : local) {
            if (idle.contains(name)) {
                throw new IllegalArgumentException(message(spec, name));
            }
        }
        for (Parameter parameter : spec.parameters) {
            if (idle.contains(parameter.name())) {
                Simulations.refuseChanges(sim, parameter, message(spec, parameter.name()));
            }
        }
    }

    private static String message(ModelSpec spec, String name) {
        return "setting parameter '" + name + "' has no effect: no equation, starting value, event or output of "
                + spec.system.name() + " depends on it";
    }
}
