package org.abubu.model.internal.host;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Reach;
import org.abubu.model.internal.loops.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the costly formulas of the membrane potential alone, such as a gate's steady state, by tables. This is for
 * single precision only. A formula that a table cannot follow closely stays as it is.
 */
final class VoltageTables {
    private static final String PREFIX = "$table";

    /** In the units of {@link #cost}. A value is looked up for one cell at a time, so cheaper formulas gain nothing. */
    private static final int LEAST_COST = 16;

    /** A small model gains too little. */
    private static final int FEWEST = 4;

    private final String potential;
    /** A name for each column, and for the two blocks that the table works in. */
    private final List<Expr> names = new ArrayList<>();

    private @Nullable VoltageTable table;

    VoltageTables(String potential) {
        this.potential = potential;
    }

    static boolean isEntry(String name) {
        return name.startsWith(PREFIX);
    }

    /** Returns the roots with a name in place of each formula that now has a table. */
    List<Expr> apply(Algebra algebra, List<Expr> roots) {
        Reach mixed = new Reach(node -> node.op().isInput() && !node.name().equals(potential));
        Set<Expr> costly = new LinkedHashSet<>();
        for (Expr node : Expr.order(roots, mixed::from)) {
            if (!mixed.from(node) && cost(node) >= LEAST_COST) {
                costly.add(node);
            }
        }
        List<VoltageTable.Column> columns =
                costly.size() < FEWEST ? List.of() : VoltageTable.fitting(List.copyOf(costly));
        if (columns.isEmpty()) {
            return roots;
        }
        table = new VoltageTable(columns);
        while (names.size() < columns.size() + 2) {
            names.add(algebra.name(PREFIX + names.size()));
        }
        Map<Expr, Expr> entries = new HashMap<>();
        columns.forEach(column -> entries.put(column.formula(), names.get(entries.size())));
        return algebra.rewrite(roots, (node, args) -> entries.getOrDefault(node, algebra.copy(node, args)));
    }

    /** Counts 3 for a function, 2 for a division and a third for anything else, which is about their share of the time. */
    private static double cost(Expr formula) {
        Set<Op> plain = Set.of(Op.ADD, Op.SUB, Op.MUL, Op.NEG, Op.IF, Op.MIN, Op.MAX, Op.ABS);
        return Expr.order(List.of(formula)).stream()
                .filter(node -> !node.args().isEmpty())
                .mapToDouble(node -> node.op() == Op.DIV
                        ? 2
                        : plain.contains(node.op()) || node.op().isTruth() ? 1 / 3.0 : 3)
                .sum();
    }

    /** Returns the leaf of every entry. {@code arrays} gives the number of a slot's array. */
    Leaf leaf(ToIntFunction<String> arrays) {
        VoltageTable made = Objects.requireNonNull(table);
        int array = arrays.applyAsInt(potential);
        return new Leaf.Filled(
                names,
                array,
                numbers -> (cells, blocks, constants, at, count) ->
                        made.read((float[]) cells[array], at, count, blocks, numbers));
    }
}
