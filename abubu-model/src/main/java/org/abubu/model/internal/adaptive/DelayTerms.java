package org.abubu.model.internal.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.model.internal.bytecode.Routine;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.system.Recalls;

/** The delays in one cell's equations. Their values are the last inputs of every routine. It is immutable. */
final class DelayTerms {
    /** The states that the history keeps, which include those that only outputs read. */
    final int[] recalled;

    /** For each delay, its column in the history and the number of its lag. Many delays of a network share a lag. */
    final int[] columns;

    final int[] lagOf;

    /** For each lag, whether it changes within a step. */
    final boolean[] moving;

    /** How often the lags are worked out, since one may read another delay. */
    final int rounds;

    /** Gives the lags, and then how far back the history is kept. */
    final Routine lags;

    /** @param inputs the routines' inputs, which end with the delays */
    DelayTerms(Problem problem, List<Expr> recalls, List<Expr> inputs) {
        recalled = problem.recalled;
        columns = recalls.stream()
                .mapToInt(recall -> Arrays.binarySearch(recalled, Recalls.state(recall)))
                .toArray();
        Map<Expr, Integer> numbers = new LinkedHashMap<>();
        lagOf = recalls.stream()
                .mapToInt(recall -> numbers.computeIfAbsent(Recalls.lag(recall), unused -> numbers.size()))
                .toArray();
        Set<Expr> variables = new HashSet<>(problem.variables);
        Reach changing = new Reach(node -> node.equals(problem.time) || variables.contains(node));
        moving = new boolean[numbers.size()];
        numbers.forEach((lag, number) -> moving[number] = changing.from(lag));
        rounds = Recalls.rounds(recalls).size();
        List<Expr> roots = new ArrayList<>(numbers.keySet());
        roots.add(problem.kept);
        lags = new Routine(inputs, roots);
    }
}
