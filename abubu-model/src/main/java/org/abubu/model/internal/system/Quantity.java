package org.abubu.model.internal.system;

import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;

/**
 * A named function of the state, such as a current.
 *
 * @param unit empty if unknown
 * @param description what the file says of it, on one line, or empty
 */
public record Quantity(String name, Expr value, String unit, Place place, String description) {
    public Quantity(String name, Expr value, String unit, Place place) {
        this(name, value, unit, place, "");
    }
}
