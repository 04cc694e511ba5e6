package org.abubu.view;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.abubu.Texture;

/** The inside of {@code org.abubu.internal.spi.view.Plots}, which documents each method and calls it by name. */
final class Internals {
    private Internals() {}

    static List<Map.Entry<Colormap, Scale>> colorBars(Axes axes) {
        return axes.colorBars();
    }

    static List<Map.Entry<Integer, String>> keys(Axes axes) {
        return axes.keys();
    }

    static boolean isCut(Plot3D plot) {
        return plot.isCut();
    }

    static Scale scaleAround(double least, double greatest, String label) {
        return Scale.around(least, greatest, label);
    }

    static void declareState(
            SpaceTimePlot plot, BiConsumer<String, Texture> textures, BiConsumer<String, double[]> arrays) {
        plot.declareState(textures, arrays);
    }
}
