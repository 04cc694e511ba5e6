package org.abubu.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.run.Pulse;
import org.abubu.model.internal.run.Recipe;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Reserved;

/** What a sweep needs to know of a model. */
final class Sweeping {
    private Sweeping() {}

    static Map<String, String> identity(Recipe recipe) throws IOException {
        EquationSystem system = recipe.system();
        StringBuilder hashes = new StringBuilder(Fingerprints.of(system.source().text()));
        for (Path imported : system.files().stream().skip(1).toList()) {
            hashes.append(' ').append(Fingerprints.of(imported));
        }
        Map<String, String> all = new LinkedHashMap<>();
        all.put("the model's text", hashes.toString());
        all.put("potential", system.membrane().potential().orElse("none"));
        all.put(
                "own stimulus",
                recipe.unstimulated()
                        ? "off"
                        : system.membrane().stimulus().map(Quantity::name).orElse("none"));
        all.put("method", recipe.method().map(Enum::name).orElse("chosen"));
        all.put(
                "model's dt",
                recipe.timeStep().isPresent() ? Numbers.text(recipe.timeStep().getAsDouble()) : "chosen");
        recipe.tolerance().ifPresent(tolerance -> all.put("tolerance", Numbers.text(tolerance)));
        all.put("model's duration", Numbers.text(recipe.duration()));
        all.put("backend", recipe.onHost().map(host -> host ? "cpu" : "gpu").orElse("chosen"));
        all.put(
                "layout",
                recipe.packed().map(packed -> packed ? "packed" : "channels").orElse("chosen"));
        all.put("slow gates", recipe.slowGates() ? "less often" : "each step");
        all.put("quantities", recipe.outputs().toString());
        all.put(
                "written fields",
                recipe.fields().keySet() + " " + recipe.initial().keySet());
        recipe.stimuli()
                .forEach((state, pulses) -> all.put(
                        "stimulus on " + state,
                        pulses.stream().map(Sweeping::describe).toList().toString()));
        return all;
    }

    private static String describe(Pulse p) {
        return p.place() + " from " + p.start() + " + " + p.delay() + " for " + p.duration() + ", " + p.count()
                + " every " + p.period() + (p.holds() ? ", value " : ", rate ") + p.amount();
    }

    /** Returns whether a cell behaves the same wherever it lies: it reads no neighbour, no position and no noise. */
    static boolean cellsAreAlike(Recipe recipe) {
        EquationSystem system = recipe.system();
        List<Expr> roots = new ArrayList<>(system.rates());
        system.states().forEach(state -> roots.add(state.initial()));
        system.outputs().forEach(output -> roots.add(output.value()));
        system.quantities().stream()
                .filter(quantity -> recipe.outputs().contains(quantity.name()))
                .forEach(quantity -> roots.add(quantity.value()));
        system.events().forEach(event -> roots.addAll(event.roots()));
        Set<String> names = Expr.names(roots);
        return recipe.fields().isEmpty()
                && Collections.disjoint(names, Reserved.POSITION)
                && Collections.disjoint(names, Reserved.EXTENT)
                && Expr.order(roots).stream().noneMatch(node -> node.op().isSpatial() || node.op() == Op.RANDOM);
    }

    /** Spreads the stimuli of one cell to all. */
    static List<Pulse> everywhere(List<Pulse> pulses) {
        return pulses.stream()
                .map(p -> new Pulse(
                        p.place(),
                        grid -> (x, y, z) -> true,
                        p.start(),
                        p.delay(),
                        p.duration(),
                        p.period(),
                        p.count(),
                        p.holds(),
                        p.amount()))
                .toList();
    }
}
