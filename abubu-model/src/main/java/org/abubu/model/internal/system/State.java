package org.abubu.model.internal.system;

import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;

/**
 * A variable that a run advances.
 *
 * @param rate its time derivative, or its next value if the system is discrete
 * @param initial reads no state and no time, but may read parameters, the cell's position and random draws
 * @param unit empty if unknown
 * @param description what the file says of it, on one line, or empty
 */
public record State(String name, Expr rate, Expr initial, String unit, Place place, String description) {
    public State(String name, Expr rate, Expr initial, String unit, Place place) {
        this(name, rate, initial, unit, place, "");
    }
}
