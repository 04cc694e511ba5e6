package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Derivatives;
import org.abubu.model.internal.expr.Elimination;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Gates;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.LinearBlocks.Block;

/**
 * The changes over a Rush-Larsen step: exact for each gate, and Euler's for the rest. The members of a linear block take
 * a backward Euler step together, which keeps their sum and their signs at any step. Variables that are named as stiff
 * take the linearised form of that step.
 */
final class RushLarsen {
    private final Problem problem;
    private final Algebra algebra;
    private final List<Expr> rates;
    private final List<Expr> variables;
    private final Set<String> gates;
    private final List<Block> blocks;
    private final BitSet stiff = new BitSet();

    /** By state, the number of its block, or -1. */
    private final int[] blockOf;

    private final List<Integer> implicit;
    private final List<SortedMap<Integer, Expr>> jacobian;

    RushLarsen(Problem problem, List<Expr> rates, Collection<String> stiffNames) {
        this.problem = problem;
        this.rates = rates;
        algebra = problem.algebra;
        variables = problem.variables;
        gates = Set.copyOf(problem.gates());
        blocks = problem.blocks();
        stiffNames.stream()
                .mapToInt(problem.states::indexOf)
                .filter(i -> i >= 0)
                .forEach(stiff::set);
        blockOf = new int[rates.size()];
        Arrays.fill(blockOf, -1);
        for (int k = 0; k < blocks.size(); k++) {
            for (int member : blocks.get(k).members()) {
                blockOf[member] = k;
            }
        }
        implicit = IntStream.range(0, rates.size())
                .filter(i -> blockOf[i] >= 0 || stiff.get(i))
                .boxed()
                .toList();
        jacobian = implicit.isEmpty()
                ? List.of()
                : Derivatives.jacobian(
                        algebra, rates, implicit.stream().map(variables::get).toList());
    }

    List<Expr> changes(Expr h) {
        List<Expr> solved = solve(h);
        List<Expr> changes = new ArrayList<>();
        for (int i = 0; i < rates.size(); i++) {
            int place = Collections.binarySearch(implicit, i);
            if (place >= 0) {
                changes.add(solved.get(place));
            } else if (gates.contains(problem.states.get(i))) {
                changes.add(Gates.change(algebra, rates.get(i), variables.get(i), h));
            } else {
                changes.add(algebra.mul(h, stiff.isEmpty() ? rates.get(i) : seeingStiffChanges(i, solved)));
            }
        }
        blocks.stream().filter(this::isClosed).forEach(block -> balance(block, changes));
        return changes;
    }

    /** Solves (I - h J) change = h rate. */
    private List<Expr> solve(Expr h) {
        List<SortedMap<Integer, Expr>> matrix = new ArrayList<>();
        for (int i : implicit) {
            SortedMap<Integer, Expr> row = new TreeMap<>();
            jacobian.get(i).forEach((column, entry) -> {
                int j = implicit.get(column);
                // Growth, and feedback through a block, stay explicit: in calcium release they make the matrix
                // singular.
                if (blockOf[i] == blockOf[j]) {
                    Expr decay = i == j && blockOf[i] < 0 ? algebra.make(Op.MIN, entry, algebra.number(0)) : entry;
                    row.put(column, algebra.mul(algebra.mul(-1, h), decay));
                }
            });
            row.merge(matrix.size(), algebra.number(1), algebra::add);
            matrix.add(row);
        }
        return Elimination.solve(
                algebra,
                matrix,
                implicit.stream().map(i -> algebra.mul(h, rates.get(i))).toList());
    }

    /** What a stiff variable loses, its neighbour must gain. */
    private Expr seeingStiffChanges(int i, List<Expr> solved) {
        Expr rate = rates.get(i);
        for (Map.Entry<Integer, Expr> entry : jacobian.get(i).entrySet()) {
            if (stiff.get(implicit.get(entry.getKey()))) {
                rate = algebra.add(rate, algebra.mul(entry.getValue(), solved.get(entry.getKey())));
            }
        }
        return rate;
    }

    /** A block whose member is stimulated does not keep its sum. */
    private boolean isClosed(Block block) {
        return block.closed()
                && block.members().stream().allMatch(i -> rates.get(i).equals(problem.rate(problem.states.get(i))));
    }

    /** Fast rates leave rounding errors that do not add up to 0, and which float32 would gather step by step. */
    private void balance(Block block, List<Expr> changes) {
        Expr excess = algebra.number(0);
        Expr total = algebra.number(1e-30);
        for (int i : block.members()) {
            excess = algebra.add(excess, changes.get(i));
            total = algebra.add(total, algebra.make(Op.ABS, variables.get(i)));
        }
        Expr share = algebra.div(excess, total);
        block.members()
                .forEach(i -> changes.set(
                        i, algebra.sub(changes.get(i), algebra.mul(share, algebra.make(Op.ABS, variables.get(i))))));
    }

    /** Keeps rounding from taking a member of a closed block below 0, unless the block has such a member already. */
    Expr kept(int i, Expr value, IntFunction<Expr> before) {
        if (blockOf[i] < 0 || !isClosed(blocks.get(blockOf[i]))) {
            return value;
        }
        Expr zero = algebra.number(0);
        Expr least = blocks.get(blockOf[i]).members().stream()
                .map(before::apply)
                .reduce((a, b) -> algebra.make(Op.MIN, a, b))
                .orElseThrow();
        Expr strays = algebra.make(Op.AND, algebra.make(Op.LT, value, zero), algebra.make(Op.GE, least, zero));
        return algebra.make(Op.IF, strays, zero, value);
    }
}
