package org.abubu.model.internal.scheme;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.system.Reserved;

/** Finds the least and the greatest value of formulas on a grid. Values that are NaN do not count. */
final class Extremes {
    private final Grid grid;
    private final Medium medium;

    Extremes(Grid grid, Medium medium) {
        this.medium = medium;
        this.grid = grid;
    }

    /** Looks at every cell if the formula reads only the medium, or the position and the time, and else at the samples. */
    DoubleSummaryStatistics of(Expr formula, Supplier<List<Map<String, Double>>> samples) {
        Set<String> others = new HashSet<>(Expr.names(List.of(formula)));
        boolean placed = others.removeAll(Inputs.INDEX);
        if (!formula.isNumber() && medium.decides(formula)) {
            return medium.range(formula);
        }
        if (placed && others.stream().allMatch(Inputs::isUniform)) {
            return everywhere(formula, samples.get().get(0));
        }
        List<Map<String, Double>> cells = formula.isNumber() ? List.of(Map.of()) : samples.get();
        Tape tape = evaluated(List.of(formula), cells);
        return IntStream.range(0, cells.size())
                .mapToDouble(lane -> tape.get(0, lane))
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
    }

    private DoubleSummaryStatistics everywhere(Expr formula, Map<String, Double> rest) {
        Tape tape = evaluated(List.of(formula), List.of(rest));
        int[] axes = tape.inputs().stream()
                .mapToInt(input -> Inputs.INDEX.indexOf(input.name()))
                .toArray();
        Cells cells = Core.cells(grid);
        DoubleSummaryStatistics found = new DoubleSummaryStatistics();
        cells.forEach((rank, index) -> {
            for (int i = 0; i < axes.length; i++) {
                if (axes[i] >= 0) {
                    tape.set(i, 0, Places.coordinate(cells, index, axes[i]));
                }
            }
            tape.run();
            if (!Double.isNaN(tape.get(0, 0))) {
                found.accept(tape.get(0, 0));
            }
        });
        return found;
    }

    /** Runs a tape with a lane for each cell, with no coupling, and with draws that make white noise 0. */
    static Tape evaluated(List<Expr> roots, List<Map<String, Double>> cells) {
        Tape tape = new Tape(roots, cells.size());
        for (int i = 0; i < tape.inputs().size(); i++) {
            Expr input = tape.inputs().get(i);
            double otherwise =
                    input.isRandom() ? WhiteNoise.SILENT_DRAW : input.name().equals(Reserved.TIME_STEP) ? 1 : 0;
            for (int lane = 0; lane < cells.size(); lane++) {
                tape.set(i, lane, cells.get(lane).getOrDefault(input.name(), otherwise));
            }
        }
        tape.run();
        return tape;
    }
}
