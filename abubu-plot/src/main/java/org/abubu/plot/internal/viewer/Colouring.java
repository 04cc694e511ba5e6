package org.abubu.plot.internal.viewer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.abubu.Field;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.view.Plots;
import org.abubu.view.Colormap;
import org.abubu.view.Scale;
import org.jspecify.annotations.Nullable;

/** The colormap and the range of the field on show: the user's choice where there is one, else the scenario's. */
final class Colouring {
    /** By field. An empty range follows the values. */
    private final Map<String, Optional<double[]>> chosenRanges = new HashMap<>();

    private @Nullable Colormap chosenColormap;
    private String field = "";
    private Colormap ownColormap = Colormap.VIRIDIS;
    private Optional<double[]> ownRange = Optional.empty();
    private double[] range = {0, 1};

    /** Turns to a field, with what its scenario says of it. */
    void follow(String name, Colormap colormap, Optional<double[]> fixed) {
        field = name;
        ownColormap = colormap;
        ownRange = fixed;
        range = fixed().orElse(range);
    }

    private Optional<double[]> fixed() {
        return chosenOr(ownRange);
    }

    /** Returns the user's range for the field on show, or else the given one. An empty one follows the values. */
    Optional<double[]> chosenOr(Optional<double[]> otherwise) {
        return chosenRanges.getOrDefault(field, otherwise);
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
        range = fixed().or(() -> values.finiteRange().map(ends -> around(ends[0], ends[1])))
                .orElse(new double[] {0, 1});
        return range;
    }

    /** Takes the extent of a trace as the automatic range, since one cell has none at one moment. */
    void adopt(double[] ends) {
        range = fixed().orElse(ends);
    }

    /** Returns ends that differ, even if the values do not. */
    static double[] around(double least, double greatest) {
        Scale scale = Plots.scaleAround(least, greatest, "");
        return new double[] {scale.from(), scale.to()};
    }

    List<String> colormapOption() {
        return chosenColormap == null ? List.of() : List.of("--colormap", chosenColormap.name());
    }

    List<String> rangeOption() {
        String ends = isAutomatic() ? "auto" : Numbers.text(range[0]) + "," + Numbers.text(range[1]);
        return chosenRanges.containsKey(field) ? List.of("--range=" + ends) : List.of();
    }
}
