package org.abubu.model.internal.space;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.scheme.Coefficients;
import org.abubu.model.internal.scheme.Inputs;

/** Reads lowered formulas in the cells next door, and tells where there is no such cell. */
final class Neighbourhood {
    /** For {@link #shared}: the formula is read along every axis. */
    static final int ALL_AXES = -1;

    /** A formula that costs more operations than this is computed once, in a pass of its own. */
    private static final int DEAREST_REPEATED = 40;

    private static final int COST_OF_A_FUNCTION = 20;
    private static final Set<Op> CHEAP = Set.of(
            Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.NEG, Op.IF, Op.MIN, Op.MAX, Op.ABS, Op.OFFSET, Op.STORED, Op.AVERAGE);

    final Algebra algebra;
    final Grid grid;
    final double dx;

    /** The axes along which something can differ. */
    final List<Integer> axes;

    private final boolean masked;
    private final Map<Integer, Double> fibreShares = new HashMap<>();

    Neighbourhood(Algebra algebra, Grid grid) {
        this.algebra = algebra;
        this.grid = grid;
        dx = grid.spacing();
        masked = !Core.cells(grid).isWhole();
        axes = IntStream.range(0, grid.dimensions())
                .filter(axis -> grid.size()[axis] > 1 || !isPeriodic(axis))
                .boxed()
                .toList();
    }

    private boolean isPeriodic(int axis) {
        return grid.boundary(axis) == Grid.Boundary.PERIODIC;
    }

    List<Border> borders(int axis, int sign) {
        return Stream.of(new Border(axis, sign, false), new Border(axis, sign, true))
                .filter(border -> border.wall() ? masked : !isPeriodic(axis))
                .toList();
    }

    List<Border> borders() {
        return axes.stream()
                .flatMap(axis -> Stream.concat(borders(axis, -1).stream(), borders(axis, 1).stream()))
                .toList();
    }

    /** Whether the grid itself holds every variable at 0 there. */
    boolean isFixed(Border border) {
        return !border.wall() && grid.boundary(border.axis()) == Grid.Boundary.FIXED;
    }

    /** Returns the mean square of the fibres' component along an axis. */
    double fibreShare(int axis) {
        return fibreShares.computeIfAbsent(axis, unused -> {
            Cells all = Core.cells(grid);
            DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
            all.forEach((rank, index) ->
                    squares.accept(Math.pow(grid.fibre(all.x(index), all.y(index), all.z(index))[axis], 2)));
            return squares.getAverage();
        });
    }

    Expr index(int axis) {
        return algebra.name(Inputs.INDEX.get(axis));
    }

    /** Returns one formula for the cells on a border, and another for the rest. */
    Expr choose(Border border, Expr there, Expr elsewhere) {
        int axis = border.axis();
        Expr last = algebra.number(border.sign() > 0 ? grid.size()[axis] - 1 : 0);
        Expr test = algebra.make(border.wall() ? Op.NE : Op.EQ, index(axis), last);
        if (border.wall()) {
            Expr stays = algebra.make(Op.EQ, Offset.face(axis, border.sign()).apply(algebra, index(axis)), index(axis));
            test = isPeriodic(axis) ? stays : algebra.make(Op.AND, stays, test);
        }
        return algebra.make(Op.IF, test, there, elsewhere);
    }

    /** Returns the same value in a form that {@link #neighbour} takes: as it is if that is cheap, or else stored. */
    Expr shared(Expr formula, int axis) {
        int cost = 0;
        for (Expr node : surface(formula)) {
            boolean near = node.op() != Op.OFFSET
                    || (!masked && axis != ALL_AXES && Offset.of(node).isFace(axis));
            if (!near || node.isRandom() || node.op() == Op.LAPLACIAN || node.op() == Op.DIFFUSE) {
                return stored(formula);
            }
            boolean cheap = CHEAP.contains(node.op()) || node.op().isTruth();
            cost += node.args().isEmpty() ? 0 : cheap ? 1 : COST_OF_A_FUNCTION;
        }
        return cost > DEAREST_REPEATED && !Coefficients.isUniform(formula) ? stored(formula) : formula;
    }

    private static List<Expr> surface(Expr formula) {
        return Expr.order(List.of(formula), node -> !node.op().isInput());
    }

    Expr stored(Expr formula) {
        return isSlot(formula) ? formula : algebra.make(Op.STORED, formula);
    }

    static boolean isSlot(Expr node) {
        return node.op() == Op.STORED || (Coefficients.isLocal(node) && !Inputs.INDEX.contains(node.name()));
    }

    /** Returns a {@link #shared} formula in the cell at an offset, or in this cell if there is none. */
    Expr neighbour(Expr shared, Offset offset) {
        Expr moved = offset.apply(algebra, shared);
        if (surface(shared).stream().anyMatch(node -> node.op() == Op.OFFSET)) {
            for (Border border : borders()) {
                moved = offset.along(border.axis()) == border.sign() ? choose(border, shared, moved) : moved;
            }
        }
        return moved;
    }

    /** Returns the neighbour's value minus this cell's, which is 0 on a border. */
    Expr difference(Expr shared, Offset offset) {
        Expr other = neighbour(shared, offset);
        return other.equals(shared) ? algebra.number(0) : algebra.sub(other, shared);
    }

    /** Returns the value on a border, from the line through the last two cells. */
    Expr extrapolated(Expr formula, Border border) {
        Expr own = shared(formula, border.axis());
        return algebra.sub(own, algebra.mul(0.5, difference(own, inward(border))));
    }

    /**
     * Returns a parameter's field on a border. It goes on with the lesser of its last two slopes, so that a field that jumps
     * keeps its last value, and it at most halves, so that it keeps its sign. A mask's steps are of first order anyway.
     */
    Expr fieldOn(Expr field, Border border) {
        if (masked || grid.size()[border.axis()] < 3) {
            return field;
        }
        Expr inner = inward(border).apply(algebra, field);
        Expr last = algebra.sub(field, inner);
        Expr earlier = algebra.sub(inner, inward(border).apply(algebra, inner));
        Expr value = algebra.add(field, algebra.mul(0.5, median(last, earlier, algebra.number(0))));
        Expr half = algebra.mul(0.5, field);
        return algebra.make(
                Op.IF,
                algebra.make(Op.LT, field, algebra.number(0)),
                algebra.make(Op.MIN, value, half),
                algebra.make(Op.MAX, value, half));
    }

    private Expr median(Expr a, Expr b, Expr c) {
        return algebra.make(Op.MAX, algebra.make(Op.MIN, a, b), algebra.make(Op.MIN, algebra.make(Op.MAX, a, b), c));
    }

    /** Returns dx times the outward slope on a border, from the parabola through the last three cells. */
    Expr extrapolatedRise(Expr formula, Border border) {
        Expr first = shared(difference(shared(formula, border.axis()), inward(border)), border.axis());
        return algebra.sub(neighbour(first, inward(border)), algebra.mul(2, first));
    }

    private static Offset inward(Border border) {
        return Offset.face(border.axis(), -border.sign());
    }
}
