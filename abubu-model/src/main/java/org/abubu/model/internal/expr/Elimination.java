package org.abubu.model.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** An order of Gaussian elimination on the diagonal that keeps a sparse matrix sparse: the least coupled unknown first. */
public final class Elimination {
    /** The unknowns, in the order of elimination. */
    public final int[] order;

    /** By unknown, the columns of its row that are not 0 in the factors. */
    public final BitSet[] rows;

    /** @param pattern for each row, its columns that are not 0 */
    public Elimination(List<? extends Collection<Integer>> pattern) {
        int count = pattern.size();
        order = new int[count];
        rows = new BitSet[count];
        BitSet[] across = new BitSet[count];
        BitSet[] down = new BitSet[count];
        Arrays.setAll(down, i -> new BitSet());
        for (int row = 0; row < count; row++) {
            rows[row] = new BitSet();
            rows[row].set(row);
            pattern.get(row).forEach(rows[row]::set);
            across[row] = (BitSet) rows[row].clone();
            for (int column : rows[row].stream().toArray()) {
                down[column].set(row);
            }
        }
        long[] costs = new long[count];
        IntConsumer price = i -> costs[i] = (across[i].cardinality() - 1L) * (down[i].cardinality() - 1);
        IntStream.range(0, count).forEach(price);
        for (int turn = 0; turn < count; turn++) {
            int pivot = least(costs);
            order[turn] = pivot;
            costs[pivot] = Long.MAX_VALUE;
            across[pivot].clear(pivot);
            down[pivot].clear(pivot);
            down[pivot].stream().forEach(row -> {
                rows[row].or(across[pivot]);
                across[row].or(across[pivot]);
                across[row].clear(pivot);
            });
            across[pivot].stream().forEach(column -> {
                down[column].or(down[pivot]);
                down[column].clear(pivot);
            });
            IntStream.concat(down[pivot].stream(), across[pivot].stream()).forEach(price);
        }
    }

    private static int least(long[] costs) {
        int least = 0;
        for (int i = 1; i < costs.length; i++) {
            least = costs[i] < costs[least] ? i : least;
        }
        return least;
    }

    /** Writes out the solution of a linear system, whose rows are given by column and must each have a diagonal. */
    public static List<Expr> solve(Algebra algebra, List<SortedMap<Integer, Expr>> matrix, List<Expr> rightSide) {
        int[] order = new Elimination(matrix.stream().map(Map::keySet).toList()).order;
        List<SortedMap<Integer, Expr>> rows = new ArrayList<>();
        matrix.forEach(row -> rows.add(new TreeMap<>(row)));
        Expr[] values = rightSide.toArray(Expr[]::new);
        Expr[] inverses = new Expr[values.length];
        for (int turn = 0; turn < order.length; turn++) {
            int pivot = order[turn];
            inverses[pivot] = algebra.div(
                    algebra.number(1), Objects.requireNonNull(rows.get(pivot).remove(pivot)));
            for (int later = turn + 1; later < order.length; later++) {
                SortedMap<Integer, Expr> row = rows.get(order[later]);
                Expr entry = row.remove(pivot);
                if (entry != null) {
                    Expr factor = algebra.mul(entry, inverses[pivot]);
                    rows.get(pivot)
                            .forEach((column, above) -> row.put(
                                    column,
                                    algebra.sub(
                                            row.getOrDefault(column, algebra.number(0)), algebra.mul(factor, above))));
                    values[order[later]] = algebra.sub(values[order[later]], algebra.mul(factor, values[pivot]));
                }
            }
        }
        for (int turn = order.length - 1; turn >= 0; turn--) {
            int pivot = order[turn];
            rows.get(pivot)
                    .forEach((column, entry) ->
                            values[pivot] = algebra.sub(values[pivot], algebra.mul(entry, values[column])));
            values[pivot] = algebra.mul(values[pivot], inverses[pivot]);
        }
        return List.of(values);
    }
}
