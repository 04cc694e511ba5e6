package org.abubu.model.internal.system;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.abubu.Side;
import org.abubu.model.internal.expr.Expr;

/**
 * What a file says about the place on which its equations hold.
 *
 * @param conditions at most one for each variable and side
 * @param shape a formula of coordinates and parameters, which is positive in the cells that exist
 */
public record Domain(List<BoundaryCondition> conditions, Optional<Quantity> shape) {
    public static final Domain WHOLE = new Domain(List.of(), Optional.empty());

    public Domain {
        conditions = List.copyOf(conditions);
    }

    /** Returns the axis that ends at a side, or -1. */
    public static int axisOf(Side side) {
        return switch (side) {
            case LEFT, RIGHT -> 0;
            case BOTTOM, TOP -> 1;
            case BACK, FRONT -> 2;
            case WALL, EDGES -> -1;
        };
    }

    public List<Expr> formulas() {
        return Stream.concat(
                        conditions.stream().map(BoundaryCondition::formula),
                        shape.stream().map(Quantity::value))
                .toList();
    }

    public Domain map(UnaryOperator<Expr> change) {
        return new Domain(
                conditions.stream()
                        .map(each -> each.with(change.apply(each.formula())))
                        .toList(),
                shape.map(own -> new Quantity(own.name(), change.apply(own.value()), own.unit(), own.place())));
    }

    /** Returns the condition that names this side, or else the variable's condition for all edges. */
    public Optional<BoundaryCondition> on(String state, Side side) {
        return conditions.stream()
                .filter(each -> each.state().equals(state) && (each.side() == side || each.side() == Side.EDGES))
                .min(Comparator.comparing(BoundaryCondition::side));
    }
}
