package org.abubu.model.internal.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.abubu.model.internal.expr.Expr;

/**
 * Divides formulas among loops that are small enough for HotSpot to keep their vectors in registers. Each
 * exponential or logarithm gets a loop of its own, which HotSpot compiles once for all of them.
 */
final class Grouping {
    /** The work of one step of a block. */
    static final class Group {
        /** Whether this is one function or input, which shares its step with nothing. */
        final boolean apart;

        final List<Expr> nodes = new ArrayList<>();

        /** By array of the grid, the node that is stored there. */
        final Map<Integer, Expr> stores = new LinkedHashMap<>();

        private Group(boolean apart) {
            this.apart = apart;
        }
    }

    /** Longer loops run little faster, and take HotSpot much longer to compile. */
    private static final int MOST_INSTRUCTIONS = 75;
    /** How many nodes that must wait a loop may pass over. Looking further keeps more values alive at once. */
    private static final int LOOK_AHEAD = 100;

    /** The results of this many functions wait in blocks at once. */
    private static final int FUNCTIONS_AT_ONCE = 40;

    private static final int MOST_STORES = 16;

    private final Operations operations;
    private final Map<Expr, Leaf> leaves;
    private final Set<Expr> waiting = new LinkedHashSet<>();
    private final List<Group> groups = new ArrayList<>();
    private final Map<Expr, Integer> groupOf = new HashMap<>();
    private final List<Expr> work;

    Grouping(Operations operations, List<Expr> order, Map<Expr, Leaf> leaves) {
        this.operations = operations;
        this.leaves = leaves;
        work = order.stream()
                .filter(node -> !leaves.containsKey(node) || leaves.get(node) instanceof Leaf.Filled)
                .toList();
    }

    List<Group> groups(Map<Integer, Expr> targets) {
        List<Expr> batch = new ArrayList<>();
        int functions = 0;
        for (Expr node : work) {
            batch.add(node);
            if (isApart(node) && ++functions % FUNCTIONS_AT_ONCE == 0) {
                takeFunctions(batch);
            }
        }
        takeFunctions(batch);
        placeStores(targets);
        return groups;
    }

    private static boolean isApart(Expr node) {
        return !Operations.isComplete(node.op()) || Operations.isLong(node.op());
    }

    /**
     * Takes the functions of a batch, and what they read, out of it. The rest then runs in one piece and in its own order,
     * in which a value is mostly used by the loop that computes it.
     */
    private void takeFunctions(List<Expr> batch) {
        Set<Expr> needed = new HashSet<>();
        for (int i = batch.size() - 1; i >= 0; i--) {
            Expr node = batch.get(i);
            if (isApart(node) || needed.contains(node)) {
                needed.add(node);
                needed.addAll(operations.operands(node));
            }
        }
        takeAll(batch.stream().filter(needed::contains).toList());
        batch.removeIf(needed::contains);
        takeAll(batch);
        batch.clear();
    }

    private void takeAll(List<Expr> nodes) {
        waiting.addAll(nodes);
        while (!waiting.isEmpty()) {
            takeNext();
        }
    }

    /** Adds a loop of the first nodes that are ready, and then the steps of the functions that it has made ready. */
    private void takeNext() {
        Group loop = new Group(false);
        List<Expr> functions = new ArrayList<>();
        Set<Expr> seen = new HashSet<>();
        int size = 0;
        int passed = 0;
        for (Iterator<Expr> each = waiting.iterator();
                each.hasNext() && size < MOST_INSTRUCTIONS && passed < LOOK_AHEAD; ) {
            Expr node = each.next();
            List<Expr> operands = operations.operands(node);
            if (operands.stream().anyMatch(waiting::contains)) {
                passed++;
            } else if (isApart(node)) {
                functions.add(node);
            } else {
                each.remove();
                loop.nodes.add(node);
                size += instructions(node)
                        + (int) operands.stream().filter(seen::add).count();
                seen.add(node);
            }
        }
        add(loop);
        for (Expr function : functions) {
            Group own = new Group(true);
            own.nodes.add(function);
            waiting.remove(function);
            add(own);
        }
    }

    private void add(Group group) {
        if (!group.nodes.isEmpty()) {
            group.nodes.forEach(node -> groupOf.put(node, groups.size()));
            groups.add(group);
        }
    }

    private static int instructions(Expr node) {
        return switch (node.op()) {
            case ADD, SUB, MUL, DIV, NEG, ABS, SQRT -> 1;
            case IF -> 2;
            case FLOOR, KNOT, CEIL -> 10;
            default -> 6;
        };
    }

    /** A value is stored by the first loop after which nothing reads the old one. */
    private void placeStores(Map<Integer, Expr> targets) {
        Map<Integer, Integer> lastRead = new HashMap<>();
        for (int g = 0; g < groups.size(); g++) {
            for (Expr node : groups.get(g).nodes) {
                if (leaves.get(node) instanceof Leaf.Filled filled) {
                    lastRead.put(filled.array(), g);
                }
                for (Expr operand : operations.operands(node)) {
                    if (leaves.get(operand) instanceof Leaf.Stored stored) {
                        lastRead.put(stored.array(), g);
                    }
                }
            }
        }
        targets.forEach((array, root) -> {
            int g = Math.max(lastRead.getOrDefault(array, 0), groupOf.getOrDefault(root, 0));
            while (g < groups.size()
                    && (groups.get(g).apart || groups.get(g).stores.size() == MOST_STORES)) {
                g++;
            }
            if (g == groups.size()) {
                groups.add(new Group(false));
            }
            groups.get(g).stores.put(array, root);
        });
    }
}
