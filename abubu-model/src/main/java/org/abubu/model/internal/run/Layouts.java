package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.run.Backend.Slots;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.shader.Storage;

/** Decides how a model lies in textures. */
final class Layouts {
    static final String STATE = "state";
    static final String PARAMETER = "parameter";
    static final String STAGE = "stage";
    static final String SLOPES = "slopes";

    /** Packed, each variable is a target, and the arithmetic is compiled four times over. */
    private static final int MOST_PACKED_VARIABLES = 8;

    private static final int MOST_PACKED_NODES = 600;

    private Layouts() {}

    static Storage of(Recipe recipe, Slots slots, List<String> slow, boolean packed) {
        Set<String> diffusing = diffusing(recipe);
        Map<String, Integer> reads = new HashMap<>();
        recipe.system().states().forEach(state -> {
            Set<String> names = Expr.names(List.of(state.rate()));
            reads.put(state.name(), (int)
                    slots.states().stream().filter(names::contains).count());
        });
        List<String> everyStep = new ArrayList<>(slots.states());
        everyStep.removeAll(slow);
        List<List<String>> groups = new ArrayList<>(Storage.group(everyStep, diffusing, reads));
        groups.addAll(Storage.fours(slow));
        Storage storage = new Storage(packed);
        storage.add(STATE, groups);
        if (slots.staged()) {
            storage.add(STAGE, renamed(groups, Inputs::trial));
            storage.add(SLOPES, renamed(groups, Inputs::slopes));
        }
        storage.add(PARAMETER, Storage.fours(slots.parameters()));
        storage.add("stimulus", Storage.fours(slots.drives()));
        storage.add("quantity", Storage.fours(slots.outputs()));
        return storage;
    }

    static Set<String> diffusing(Recipe recipe) {
        Set<String> diffusing = new HashSet<>();
        recipe.couplings().forEach(coupling -> diffusing.add(coupling.state()));
        Expr.order(recipe.system().rates()).stream()
                .filter(node -> node.op().isSpatial())
                .forEach(node -> diffusing.add(node.arg(0).name()));
        return diffusing;
    }

    static boolean isPacked(Recipe recipe, Grid grid) {
        List<Expr> roots = new ArrayList<>(recipe.system().rates());
        recipe.system().outputs().forEach(output -> roots.add(output.value()));
        List<Expr> nodes = Expr.order(roots);
        boolean possible = grid.dimensions() < 3
                && nodes.stream().noneMatch(node -> node.op() == Op.DIFFUSE)
                && recipe.couplings().stream().allMatch(c -> c.along().equals(c.across()));
        if (recipe.packed().orElse(false) && !possible) {
            throw new IllegalArgumentException("the packed layout is for cables and sheets with the same diffusion in"
                    + " all directions; leave the layout to the compiler");
        }
        return recipe.packed()
                .orElse(possible
                        && !diffusing(recipe).isEmpty()
                        && grid.width() >= 4
                        && recipe.system().states().size() <= MOST_PACKED_VARIABLES
                        && nodes.size() <= MOST_PACKED_NODES);
    }

    private static List<List<String>> renamed(List<List<String>> groups, UnaryOperator<String> name) {
        return groups.stream().map(group -> group.stream().map(name).toList()).toList();
    }
}
