package org.abubu.sim;

import org.abubu.Field;
import org.abubu.view.Plot2D;
import org.jspecify.annotations.Nullable;

/** A published field, and how it is shown. */
final class Output {
    final Field field;
    double @Nullable [] range;
    String unit = "";

    /** Set if NaN is one of the field's meanings rather than a failure. */
    @Nullable
    Integer nonFiniteColor;

    Output(Field field) {
        this.field = field;
    }

    Plot2D style(Plot2D plot) {
        if (range != null) {
            plot.range(range[0], range[1]);
        }
        return nonFiniteColor == null ? plot : plot.nonFiniteColor(nonFiniteColor);
    }
}
