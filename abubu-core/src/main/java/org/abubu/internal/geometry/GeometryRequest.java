package org.abubu.internal.geometry;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.abubu.internal.geometry.fibres.HelixRule;
import org.jspecify.annotations.Nullable;

/**
 * A geometry file, with what its user has said about it.
 *
 * @param unit that of a mesh's coordinates, or null if it was not given
 * @param thickness that of a shell in cm, or 0 if the mesh is not one
 * @param notes receives lines that say how the file was read
 */
public record GeometryRequest(
        Path file,
        @Nullable String unit,
        double thickness,
        @Nullable String tagArray,
        @Nullable String fibreArray,
        @Nullable HelixRule rule,
        Consumer<String> notes) {
    public static final List<String> UNITS = List.of("cm", "mm", "um", "m");

    private static final double[] CENTIMETRES = {1, 0.1, 1e-4, 100};

    public GeometryRequest withUnit(String unit) {
        return new GeometryRequest(file, unit, thickness, tagArray, fibreArray, rule, notes);
    }

    public GeometryRequest withThickness(double thickness) {
        return new GeometryRequest(file, unit, thickness, tagArray, fibreArray, rule, notes);
    }

    public GeometryRequest withArrays(@Nullable String tagArray, @Nullable String fibreArray) {
        return new GeometryRequest(file, unit, thickness, tagArray, fibreArray, rule, notes);
    }

    public GeometryRequest withRule(HelixRule rule) {
        return new GeometryRequest(file, unit, thickness, tagArray, fibreArray, rule, notes);
    }

    public GeometryRequest withNotes(Consumer<String> notes) {
        return new GeometryRequest(file, unit, thickness, tagArray, fibreArray, rule, notes);
    }

    static double centimetres(String unit) {
        return CENTIMETRES[UNITS.indexOf(unit)];
    }
}
