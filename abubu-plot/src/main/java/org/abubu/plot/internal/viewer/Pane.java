package org.abubu.plot.internal.viewer;

import java.util.List;
import java.util.function.Supplier;
import org.abubu.Drawable;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.ui.Layer;
import org.abubu.plot.internal.viewer.ViewerFigures.LiveFigure;
import org.jspecify.annotations.Nullable;

/** One figure in a part of the window. The pane keeps its pixels, so the old picture stays if a new figure fails. */
final class Pane {
    private static final Box NOWHERE = new Box(0, 0, 0, 0);

    private final Gpu gpu;
    private @Nullable LiveFigure figure;
    private @Nullable Picture picture;
    private @Nullable Picture inset;
    private List<?> content = List.of();
    private List<?> surroundings = List.of();
    private Box box = NOWHERE;
    private Box dataArea = NOWHERE;
    private Box changed = NOWHERE;
    private boolean insetIsNewer;

    Pane(Gpu gpu) {
        this.gpu = gpu;
    }

    /** Makes the figure, unless the present one was made for an equal {@code key}. */
    void hold(List<?> key, Supplier<LiveFigure> maker) {
        if (figure == null || !key.equals(content)) {
            release();
            figure = maker.get();
            content = key;
        }
    }

    void release() {
        if (figure != null) {
            figure.renderer().close();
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
        picture = sized(gpu, picture, place);
        box = place;
        changed = place;
        insetIsNewer = false;
        figure.update().run();
        figure.renderer().em = fontSize;
        figure.renderer().draw(picture);
        Box area = figure.renderer().dataArea();
        dataArea = new Box(place.left() + area.left(), place.top() + area.top(), area.width(), area.height());
    }

    /** Draws only the data if {@code style}, which decides the axes and the colour bar, has not changed. */
    void drawQuickly(Box place, int fontSize, Drawable data, Grid grid, List<?> style) {
        List<?> now = List.of(place, fontSize, style);
        if (now.equals(surroundings) && !dataArea.isEmpty()) {
            // Each cell is coloured once. The copy to the window enlarges it.
            inset = sized(
                    gpu,
                    inset,
                    dataArea.centred(
                            Math.min(grid.width(), dataArea.width()), Math.min(grid.height(), dataArea.height())));
            changed = changed.isEmpty() ? dataArea : changed;
            data.renderTo(inset);
            insetIsNewer = true;
        } else {
            draw(place, fontSize);
            surroundings = now;
        }
    }

    /** Returns a picture of a size: the old one, or a new one in its place. */
    static Picture sized(Gpu gpu, @Nullable Picture old, Box size) {
        if (old != null && old.width() == size.width() && old.height() == size.height()) {
            return old;
        }
        Picture fresh = Picture.create(gpu, size.width(), size.height());
        if (old != null) {
            old.close();
        }
        return fresh;
    }

    /** Returns the data's place in the window, at the last drawing. */
    Box dataArea() {
        return dataArea;
    }

    /** Adds the pictures of the last drawing, the lowest first. */
    void addTo(List<Layer> layers) {
        if (picture != null) {
            layers.add(Layer.of(box, picture));
        }
        if (inset != null && insetIsNewer) {
            layers.add(Layer.of(dataArea, inset));
        }
    }

    /** Returns the place that has been drawn on since the last call, which may be empty. */
    Box takeChange() {
        Box taken = changed;
        changed = NOWHERE;
        return taken;
    }
}
