package org.abubu.model.internal.system;

import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.expr.Place;

/**
 * A named function of the state, such as a current.
 *
 * @param unit empty if unknown
 */
public record Quantity(String name, Expr value, String unit, Place place) {}
