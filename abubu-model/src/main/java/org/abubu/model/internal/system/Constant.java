package org.abubu.model.internal.system;

import java.util.Optional;
import org.abubu.model.internal.expr.Place;

/**
 * A parameter: a number that users may set.
 *
 * @param unit empty if unknown
 * @param group the CellML component, or empty
 * @param range the ends of its slider, if the file gives them
 * @param description what the file says of it, on one line, or empty
 */
public record Constant(
        String name, double value, String unit, String group, Optional<Range> range, Place place, String description) {
    public Constant(String name, double value, String unit, String group, Optional<Range> range, Place place) {
        this(name, value, unit, group, range, place, "");
    }
}
