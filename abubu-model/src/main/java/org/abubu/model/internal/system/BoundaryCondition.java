package org.abubu.model.internal.system;

import org.abubu.Side;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;

/**
 * What holds for one variable on one side.
 *
 * @param flux whether the formula is what flows in for each unit of area and time, and not the variable's value
 * @param formula has no spatial term but averages; the coordinates and the variables in it are those on the side
 */
public record BoundaryCondition(String state, Side side, boolean flux, Expr formula, Place place) {
    public BoundaryCondition with(Expr other) {
        return new BoundaryCondition(state, side, flux, other, place);
    }
}
