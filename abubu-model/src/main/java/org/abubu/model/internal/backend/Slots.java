package org.abubu.model.internal.backend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.system.State;

/**
 * The slots of a run.
 *
 * @param parameters the parameters that are fields, which belong to the state since users may write them
 * @param drives what the run works out for the rates: what stimuli add, and the areas of walls
 * @param staged whether a step has several stages that read neighbours
 * @param checked whether a step estimates its error, and can be taken back
 * @param stabilised whether a step keeps the changes of its last two stages
 * @param scratch what passes compute for the stencils of later passes
 */
public record Slots(
        List<String> states,
        List<String> parameters,
        List<String> drives,
        List<String> outputs,
        boolean staged,
        boolean checked,
        boolean stabilised,
        List<String> scratch) {
    /**
     * Groups the states by fours, which share a texture and an error estimate. States that diffuse come first, so that few
     * textures are read at the neighbours, and have a narrower texture to themselves if that adds none. States that read
     * few others come late, so that a pass for the textures past the device's limit reads little else. Slow gates come last.
     */
    public static List<List<String>> stateGroups(ModelSpec spec, List<String> slow) {
        List<String> everyStep = new ArrayList<>(spec.system.stateNames());
        Set<String> states = Set.copyOf(everyStep);
        Map<String, Long> reads = new HashMap<>();
        for (State state : spec.system.states()) {
            Set<String> names = Expr.names(List.of(state.rate()));
            reads.put(state.name(), names.stream().filter(states::contains).count());
        }
        everyStep.removeAll(slow);
        Set<String> diffusing = spec.diffusing();
        List<String> spread = everyStep.stream().filter(diffusing::contains).toList();
        List<String> local = everyStep.stream()
                .filter(state -> !diffusing.contains(state))
                .sorted(Comparator.comparing(state -> everyStep.size() <= 4 ? 0 : -reads.getOrDefault(state, 0L)))
                .toList();
        List<List<String>> apart = fours(spread);
        apart.addAll(fours(local));
        List<List<String>> together =
                fours(Stream.concat(spread.stream(), local.stream()).toList());
        List<List<String>> groups = apart.size() == together.size() ? apart : together;
        groups.addAll(fours(slow));
        return groups;
    }

    public static List<List<String>> fours(List<String> slots) {
        List<List<String>> groups = new ArrayList<>();
        for (int first = 0; first < slots.size(); first += 4) {
            groups.add(List.copyOf(slots.subList(first, Math.min(first + 4, slots.size()))));
        }
        return groups;
    }
}
