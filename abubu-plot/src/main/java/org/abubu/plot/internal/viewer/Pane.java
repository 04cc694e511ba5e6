package org.abubu.plot.internal.viewer;

import java.util.List;
import java.util.function.Supplier;
import org.abubu.Drawable;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.KeptPicture;
import org.abubu.plot.internal.figure.FigureRenderer;
import org.abubu.plot.internal.ui.Layer;
import org.jspecify.annotations.Nullable;

/** One figure in a part of the window. The pane keeps its pixels, so the old picture stays if a new figure fails. */
final class Pane {
    private static final Box NOWHERE = new Box(0, 0, 0, 0);

    private final KeptPicture whole;
    private final KeptPicture inset;
    private @Nullable FigureRenderer figure;
    private List<?> content = List.of();
    private List<?> surroundings = List.of();
    private Box dataArea = NOWHERE;
    private Box changed = NOWHERE;

    /** The pictures of the last drawing, the lowest first. */
    List<Layer> layers = List.of();

    Pane(Gpu gpu) {
        whole = new KeptPicture(gpu);
        inset = new KeptPicture(gpu);
    }

    /** Makes the figure, unless the present one was made for an equal {@code key}. */
    void hold(List<?> key, Supplier<FigureRenderer> maker) {
        if (figure == null || !key.equals(content)) {
            release();
            figure = maker.get();
            content = key;
        }
    }

    void release() {
        if (figure != null) {
            figure.close();
            figure = null;
        }
        surroundings = List.of();
    }

    /** Draws the whole figure. */
    void draw(Box place, int fontSize) {
        if (figure == null) {
            return;
        }
        surroundings = List.of();
        Picture picture = whole.sized(place.width(), place.height());
        layers = List.of(Layer.of(place, picture));
        changed = place;
        figure.em = fontSize;
        figure.draw(picture);
        Box area = figure.dataArea();
        dataArea = new Box(place.left() + area.left(), place.top() + area.top(), area.width(), area.height());
    }

    /** Draws only the data if {@code style}, which decides the axes and the colour bar, has not changed. */
    void drawQuickly(Box place, int fontSize, Drawable data, Grid grid, List<?> style) {
        List<?> now = List.of(place, fontSize, style);
        if (now.equals(surroundings) && !dataArea.isEmpty()) {
            // Each cell is coloured once. The copy to the window enlarges it.
            Picture cells =
                    inset.sized(Math.min(grid.width(), dataArea.width()), Math.min(grid.height(), dataArea.height()));
            changed = changed.isEmpty() ? dataArea : changed;
            data.renderTo(cells);
            layers = List.of(layers.get(0), Layer.of(dataArea, cells));
        } else {
            draw(place, fontSize);
            surroundings = now;
        }
    }

    /** Returns the data's place in the window, at the last drawing. */
    Box dataArea() {
        return dataArea;
    }

    /** Returns the place that has been drawn on since the last call, which may be empty. */
    Box takeChange() {
        Box taken = changed;
        changed = NOWHERE;
        return taken;
    }
}
