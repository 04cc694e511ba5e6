package org.abubu.model.internal.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.scheme.Regional;
import org.abubu.model.internal.start.ProblemCache;
import org.abubu.model.internal.start.StartingState;

/**
 * Picks the cells that stand for a region whose parameters are fields. A cell is given as its values of those fields, and
 * its {@link StartingState#CELL}. Each list is in order of preference, since a cell may turn out not to conduct.
 */
final class FieldCells {
    private static final int MOST_LOOKED_AT = 4096;
    private static final double GOLDEN = 0.6180339887;

    /** Each field costs two trial cables. */
    private static final int MOST_FIELDS = 4;

    /** The places in a field's sorted values that are tried from each end. */
    private static final double[] INWARDS = {0, 0.1, 0.3};

    private final List<Map<String, Double>> typical = new ArrayList<>();
    private final List<List<Map<String, Double>>> extremes = new ArrayList<>();

    /** @param region a value of {@link Regional#SLOT} */
    FieldCells(ProblemCache problems, double region) {
        List<String> names = new ArrayList<>(problems.start.parameters());
        names.remove(Regional.SLOT);
        names.removeAll(problems.spec.coefficients().keySet());
        List<Map<String, Double>> cells = names.isEmpty() ? List.of() : spread(problems, names, region);
        if (cells.isEmpty()) {
            typical.add(Map.of());
            return;
        }
        double[] distances = new double[cells.size()];
        for (String name : names) {
            List<Map<String, Double>> sorted = cells.stream()
                    .sorted(Comparator.comparingDouble(cell -> value(cell, name)))
                    .toList();
            double median = value(at(sorted, 0.5), name);
            double range = value(at(sorted, 1), name) - value(at(sorted, 0), name);
            for (int i = 0; i < distances.length && range > 0; i++) {
                distances[i] += Math.abs(value(cells.get(i), name) - median) / range;
            }
            if (range > 0 && extremes.size() < 2 * MOST_FIELDS) {
                extremes.add(DoubleStream.of(INWARDS)
                        .mapToObj(share -> at(sorted, 1 - share))
                        .toList());
                extremes.add(DoubleStream.of(INWARDS)
                        .mapToObj(share -> at(sorted, share))
                        .toList());
            }
        }
        typical.add(cells.get(IntStream.range(0, distances.length)
                .reduce((a, b) -> distances[b] < distances[a] ? b : a)
                .orElseThrow()));
        extremes.forEach(typical::addAll);
    }

    private static List<Map<String, Double>> spread(ProblemCache problems, List<String> names, double region) {
        Cells box = Core.cells(problems.grid());
        double[] tags = problems.start.isFixed(Regional.SLOT) ? problems.start.values(Regional.SLOT) : null;
        int[] all = IntStream.range(0, box.count())
                .map(box::indexOfRank)
                .filter(index -> tags == null || problems.spec.regions.kind(tags[index]) == region)
                .toArray();
        List<Map<String, Double>> cells = new ArrayList<>();
        for (int i = 0; i < Math.min(all.length, MOST_LOOKED_AT); i++) {
            int index = all[all.length <= MOST_LOOKED_AT ? i : (int) (all.length * (i * GOLDEN % 1))];
            Map<String, Double> cell = new HashMap<>(Map.of(StartingState.CELL, (double) index));
            names.forEach(name -> cell.put(name, problems.start.values(name)[index]));
            cells.add(cell);
        }
        return cells;
    }

    private static double value(Map<String, Double> cell, String name) {
        return cell.getOrDefault(name, Double.NaN);
    }

    private static Map<String, Double> at(List<Map<String, Double>> sorted, double share) {
        return sorted.get((int) Math.round(share * (sorted.size() - 1)));
    }

    /** Returns the cell that is nearest to the median of each field, and then others. */
    List<Map<String, Double>> typical() {
        return typical;
    }

    /** Returns a list for each end of each field's range, which leads inwards from that end. */
    List<List<Map<String, Double>>> extremes() {
        return extremes;
    }
}
