package org.abubu.model.internal.scheme;

import java.util.HashSet;
import java.util.Set;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.system.Recalls;

/** Finds the variables that draws reach, through any chain of rates, delays and events. */
public final class RandomStates {
    private RandomStates() {}

    public static Set<String> of(Problem problem) {
        Set<String> reached = new HashSet<>();
        for (int known = -1; known < reached.size(); ) {
            known = reached.size();
            Reach random = new Reach(node -> node.isRandom()
                    || reached.contains(
                            node.op() == Op.RECALL ? problem.states.get(Recalls.state(node)) : node.name()));
            problem.states.stream()
                    .filter(state -> random.from(problem.rate(state)))
                    .forEach(reached::add);
            problem.events.stream()
                    .filter(event -> event.roots().stream().anyMatch(random::from))
                    .forEach(event -> reached.addAll(event.assignments().keySet()));
        }
        return reached;
    }
}
