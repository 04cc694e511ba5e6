package org.abubu.internal.spi.view;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.abubu.Texture;
import org.abubu.internal.spi.support.Hidden;
import org.abubu.view.Axes;
import org.abubu.view.Colormap;
import org.abubu.view.Plot3D;
import org.abubu.view.Scale;
import org.abubu.view.SpaceTimePlot;

/** Reaches the package-private side of {@code org.abubu.view}. None of it belongs in a step. */
public final class Plots {
    private static final Hidden INTERNALS = new Hidden("org.abubu.view");

    private Plots() {}

    /** Returns the colour bars. */
    @SuppressWarnings("unchecked")
    public static List<Map.Entry<Colormap, Scale>> colorBars(Axes axes) {
        return (List<Map.Entry<Colormap, Scale>>) INTERNALS.call("colorBars", axes);
    }

    /** Returns the legend's colours and their meanings. */
    @SuppressWarnings("unchecked")
    public static List<Map.Entry<Integer, String>> keys(Axes axes) {
        return (List<Map.Entry<Integer, String>>) INTERNALS.call("keys", axes);
    }

    /** Returns a scale that spans some data, and has a width even if they are constant or {@code least > greatest}. */
    public static Scale scaleAround(double least, double greatest, String label) {
        return (Scale) INTERNALS.call("scaleAround", least, greatest, label);
    }

    /** Returns whether a part of a volume is taken away. */
    public static boolean isCut(Plot3D plot) {
        return (Boolean) INTERNALS.call("isCut", plot);
    }

    /** Names what holds a plot's record, so that a simulation can keep it. */
    public static void declareState(
            SpaceTimePlot plot, BiConsumer<String, Texture> textures, BiConsumer<String, double[]> arrays) {
        INTERNALS.call("declareState", plot, textures, arrays);
    }
}
