package org.abubu.view;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.spi.support.TextFiles;

/** An immutable scale of 256 colours. Colours are 0xRRGGBB throughout. */
public final class Colormap {
    private static final int SIZE = 256;

    /** Perceptually uniform, from purple to yellow. This is the default. */
    public static final Colormap VIRIDIS = table("viridis");

    /** Perceptually uniform, from black through red to pale yellow. */
    public static final Colormap INFERNO = table("inferno");

    /** Diverging, from blue through grey to red, for values of either sign. */
    public static final Colormap COOLWARM = table("coolwarm");

    /** From black to white. */
    public static final Colormap GREY = of("grey", 0x000000, 0xffffff);

    /** MATLAB's classic scale. */
    public static final Colormap JET =
            of("jet", 0x000080, 0x0000ff, 0x0080ff, 0x00ffff, 0x80ff80, 0xffff00, 0xff8000, 0xff0000, 0x800000);

    /** A softer rainbow, which stands in for Abubu.js's {@code rainbowHotSpring}. */
    public static final Colormap RAINBOW =
            of("rainbow", 0x102090, 0x2878d8, 0x40b0f0, 0x60b898, 0x88c040, 0xe8f080, 0xf4c868, 0xf09038, 0xe85810);

    private static final List<Colormap> BUILT_IN = List.of(VIRIDIS, INFERNO, COOLWARM, GREY, JET, RAINBOW);

    private final String name;
    final int[] colors = new int[SIZE];

    private Colormap(String name, int[] stops) {
        this.name = name;
        for (int i = 0; i < SIZE; i++) {
            double place = i * (stops.length - 1.0) / (SIZE - 1);
            int below = Math.min((int) place, stops.length - 2);
            for (int shift = 0; shift <= 16; shift += 8) {
                int from = stops[below] >> shift & 0xff;
                int to = stops[below + 1] >> shift & 0xff;
                colors[i] |= (int) Math.round(from + (to - from) * (place - below)) << shift;
            }
        }
    }

    /** Makes a scale that runs through two or more evenly spaced colours. */
    public static Colormap of(String name, int... colors) {
        if (colors.length < 2) {
            throw new IllegalArgumentException("a colormap needs at least 2 colours, not " + colors.length);
        }
        return new Colormap(name, colors);
    }

    /** Returns a built-in scale. {@code gray} and {@code rainbowHotSpring} are understood too. */
    public static Colormap named(String name) {
        String ours = switch (name.toLowerCase(Locale.ROOT)) {
            case "gray" -> "grey";
            case "rainbowhotspring" -> "rainbow";
            default -> name;
        };
        return BUILT_IN.get(names().indexOf(Names.require("colormap", ours, names())));
    }

    /** Returns the names of the built-in scales. */
    public static List<String> names() {
        return BUILT_IN.stream().map(Colormap::name).toList();
    }

    private static Colormap table(String name) {
        String text = TextFiles.resource(Colormap.class, name + ".txt");
        String[] words = text.substring(text.indexOf('\n')).strip().split("\\s+", -1);
        return of(
                name,
                Stream.of(words).mapToInt(word -> Integer.parseInt(word, 16)).toArray());
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the colour at a place from 0 to 1. A place outside that range gets the nearest end's colour. */
    public int color(double place) {
        return colors[Math.max(0, Math.min(SIZE - 1, (int) (place * SIZE)))];
    }

    @Override
    public String toString() {
        return name;
    }
}
