package org.abubu.model.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.run.Backend.Slots;
import org.abubu.model.internal.scheme.Inputs;
import org.abubu.model.internal.shader.Storage;
import org.abubu.model.internal.system.EquationSystem;
import org.abubu.model.internal.system.Reserved;
import org.abubu.model.internal.system.State;

/** Decides how a model lies in textures. */
final class Layouts {
    static final String STATE = "state";
    static final String PARAMETER = Storage.PARAMETER;
    static final String STAGE = "stage";
    static final String SLOPES = "slopes";

    /** Packed, each variable is a target, and the arithmetic is compiled four times over. */
    private static final int MOST_PACKED_VARIABLES = 8;

    private static final int MOST_PACKED_NODES = 600;

    private Layouts() {}

    static Storage of(Recipe recipe, Slots slots, List<String> slow, boolean packed) {
        List<List<String>> groups = groups(recipe, slow);
        Storage storage = new Storage(packed);
        storage.add(STATE, groups);
        boolean staged = slots.staged() && !diffusing(recipe).isEmpty();
        if (staged || slots.checked()) {
            storage.add(STAGE, renamed(groups, Inputs::trial));
        }
        if (staged) {
            storage.add(SLOPES, renamed(groups, Inputs::slopes));
        }
        if (slots.checked()) {
            storage.add(
                    "error",
                    IntStream.range(0, groups.size())
                            .mapToObj(k -> List.of(Inputs.error(k)))
                            .toList());
        }
        storage.add(PARAMETER, Storage.fours(slots.parameters()));
        storage.add("stimulus", Storage.fours(slots.drives()));
        storage.add("quantity", Storage.fours(slots.outputs()));
        return storage;
    }

    /** The states that share a texture. */
    static List<List<String>> groups(Recipe recipe, List<String> slow) {
        List<String> everyStep = new ArrayList<>(
                recipe.system().states().stream().map(State::name).toList());
        Set<String> states = Set.copyOf(everyStep);
        Map<String, Integer> reads = new HashMap<>();
        recipe.system()
                .states()
                .forEach(state -> reads.put(state.name(), (int) Expr.names(List.of(state.rate())).stream()
                        .filter(states::contains)
                        .count()));
        everyStep.removeAll(slow);
        List<List<String>> groups = new ArrayList<>(Storage.group(everyStep, diffusing(recipe), reads));
        groups.addAll(Storage.fours(slow));
        return groups;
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
                && diffusesEvenly(recipe)
                && recipe.couplings().stream().allMatch(c -> c.along().equals(c.across()));
        if (recipe.packed().orElse(false) && !possible) {
            throw new IllegalArgumentException("the packed layout is for cables and sheets with the same diffusion in"
                    + " all cells and directions; leave the layout to the compiler");
        }
        return recipe.packed()
                .orElse(possible
                        && !diffusing(recipe).isEmpty()
                        && grid.width() >= 4
                        && recipe.system().states().size() <= MOST_PACKED_VARIABLES
                        && nodes.size() <= MOST_PACKED_NODES);
    }

    /** Whether each {@code diffuse} that a run computes is a multiple of the Laplacian, whatever the parameters' values. */
    private static boolean diffusesEvenly(Recipe recipe) {
        EquationSystem system = recipe.system();
        List<Expr> roots = new ArrayList<>(system.rates());
        system.outputs().forEach(output -> roots.add(output.value()));
        system.quantities().stream()
                .filter(quantity -> recipe.outputs().contains(quantity.name()))
                .forEach(quantity -> roots.add(quantity.value()));
        system.events().forEach(event -> roots.addAll(event.roots()));
        Set<String> local = new HashSet<>(Reserved.POSITION);
        local.addAll(recipe.fields().keySet());
        system.states().forEach(state -> local.add(state.name()));
        Reach uneven = new Reach(node -> local.contains(node.name()));
        return Expr.order(roots).stream()
                .filter(node -> node.op() == Op.DIFFUSE)
                .allMatch(node -> node.arg(1).equals(node.arg(2)) && !uneven.from(node.arg(1)));
    }

    private static List<List<String>> renamed(List<List<String>> groups, UnaryOperator<String> name) {
        return groups.stream().map(group -> group.stream().map(name).toList()).toList();
    }
}
