package org.abubu.internal.spi.view;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.abubu.Texture;
import org.abubu.internal.draw.Ranges;
import org.abubu.view.Axes;
import org.abubu.view.Colormap;
import org.abubu.view.Plot3D;
import org.abubu.view.Scale;
import org.abubu.view.SpaceTimePlot;

/** What the library's other packages and modules need from {@code org.abubu.view}. */
public final class Plots {

    private Plots() {}

    /** Returns the colour bars. */
    public static List<Map.Entry<Colormap, Scale>> colorBars(Axes axes) {
        return axes.colorBars();
    }

    /** Returns the legend's colours and their meanings. */
    public static List<Map.Entry<Integer, String>> keys(Axes axes) {
        return axes.keys();
    }

    /** Returns a scale that spans some data, and has a width even if they are constant or {@code least > greatest}. */
    public static Scale scaleAround(double least, double greatest, String label) {
        // Unlike a colour range, an axis need not fit in a float32.
        double[] ends = greatest - least > 1e-290 ? new double[] {least, greatest} : Ranges.around(least, greatest);
        return Scale.of(ends[0], ends[1], label);
    }

    /** Returns whether a part of a volume is taken away. */
    public static boolean isCut(Plot3D plot) {
        return plot.isCut();
    }

    /** Names what holds a plot's record, so that a simulation can keep it. */
    public static void declareState(
            SpaceTimePlot plot, BiConsumer<String, Texture> textures, BiConsumer<String, double[]> arrays) {
        plot.declareState(textures, arrays);
    }
}
