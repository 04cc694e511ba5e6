package org.abubu.view;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a plot's picture means: the values at its edges, its shape, and what its colours stand for. A figure draws its
 * axes, colour bars and legend from this. It is immutable.
 */
public final class Axes {

    private final @Nullable Scale x;
    private final @Nullable Scale y;
    private final double aspect;
    private final List<Map.Entry<Colormap, Scale>> colorBars;
    private final List<Map.Entry<Integer, String>> keys;

    private Axes(
            @Nullable Scale x,
            @Nullable Scale y,
            double aspect,
            List<Map.Entry<Colormap, Scale>> colorBars,
            List<Map.Entry<Integer, String>> keys) {
        this.x = x;
        this.y = y;
        this.aspect = aspect;
        this.colorBars = colorBars;
        this.keys = keys;
    }

    /** Describes a picture of any shape whose edges have no values, such as a view in perspective. */
    public static Axes none() {
        return new Axes(null, null, Double.NaN, List.of(), List.of());
    }

    /** Describes a picture of any shape by the values at its edges. */
    public static Axes of(Scale x, Scale y) {
        return new Axes(Objects.requireNonNull(x), Objects.requireNonNull(y), Double.NaN, List.of(), List.of());
    }

    /** Returns these axes with the shape that the picture should have, as its width over its height. */
    public Axes withAspect(double aspect) {
        if (!(aspect > 0 && Double.isFinite(aspect))) {
            throw new IllegalArgumentException("an aspect must be a positive number, not " + aspect);
        }
        return new Axes(x, y, aspect, colorBars, keys);
    }

    /** Returns these axes with one more colour bar. */
    public Axes withColorBar(Colormap colormap, Scale scale) {
        return new Axes(x, y, aspect, append(colorBars, Map.entry(colormap, scale)), keys);
    }

    /** Returns these axes with one more entry for the legend: a patch of a 0xRRGGBB colour, and what it means. */
    public Axes withKey(int color, String label) {
        return new Axes(x, y, aspect, colorBars, append(keys, Map.entry(color, label)));
    }

    private static <T> List<T> append(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    /** Returns the horizontal scale. */
    public Optional<Scale> x() {
        return Optional.ofNullable(x);
    }

    /** Returns the vertical scale. */
    public Optional<Scale> y() {
        return Optional.ofNullable(y);
    }

    /** Returns the width over the height, unless any shape will do. */
    public OptionalDouble aspect() {
        return Double.isNaN(aspect) ? OptionalDouble.empty() : OptionalDouble.of(aspect);
    }

    /** Returns the colour bars, in the order in which they were added. */
    public List<Map.Entry<Colormap, Scale>> colorBars() {
        return colorBars;
    }

    /** Returns the legend's entries, each a 0xRRGGBB colour and its label. */
    public List<Map.Entry<Integer, String>> keys() {
        return keys;
    }
}
