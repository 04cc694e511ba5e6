package org.abubu.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.grid.Conductivities;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.internal.spi.support.Symbols;
import org.abubu.internal.spi.support.VoltageConvention;
import org.abubu.view.Plot2D;
import org.abubu.view.Plot3D;
import org.jspecify.annotations.Nullable;

/** A field that a scenario or an observer has published, and how it is shown and measured. */
public final class PublishedField {
    public final String name;
    public final Field field;
    public double @Nullable [] range;
    public double @Nullable [] levels;
    public String unit = "";

    /** Set if a model's equations have shown it. */
    public @Nullable VoltageConvention convention;

    /** Set if a model's equations say how the tissue conducts the field. */
    public @Nullable Supplier<Conductivities> conductivity;

    /** Set if the field may hold NaN without the run having failed. */
    public @Nullable Integer nonFiniteColor;

    /** The columns that a sweep's table has for this field. */
    public final List<Statistic> statistics = new ArrayList<>(Statistic.SPREAD);

    public PublishedField(String name, Field field) {
        this.name = name;
        this.field = field;
    }

    /** Returns the declared levels, else the usual levels of a potential, else a half and a tenth of the range. */
    public Optional<double[]> levels() {
        if (levels != null) {
            return Optional.of(levels.clone());
        }
        if (unit.equals("mV")) {
            int sign = convention().sign();
            return switch (convention()) {
                case ABSOLUTE -> Optional.of(new double[] {-40, -70});
                case ABOVE_REST, BELOW_REST -> Optional.of(new double[] {sign * 30, sign * 10});
                case UNKNOWN -> Optional.empty();
            };
        }
        return Optional.ofNullable(range).map(ends ->
                new double[] {(ends[0] + ends[1]) / 2, ends[0] + (ends[1] - ends[0]) / 10});
    }

    /** Without equations only the range can tell: one that starts near 0 and has room for a beat is counted from the rest. */
    public VoltageConvention convention() {
        if (convention != null) {
            return convention;
        }
        boolean fromRest = unit.equals("mV") && range != null && Math.abs(range[0]) <= 30 && range[1] >= 60;
        return fromRest ? VoltageConvention.ABOVE_REST : VoltageConvention.ABSOLUTE;
    }

    /** Drops the digits that a float32 field does not have. */
    public double round(double value) {
        return Core.holdsDoubles(field) ? value : Double.parseDouble(Float.toString((float) value));
    }

    public Plot2D plot(Definition owner) {
        Plot2D plot = Plot2D.create(owner.scope, field).colormap(owner.colormap);
        style(plot::range, plot::nonFiniteColor);
        return plot.labels(
                Symbols.label("x", owner.lengthUnit), Symbols.label("y", owner.lengthUnit), Symbols.label(name, unit));
    }

    public Plot3D plot3D(Definition owner) {
        Plot3D plot = Plot3D.create(owner.scope, field).colormap(owner.colormap);
        style(plot::range, plot::nonFiniteColor);
        return plot.valueLabel(Symbols.label(name, unit));
    }

    private void style(BiConsumer<Double, Double> setRange, IntConsumer setNonFiniteColor) {
        if (range != null) {
            setRange.accept(range[0], range[1]);
        }
        if (nonFiniteColor != null) {
            setNonFiniteColor.accept(nonFiniteColor);
        }
    }
}
