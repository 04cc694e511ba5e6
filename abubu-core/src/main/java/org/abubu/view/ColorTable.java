package org.abubu.view;

import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.jspecify.annotations.Nullable;

/** A colormap as a texture of one row, for a plot's shader to look colours up in. */
final class ColorTable {
    private final Gpu scope;
    private @Nullable Float32Texture texture;

    ColorTable(Gpu scope) {
        this.scope = scope;
    }

    /** Returns the texture, filled with this colormap. */
    Float32Texture of(Colormap colormap) {
        if (texture == null) {
            texture = Float32Texture.create(scope, Colormap.SIZE, 1);
        }
        float[] texels = new float[4 * Colormap.SIZE];
        for (int i = 0; i < Colormap.SIZE; i++) {
            System.arraycopy(Colormap.components(colormap.color((i + 0.5) / Colormap.SIZE)), 0, texels, 4 * i, 3);
        }
        return texture.write(texels);
    }
}
