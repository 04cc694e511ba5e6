package org.abubu.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.run.Recipe;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Event;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/** Refuses values for the parameters of a file that no rate, starting value, event or published output reads. */
final class IdleParameters {
    private IdleParameters() {}

    static void refuse(Recipe recipe, Simulation.Builder sim) {
        Set<String> idle = of(recipe);
        for (String name : recipe.fields().keySet()) {
            if (idle.contains(name)) {
                throw new IllegalArgumentException(message(recipe, name));
            }
        }
        for (Parameter parameter : recipe.parameters()) {
            if (idle.contains(parameter.name())) {
                Simulations.refuseChanges(sim, parameter, message(recipe, parameter.name()));
            }
        }
    }

    private static Set<String> of(Recipe recipe) {
        EquationSystem system = recipe.system();
        List<Expr> roots = new ArrayList<>(system.rates());
        system.states().forEach(state -> roots.add(state.initial()));
        for (Event event : system.events()) {
            roots.add(event.condition());
            roots.addAll(event.assignments().values());
        }
        system.outputs().forEach(output -> roots.add(output.value()));
        Set<String> published = Set.copyOf(recipe.outputs());
        system.quantities().stream()
                .filter(quantity -> published.contains(quantity.name()))
                .forEach(quantity -> roots.add(quantity.value()));
        Set<String> idle = new LinkedHashSet<>();
        system.parameters().forEach(constant -> idle.add(constant.name()));
        idle.removeAll(Expr.names(roots));
        return idle;
    }

    private static String message(Recipe recipe, String name) {
        return "setting parameter '" + name + "' has no effect: no equation, starting value, event or output of "
                + recipe.system().name() + " depends on it";
    }
}
