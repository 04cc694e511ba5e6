package org.abubu.model.internal.spec;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.abubu.Grid;
import org.abubu.Side;
import org.abubu.VoxelFunction;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.FluxForm;
import org.abubu.model.internal.expr.Op;
import org.abubu.model.internal.expr.Tape;
import org.abubu.model.internal.system.BoundaryCondition;
import org.abubu.model.internal.system.Domain;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Reserved;
import org.abubu.sim.Parameter;

/** Fits a file's domain and its conditions to the grid of a run. */
public final class DomainGrid {
    private DomainGrid() {}

    /** Returns the grid with only the cells where the file's {@code domain()} is positive. */
    public static Grid cut(ModelSpec spec, Grid grid, ToDoubleFunction<Parameter> parameters) {
        Optional<Quantity> given = spec.system.domain().shape();
        if (given.isEmpty()) {
            return grid;
        }
        Quantity shape = given.get();
        Tape tape = new Tape(List.of(shape.value()), 1);
        List<VoxelFunction> inputs = tape.inputs().stream()
                .map(input -> input(input.name(), spec, grid, parameters, shape))
                .toList();
        Cells cells = Core.cells(grid);
        BitSet inside = new BitSet();
        cells.forEach((rank, index) -> {
            for (int i = 0; i < inputs.size(); i++) {
                tape.set(i, 0, inputs.get(i).at(cells.x(index), cells.y(index), cells.z(index)));
            }
            tape.run();
            inside.set(index, tape.get(0, 0) > 0);
        });
        if (inside.isEmpty()) {
            throw shape.place()
                    .error("the domain is empty: its formula is positive in no cell of the " + grid
                            + " grid, where x runs from " + Numbers.text(Numbers.tidy(grid.origin(0))) + " to "
                            + Numbers.text(Numbers.tidy(grid.origin(0) + grid.length()))
                            + "; check its sign, and the grid's size and dx");
        }
        return grid.withMask((x, y, z) -> inside.get(cells.index(x, y, z)));
    }

    private static VoxelFunction input(
            String name, ModelSpec spec, Grid grid, ToDoubleFunction<Parameter> parameters, Quantity shape) {
        int axis = Math.max(Reserved.POSITION.indexOf(name), Reserved.EXTENT.indexOf(name));
        if (axis >= grid.dimensions() || name.equals(Reserved.OWN_STIMULUS)) {
            return (x, y, z) -> 0;
        }
        if (Reserved.POSITION.contains(name)) {
            return (x, y, z) -> grid.spacing() * ((axis == 0 ? x : axis == 1 ? y : z) + 0.5) + grid.origin(axis);
        }
        double value = axis >= 0
                ? grid.size()[axis] * grid.spacing()
                : parameters.applyAsDouble(spec.parameters.stream()
                        .filter(parameter -> parameter.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> shape.place()
                                .error("the domain reads '" + name + "', which this run makes a field; give the"
                                        + " parameter one value, or give the grid a mask")));
        return (x, y, z) -> value;
    }

    /** Refuses conditions that can have no effect on a grid. */
    public static void check(ModelSpec spec, Grid grid) {
        for (BoundaryCondition condition : spec.system.domain().conditions()) {
            Optional<String> fault = lacking(condition.side(), grid, spec).or(() -> idle(condition, spec));
            if (fault.isPresent()) {
                throw condition.place().error(fault.get());
            }
        }
    }

    private static Optional<String> lacking(Side side, Grid grid, ModelSpec spec) {
        int axis = Domain.axisOf(side);
        if (axis >= grid.dimensions() || grid.cells() == 1) {
            String size = axis == 2 ? "64x64x64" : axis == 1 ? "100x100" : "100";
            return Optional.of("a grid of size " + grid + " has no side '" + side
                    + "'; remove the line, or give a size such as " + size);
        }
        if (axis >= 0) {
            return Optional.of("the grid is periodic along " + "xyz".charAt(axis) + ", so it has no side '"
                            + side + "'; remove the line, or write @ boundary_" + "xyz".charAt(axis)
                            + "=no-flux")
                    .filter(unused -> isPeriodic(grid, axis));
        }
        if (!Core.cells(grid).isWhole() || spec.system.domain().shape().isPresent()) {
            return Optional.empty();
        }
        if (side == Side.WALL) {
            return Optional.of("the grid has no mask, so it has no side 'wall'; give it one with domain()=..., or"
                    + " write 'edges' for the sides of the box");
        }
        return Optional.of("the grid is periodic along every axis, so it has no edges; remove the line, or write"
                        + " @ boundary=no-flux")
                .filter(unused -> IntStream.range(0, grid.dimensions()).allMatch(each -> isPeriodic(grid, each)));
    }

    private static boolean isPeriodic(Grid grid, int axis) {
        return grid.boundary(axis) == Grid.Boundary.PERIODIC;
    }

    private static Optional<String> idle(BoundaryCondition condition, ModelSpec spec) {
        if (spec.user.diffusion.containsKey(condition.state())) {
            return Optional.empty();
        }
        return condition.flux() ? idleFlux(condition, spec) : idleValue(condition, spec);
    }

    private static Optional<String> idleFlux(BoundaryCondition condition, ModelSpec spec) {
        String state = condition.state();
        Expr rate = spec.system.rates().get(spec.system.stateNames().indexOf(state));
        List<Expr> operators = operators(List.of(rate));
        int across = Domain.axisOf(condition.side());
        boolean carried = IntStream.range(0, 3)
                .filter(axis -> across < 0 || axis == across)
                .anyMatch(axis -> operators.stream().anyMatch(term -> FluxForm.carries(term, axis)));
        if (carried || condition.formula().is(0)) {
            return Optional.empty();
        }
        return Optional.of(
                operators.isEmpty()
                        ? "the equation of '" + state + "' has no derivative in space to carry this flux; give the"
                                + " flux to the variable whose equation has the laplacian, diffuse or advect"
                        : "no term in the equation of '" + state + "' carries a flux through this side, and a first"
                                + " derivative alone does not; write the transport with advect, or give a value, as in "
                                + state + "(" + condition.side() + ")=1");
    }

    /** A value that no operator reads is harmless beside another variable's condition, as the velocity's is on a string. */
    private static Optional<String> idleValue(BoundaryCondition condition, ModelSpec spec) {
        String state = condition.state();
        boolean alone = spec.system.domain().conditions().stream()
                .filter(other -> !other.state().equals(state))
                .noneMatch(other -> other.side() == condition.side()
                        || other.side() == Side.EDGES
                        || condition.side() == Side.EDGES);
        return alone && !Expr.names(operators(spec.formulas())).contains(state)
                ? Optional.of("no operator in space reads '" + state + "', so this value would have no effect; give it"
                        + " to the variable that stands in the laplacian, diffuse, advect or derivative")
                : Optional.empty();
    }

    private static List<Expr> operators(List<Expr> formulas) {
        return Expr.order(formulas).stream()
                .filter(node -> node.isSpatial() && node.op() != Op.AVERAGE)
                .toList();
    }
}
