package org.abubu.plot.internal.ui;

import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.jspecify.annotations.Nullable;

/** An opaque part of the window beneath the controls: a picture stretched over a place, or else a colour of 0xRRGGBB. */
public record Layer(Box place, @Nullable Picture picture, int color) {
    public static Layer of(Box place, Picture picture) {
        return new Layer(place, picture, 0);
    }

    public static Layer of(Box place, int color) {
        return new Layer(place, null, color);
    }
}
