package org.abubu.model.internal.loops;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;

/** Writes the steps of a {@link BlockProgram}, and gives a block to each value that passes from one step to another. */
final class LoopChain {
    private static final int CALL_COST = 100;
    private static final int FILL_COST = 10;

    /** The steps that are written in Java. */
    final List<BlockStep> steps = new ArrayList<>();

    /** The loops, by their places among all steps. */
    final Map<Integer, LoopCode> loops = new LinkedHashMap<>();

    int blocks;
    int cost;

    private final Reals reals;
    private final Operations operations;
    private final Map<Expr, Leaf> leaves = new HashMap<>();

    /** By node, the last group that reads it. */
    private final Map<Expr, Integer> lastRead = new HashMap<>();

    private final Map<Expr, Integer> held = new LinkedHashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();

    LoopChain(Reals reals, Map<Integer, Expr> formulas, Function<Expr, Leaf> sources) {
        this.reals = reals;
        // A bare name becomes a product, which is computed before the name's own array is overwritten.
        Map<Integer, Expr> targets = new LinkedHashMap<>(formulas);
        Expr one = Expr.number(1);
        targets.replaceAll((array, root) -> root.op().isInput() ? Expr.of(Op.MUL, one, root) : root);
        List<Expr> roots = List.copyOf(targets.values());
        operations = new Operations(roots, reals, Expr.name(BlockProgram.DITHER));
        List<Expr> order = operations.order(roots);
        for (Expr node : order) {
            if (node.isNumber() || node.op().isInput()) {
                leaves.put(node, sources.apply(node));
            }
        }
        List<Grouping.Group> groups = new Grouping(operations, order, leaves).groups(targets);
        for (int g = 0; g < groups.size(); g++) {
            int number = g;
            groups.get(g).nodes.forEach(node -> operations.operands(node).forEach(read -> lastRead.put(read, number)));
            groups.get(g).stores.values().forEach(read -> lastRead.put(read, number));
        }
        for (int g = 0; g < groups.size(); g++) {
            add(groups.get(g), g);
            int done = g;
            held.entrySet()
                    .removeIf(entry ->
                            lastRead.getOrDefault(entry.getKey(), 0) <= done && free.offerFirst(entry.getValue()));
        }
    }

    private void add(Grouping.Group group, int number) {
        if (!group.apart) {
            addLoop(group.nodes, group.stores, number);
            return;
        }
        Expr node = group.nodes.get(0);
        if (leaves.get(node) instanceof Leaf.Filled filled) {
            if (!held.containsKey(node)) { // A step that gives several nodes comes with the first.
                steps.add(filled.filler()
                        .apply(filled.together().stream().mapToInt(this::hold).toArray()));
            }
            cost += FILL_COST;
        } else if (Operations.isLong(node.op())) {
            addLoop(group.nodes, Map.of(), number);
        } else if (Operations.isPartial(node.op())) {
            addLoop(group.nodes, Map.of(), number);
            steps.add(call(node, Objects.requireNonNull(held.get(node)), true));
        } else {
            steps.add(call(node, hold(node), false));
            cost += CALL_COST;
        }
    }

    private int hold(Expr node) {
        int block = free.isEmpty() ? blocks++ : free.pop();
        held.put(node, block);
        return block;
    }

    private void addLoop(List<Expr> nodes, Map<Integer, Expr> stores, int number) {
        LoopCode code = new LoopCode(reals);
        Map<Expr, Integer> values = new HashMap<>();
        for (Expr node : nodes) {
            int[] operands = operations.operands(node).stream()
                    .mapToInt(each -> value(code, values, each))
                    .toArray();
            int value = operations.write(code, node, operands);
            values.put(node, value);
            if (lastRead.getOrDefault(node, 0) > number) {
                code.writeBlock(hold(node), value);
            }
        }
        Map<Integer, Integer> stored = new LinkedHashMap<>(); // All is read before anything is stored.
        stores.forEach((array, node) -> stored.put(array, value(code, values, node)));
        stored.forEach(code::writeCell);

        loops.put(steps.size() + loops.size(), code);
        cost += (int)
                code.instructions.stream().filter(each -> !each.isInvariant()).count();
    }

    private int value(LoopCode code, Map<Expr, Integer> values, Expr node) {
        Leaf leaf = leaves.get(node);
        if (leaf instanceof Leaf.Shared shared) {
            return code.constant(shared.number());
        }
        if (leaf instanceof Leaf.Stored stored) {
            return code.readCell(stored.array(), stored.displacement());
        }
        Integer own = values.get(node);
        return own != null ? own : code.readBlock(Objects.requireNonNull(held.get(node)));
    }

    /** Reads one cell of a block's operand. */
    private interface Operand {
        double at(Object[] cells, Object[] scratch, double[] constants, int at, int cell);
    }

    private Operand operand(Expr node) {
        Leaf leaf = leaves.get(node);
        if (leaf instanceof Leaf.Shared shared) {
            return (cells, scratch, constants, at, cell) -> reals.round(constants[shared.number()]);
        }
        if (leaf instanceof Leaf.Stored stored) {
            return (cells, scratch, constants, at, cell) ->
                    Reals.get(cells[stored.array()], at + cell + stored.displacement());
        }
        int block = Objects.requireNonNull(held.get(node));
        return (cells, scratch, constants, at, cell) -> Reals.get(scratch[block], cell);
    }

    /** Returns a step that calls Java's own function, for all cells or for those to which a loop gave NaN. */
    private BlockStep call(Expr node, int block, boolean redo) {
        Op op = node.op();
        Operand first = operand(node.arg(0));
        Operand second = operand(node.arg(Math.min(1, op.arity() - 1)));
        Operand third = operand(node.arg(op.arity() - 1));
        return (cells, scratch, constants, at, count) -> {
            Object results = scratch[block];
            for (int i = 0; i < count; i++) {
                if (!redo || Double.isNaN(Reals.get(results, i))) {
                    Reals.set(
                            results,
                            i,
                            node.apply(
                                    first.at(cells, scratch, constants, at, i),
                                    second.at(cells, scratch, constants, at, i),
                                    third.at(cells, scratch, constants, at, i)));
                }
            }
        };
    }
}
