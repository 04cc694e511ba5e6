package org.abubu.model.internal.scheme;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Conductivities;
import org.abubu.internal.spi.grid.MediumWeights;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Tape;

/**
 * What differs between a problem's cells and never changes in a run: the position, the region and some fields. Diffusion
 * whose coefficients read nothing else is worked out once, as a table of weights.
 */
public final class Medium {
    /** Among the values of a problem's parameters, this asks for the stencils that only a table has: 19 points in a volume, and those that lean with the fibres. */
    public static final String WIDE = "$wide";

    private final boolean wide;
    private final Grid grid;
    private final Cells cells;
    private final Map<String, IntToDoubleFunction> inputs = new HashMap<>();
    private final Map<Expr, DoubleSummaryStatistics> ranges = new HashMap<>();
    private final Map<List<Expr>, Integer> numbers = new HashMap<>();
    private final List<MediumWeights> tables = new ArrayList<>();

    /** @param fixed the values of the slots that never change, by the index of a cell in the box */
    Medium(Grid grid, Map<String, IntToDoubleFunction> fixed, boolean wide) {
        this.wide = wide;
        this.grid = grid;
        cells = Core.cells(grid);
        inputs.putAll(fixed);
        for (String name : Inputs.INDEX) {
            int axis = Inputs.INDEX.indexOf(name);
            inputs.put(name, index -> Places.coordinate(cells, index, axis));
        }
    }

    /** Whether a formula reads nothing but the medium. */
    boolean decides(Expr formula) {
        return !Expr.any(List.of(formula), node -> node.op().isInput() && !inputs.containsKey(node.name()));
    }

    /** Returns the range over all cells of a formula that the medium {@link #decides}. NaN does not count. */
    DoubleSummaryStatistics range(Expr formula) {
        return ranges.computeIfAbsent(formula, unused -> {
            DoubleSummaryStatistics found = new DoubleSummaryStatistics();
            for (double value : byRank(formula)) {
                if (!Double.isNaN(value)) {
                    found.accept(value);
                }
            }
            return found;
        });
    }

    private double[] byRank(Expr formula) {
        Tape tape = new Tape(List.of(formula), 1);
        IntToDoubleFunction[] read =
                tape.inputs().stream().map(input -> inputs.get(input.name())).toArray(IntToDoubleFunction[]::new);
        double[] values = new double[cells.count()];
        cells.forEach((rank, index) -> {
            for (int i = 0; i < read.length; i++) {
                tape.set(i, 0, read[i].applyAsDouble(index));
            }
            tape.run();
            values[rank] = tape.get(0, 0);
        });
        return values;
    }

    /** Whether a node is diffusion that gets a table. A formula of the position does without one where it can. */
    boolean tabulates(Expr node) {
        if (!Coefficients.vary(node)) {
            return false;
        }
        List<Expr> pair = node.args().subList(1, 3);
        return pair.stream().allMatch(this::decides)
                && (Coefficients.needsTable(node, grid) || !Inputs.INDEX.containsAll(Expr.names(pair)))
                && pair.stream()
                        .map(this::range)
                        .allMatch(range -> range.getCount() == cells.count()
                                && range.getMin() >= 0
                                && Double.isFinite(range.getMax()));
    }

    /**
     * Whether a node's coefficients change in time, though its weights are no sum of a part for each of them. A stencil
     * leans less with fibres that lie in no plane of two axes, by a share that depends on both coefficients.
     */
    boolean needsValues(Expr node) {
        return wide
                && grid.dimensions() == 3
                && Coefficients.vary(node)
                && !node.arg(1).equals(node.arg(2))
                && !tabulates(node)
                && IntStream.range(0, cells.count())
                        .map(cells::indexOfRank)
                        .mapToObj(index -> grid.fibre(cells.x(index), cells.y(index), cells.z(index)))
                        .anyMatch(fibre -> Math.abs(fibre[0] * fibre[1] * fibre[2]) > 1e-3);
    }

    /** Returns a stage with {@link Op#WEIGHTED} in place of the diffusion that gets a table. */
    public Map<String, Expr> apply(Algebra algebra, Map<String, Expr> stage) {
        if (!wide && !Expr.any(stage.values(), this::tabulates)) {
            return stage;
        }
        List<Expr> values = algebra.rewrite(
                stage.values(),
                (node, args) ->
                        tabulates(node) ? weighted(algebra, node.args()) : widened(algebra, algebra.copy(node, args)));
        Map<String, Expr> result = new LinkedHashMap<>();
        stage.keySet().forEach(slot -> result.put(slot, values.get(result.size())));
        return result;
    }

    /** Coefficients that change in time come out of the table, as they do out of the divergence. */
    private Expr widened(Algebra algebra, Expr node) {
        if (!wide || (node.op() != Op.LAPLACIAN && node.op() != Op.DIFFUSE)) {
            return node;
        }
        if (node.op() == Op.DIFFUSE && !Coefficients.vary(node)) {
            return weighted(algebra, node.args());
        }
        Expr one = algebra.number(1);
        Expr laplacian = weighted(algebra, List.of(node.arg(0), one, one));
        if (node.op() == Op.LAPLACIAN) {
            return laplacian;
        }
        Expr even = algebra.mul(node.arg(2), laplacian);
        if (node.arg(1).equals(node.arg(2))) {
            return even;
        }
        Expr fibres = weighted(algebra, List.of(node.arg(0), one, algebra.number(0)));
        return algebra.add(even, algebra.mul(algebra.sub(node.arg(1), node.arg(2)), fibres));
    }

    /** @param args the variable, and its coefficients along and across the fibres */
    private Expr weighted(Algebra algebra, List<Expr> args) {
        int number = numbers.computeIfAbsent(args.subList(1, 3), pair -> {
            double[] along = byRank(pair.get(0));
            double[] across = pair.get(0).equals(pair.get(1)) ? along : byRank(pair.get(1));
            tables.add(Core.mediumWeights(grid, along, across, wide));
            return tables.size() - 1;
        });
        MediumWeights table = tables.get(number);
        return algebra.make(
                Op.WEIGHTED,
                args.get(0),
                algebra.number(number),
                algebra.number(table.unit()),
                algebra.number(table.hasDiagonals() ? 1 : 0));
    }

    /** Returns the coefficients of diffusion that the medium {@link #decides}. */
    Conductivities conductivities(Expr term) {
        Function<Expr, double[]> values = each -> each.isNumber() ? new double[] {each.value()} : byRank(each);
        return Conductivities.of(values.apply(term.arg(1)), values.apply(term.arg(2)));
    }

    /** Returns the table with the number that an {@link Op#WEIGHTED} gives. */
    public MediumWeights table(int number) {
        return tables.get(number);
    }
}
