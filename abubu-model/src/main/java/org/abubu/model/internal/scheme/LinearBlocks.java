package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Tape;

/**
 * Finds the groups of variables that pass something among themselves at rates linear in them, as the states of a Markov
 * chain do. Stepped one by one as gates, they would lose their sum.
 */
final class LinearBlocks {
    /**
     * @param members indices of states
     * @param closed whether their sum is constant, and none can be driven below 0
     */
    record Block(List<Integer> members, boolean closed) {}

    private static final double ROUNDING = 1e-9;

    private final List<Expr> rates;
    private final BitSet gates = new BitSet();

    /** For each variable, the rates that are linear in it, with the coefficients at an arbitrary point. */
    private final List<Map<Integer, Double>> feeds = new ArrayList<>();

    static List<Block> find(Problem problem) {
        return new LinearBlocks(problem).blocks();
    }

    private LinearBlocks(Problem problem) {
        rates = List.copyOf(problem.rates.values());
        Algebra algebra = problem.algebra;
        Map<String, Integer> candidates = new HashMap<>();
        Set<String> linear = Set.copyOf(problem.gates());
        List<Set<String>> reads =
                rates.stream().map(rate -> Expr.names(List.of(rate))).toList();
        for (int i = 0; i < rates.size(); i++) {
            String state = problem.states.get(i);
            gates.set(i, linear.contains(state));
            if (gates.get(i) || (!reads.get(i).contains(state) && !problem.isPotential(state))) {
                candidates.put(state, i);
            }
            feeds.add(new TreeMap<>());
        }
        candidates.forEach((state, i) -> {
            for (String source : reads.get(i)) {
                Integer j = candidates.get(source);
                if (j != null) {
                    Gates.slope(algebra, rates.get(i), algebra.name(source))
                            .filter(slope -> !Expr.names(List.of(slope)).contains(state))
                            .ifPresent(slope -> feeds.get(j).put(i, sample(slope)));
                }
            }
        });
    }

    /** An identity holds at any point, so each name gets an arbitrary value between 0.25 and 0.75. */
    private static double sample(Expr value) {
        return new Tape(List.of(value), 1)
                .evaluate(input -> 0.5 + 0.25 * Math.sin(input.name().hashCode()));
    }

    /** Joins a variable to the variables that gain all that it loses, and to the gates that feed back into it. */
    private List<Block> blocks() {
        int[] leaders = IntStream.range(0, rates.size()).toArray();
        List<BitSet> downstream = IntStream.range(0, rates.size())
                .mapToObj(i -> StepLimits.reachable(i, gates, feeds))
                .toList();
        for (int j = 0; j < leaders.length; j++) {
            boolean handsOn = cancel(feeds.get(j).values());
            for (int i : feeds.get(j).keySet()) {
                if ((handsOn && gates.get(j))
                        || (downstream.get(j).get(i) && downstream.get(i).get(j))) {
                    leaders[leader(leaders, i)] = leader(leaders, j);
                }
            }
        }
        Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
        for (int i = 0; i < leaders.length; i++) {
            groups.computeIfAbsent(leader(leaders, i), unused -> new ArrayList<>())
                    .add(i);
        }
        return groups.values().stream()
                .filter(members -> members.size() > 1)
                .map(members -> new Block(members, isClosed(members)))
                .toList();
    }

    private static int leader(int[] leaders, int member) {
        int leader = member;
        while (leaders[leader] != leader) {
            leaders[leader] = leaders[leaders[leader]];
            leader = leaders[leader];
        }
        return leader;
    }

    private boolean isClosed(List<Integer> members) {
        boolean local =
                !Expr.any(members.stream().map(rates::get).toList(), node -> node.isSpatial() || node.isRandom());
        return local
                && cancel(members.stream().map(i -> sample(rates.get(i))).toList())
                && members.stream()
                        .allMatch(j -> members.stream()
                                .allMatch(i -> i.equals(j) || feeds.get(j).getOrDefault(i, 0.0) >= 0));
    }

    private static boolean cancel(Collection<Double> terms) {
        double size = terms.stream().mapToDouble(Math::abs).sum();
        return size > 0 && Math.abs(terms.stream().mapToDouble(x -> x).sum()) <= ROUNDING * size;
    }
}
