package org.abubu.view;

import java.util.Arrays;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.jspecify.annotations.Nullable;

/** A colormap as a texture of one row, for a plot's shader to look colours up in. */
final class ColorTable {
    private final Gpu scope;
    private @Nullable Picture texture;
    private @Nullable Colormap held;

    ColorTable(Gpu scope) {
        this.scope = scope;
    }

    /** Returns the texture, filled with this colormap. */
    Picture of(Colormap colormap) {
        if (texture == null) {
            texture = Picture.create(scope, Colormap.SIZE, 1);
        }
        if (!colormap.equals(held)) {
            int[] texels = new int[Colormap.SIZE];
            Arrays.setAll(texels, i -> 0xff000000 | colormap.color((i + 0.5) / Colormap.SIZE));
            Core.writeWords(texture, texels);
            held = colormap;
        }
        return texture;
    }
}
