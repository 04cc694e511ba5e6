package org.abubu.model.internal.prepacing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.scheme.Regional;

/**
 * Sorts a grid's cells into the groups that share one paced cell. Cells with equal values are a group. If that gives too
 * many groups, the range of each continuous value is cut into equal parts, and a group is paced at its mean values.
 */
final class CellGroups {
    /** The most groups of cells that are only similar, which bounds the cost of a continuous field. */
    static final int MOST_SIMILAR = 512;

    private static final int FINEST = 256;
    static final int COARSEST = 16;
    private static final int MOST_PARTS = 1 << 20;

    /** For each group, its values and the index of its first cell. */
    final List<double[]> values = new ArrayList<>();

    final List<Integer> firstCells = new ArrayList<>();

    /** How many parts of a range may hold cells, or 0 if the groups are exact. */
    int parts;

    private final Cells cells;
    private final List<IntToDoubleFunction> sources;
    private final int[] groups;

    /**
     * @param sources for each name, its value by a cell's index
     * @param mostExact the most groups of equal cells
     * @param fewestParts into how many parts a range must be cut at least
     */
    CellGroups(Cells cells, List<String> names, List<IntToDoubleFunction> sources, int mostExact, int fewestParts) {
        this.cells = cells;
        this.sources = sources;
        groups = new int[sources.isEmpty() ? 0 : cells.box()];
        if (sources.isEmpty()) {
            values.add(new double[0]);
            firstCells.add(cells.indexOfRank(0));
            return;
        }
        if (sort(sources, mostExact)) {
            return;
        }
        for (parts = FINEST; parts >= fewestParts; parts /= 2) {
            if (sort(
                    IntStream.range(0, names.size())
                            .mapToObj(
                                    i -> names.get(i).equals(Regional.SLOT) ? sources.get(i) : rounded(sources.get(i)))
                            .toList(),
                    MOST_SIMILAR)) {
                return;
            }
        }
        throw new IllegalArgumentException("the cells differ in too many ways to be pre-paced: " + MOST_SIMILAR
                + " paced cells cannot cover the values of "
                + String.join(", ", names).replace(Regional.SLOT, "the regions") + " within a sixteenth of their"
                + " ranges. Give these fewer distinct values, or start all cells from one state with --state");
    }

    int of(int index) {
        return groups.length == 0 ? 0 : groups[index];
    }

    /** Returns false if the keys make too many groups. */
    private boolean sort(List<IntToDoubleFunction> keys, int most) {
        values.clear();
        firstCells.clear();
        Map<List<Double>, Integer> numbers = new HashMap<>();
        int[] sizes = new int[most];
        for (int rank = 0; rank < cells.count(); rank++) {
            int index = cells.indexOfRank(rank);
            List<Double> key = new ArrayList<>(keys.size());
            keys.forEach(each -> key.add(each.applyAsDouble(index)));
            int group = numbers.computeIfAbsent(key, unused -> values.size());
            if (group == most) {
                return false;
            }
            if (group == values.size()) {
                values.add(new double[keys.size()]);
                firstCells.add(index);
            }
            groups[index] = group;
            sizes[group]++;
            double[] mean = values.get(group);
            for (int i = 0; i < mean.length; i++) { // A running mean of equal values is exact.
                mean[i] += (sources.get(i).applyAsDouble(index) - mean[i]) / sizes[group];
            }
        }
        return true;
    }

    /** A value that takes only a few levels stays exact. */
    private IntToDoubleFunction rounded(IntToDoubleFunction source) {
        Set<Double> levels = new HashSet<>();
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        IntStream.range(0, cells.count())
                .map(cells::indexOfRank)
                .mapToDouble(source)
                .forEach(value -> {
                    range[0] = Math.min(range[0], value);
                    range[1] = Math.max(range[1], value);
                    if (levels.size() <= COARSEST) {
                        levels.add(value);
                    }
                });
        if (levels.size() <= COARSEST) {
            return source;
        }
        // A few far values would leave all the others in one part, so only the parts that hold cells count.
        int count = parts;
        while (count < MOST_PARTS && occupied(cut(source, range, 2 * count)) <= parts) {
            count *= 2;
        }
        return cut(source, range, count);
    }

    private static IntToDoubleFunction cut(IntToDoubleFunction source, double[] range, int count) {
        return index -> Math.min(
                count - 1, Math.floor(count * (source.applyAsDouble(index) - range[0]) / (range[1] - range[0])));
    }

    private int occupied(IntToDoubleFunction part) {
        BitSet seen = new BitSet();
        cells.forEach((rank, index) -> seen.set((int) part.applyAsDouble(index)));
        return seen.cardinality();
    }
}
