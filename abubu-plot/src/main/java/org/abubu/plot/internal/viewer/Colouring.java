package org.abubu.plot.internal.viewer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.internal.spi.draw.Ranges;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.view.Colormap;
import org.abubu.view.Plot2D;
import org.jspecify.annotations.Nullable;

/** The colormap and the range of the shown field. The user's choice overrides the scenario's. */
final class Colouring {
    /** By field. An empty range follows the values. */
    private final Map<String, Optional<double[]>> chosenRanges = new HashMap<>();

    private @Nullable Colormap chosenColormap;
    private String field = "";
    private Colormap ownColormap = Colormap.VIRIDIS;
    private Optional<double[]> ownRange = Optional.empty();
    private double[] range = {0, 1};

    /** Switches to a field, with the colormap and the range that the scenario gives that field. */
    void follow(String name, Colormap colormap, Optional<double[]> fixed) {
        field = name;
        ownColormap = colormap;
        ownRange = fixed;
        range = fixed().orElse(range);
    }

    private Optional<double[]> fixed() {
        return rangeOf(field, ownRange);
    }

    /** Returns the user's range for a field, or else the scenario's. An empty range follows the values. */
    Optional<double[]> rangeOf(String name, Optional<double[]> own) {
        return chosenRanges.getOrDefault(name, own);
    }

    /** Gives another field the range that the user chose for this one. */
    void shareRange(String other) {
        chosenRanges.put(other, fixed());
    }

    /** Returns whether the user has chosen a colormap, or a range for the shown field. */
    boolean isChosen() {
        return chosenColormap != null || chosenRanges.containsKey(field);
    }

    /** Colours another plot of the same field. An automatic range follows that plot's own values. */
    void applyTo(Plot2D plot) {
        withRange(plot.colormap(colormap()), fixed());
    }

    static Plot2D withRange(Plot2D plot, Optional<double[]> ends) {
        return ends.isPresent() ? plot.range(ends.get()[0], ends.get()[1]) : plot.autoRange();
    }

    Colormap colormap() {
        return chosenColormap != null ? chosenColormap : ownColormap;
    }

    void setColormap(Colormap colormap) {
        chosenColormap = colormap;
    }

    boolean isAutomatic() {
        return fixed().isEmpty();
    }

    /** Leaving the automatic range returns to the scenario's, or else freezes the present one. */
    void toggleAutomatic() {
        chosenRanges.put(field, isAutomatic() ? Optional.of(ownRange.orElse(range)) : Optional.empty());
    }

    void setRange(double low, double high) {
        if (!Double.isFinite(high - low)
                || !Float.isFinite((float) (1 / (high - low)))
                || (float) low == (float) high) {
            throw new IllegalArgumentException(
                    "a range needs two different ends, not " + Numbers.text(low) + " and " + Numbers.text(high));
        }
        range = new double[] {low, high};
        chosenRanges.put(field, Optional.of(range));
    }

    /** Returns the range of the last drawing. */
    double[] range() {
        return range;
    }

    /** Finds the range for the next drawing. */
    double[] measure(Field values) {
        range = Ranges.of(fixed().orElse(null), values);
        return range;
    }

    /** Takes the extent of a trace as the automatic range, since a single cell has only one value at a time. */
    void adopt(double[] ends) {
        range = fixed().orElse(ends);
    }

    List<String> colormapOption() {
        return chosenColormap == null ? List.of() : List.of("--colormap", chosenColormap.name());
    }

    /** Returns the option that gives a field the range that the user chose for it, if any. */
    List<String> rangeOption(String name) {
        return Stream.ofNullable(chosenRanges.get(name))
                .map(chosen -> chosen.map(ends -> Numbers.text(ends[0]) + "," + Numbers.text(ends[1])))
                .map(ends -> "--range=" + ends.orElse("auto"))
                .toList();
    }
}
