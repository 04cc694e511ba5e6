package org.abubu.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.abubu.Field;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** A published field, and how it is shown. */
final class Output {
    final Field field;
    double @Nullable [] range;
    double @Nullable [] levels;
    String unit = "";

    /** Set if NaN is one of the field's meanings rather than a failure. */
    @Nullable
    Integer nonFiniteColor;

    /** The numbers that a sweep gives of this field. */
    final List<Statistic> statistics = new ArrayList<>(Statistic.SPREAD);

    Output(Field field) {
        this.field = field;
    }

    /** Returns the declared levels, else the usual ones for a potential, else a half and a tenth of the range. */
    Optional<double[]> levels() {
        if (levels != null) {
            return Optional.of(levels.clone());
        }
        if (unit.equals("mV")) {
            return Optional.of(new double[] {-40, -70});
        }
        return Optional.ofNullable(range).map(ends ->
                new double[] {(ends[0] + ends[1]) / 2, ends[0] + (ends[1] - ends[0]) / 10});
    }

    /** Returns whether this is a potential with no declared levels, whose beats are measured against themselves. */
    boolean beatsSetTheirLevels() {
        return levels == null && unit.equals("mV");
    }

    Plot3D style(Plot3D plot) {
        if (range != null) {
            plot.range(range[0], range[1]);
        }
        return nonFiniteColor == null ? plot : plot.nonFiniteColor(nonFiniteColor);
    }

    Plot2D style(Plot2D plot) {
        if (range != null) {
            plot.range(range[0], range[1]);
        }
        return nonFiniteColor == null ? plot : plot.nonFiniteColor(nonFiniteColor);
    }
}
