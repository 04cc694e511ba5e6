package org.abubu.view;

import org.abubu.Drawable;
import org.abubu.Gpu;
import org.abubu.Picture;

/** A live view of data: each rendering shows the present values. It belongs to a Gpu, and to that Gpu's thread. */
public interface Plot extends Drawable, AutoCloseable {
    /** Returns the Gpu or scope that owns this plot. */
    Gpu gpu();

    /** Returns what the picture would mean if it were drawn now. A figure asks before each rendering. */
    default Axes axes() {
        return Axes.none();
    }

    /** Draws into a new picture, which lasts until it or the Gpu is closed. In a loop, use {@link #renderTo}. */
    default Picture render(int width, int height) {
        Picture picture = Picture.create(gpu(), width, height);
        renderTo(picture);
        return picture;
    }

    /** Frees what the plot made for drawing, but not its data or its pictures. */
    @Override
    void close();
}
