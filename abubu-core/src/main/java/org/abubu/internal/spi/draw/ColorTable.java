package org.abubu.internal.spi.draw;

import java.util.Arrays;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.internal.spi.Core;
import org.jspecify.annotations.Nullable;

/** A colormap as a texture of one row, for a plot's shader to look colours up in. */
public final class ColorTable {
    private final Gpu scope;
    private @Nullable Picture texture;
    private int @Nullable [] held;

    public ColorTable(Gpu scope) {
        this.scope = scope;
    }

    /** Returns the texture, filled with a colormap's 0xRRGGBB colours. The array must never change. */
    public Picture of(int[] colors) {
        if (texture == null) {
            texture = Picture.create(scope, colors.length, 1);
        }
        if (colors != held) {
            Core.writeWords(
                    texture,
                    Arrays.stream(colors).map(color -> 0xff000000 | color).toArray());
            held = colors;
        }
        return texture;
    }

    /** Returns red, green and blue from 0 to 1. */
    public static float[] components(int color) {
        return new float[] {(color >> 16 & 0xff) / 255f, (color >> 8 & 0xff) / 255f, (color & 0xff) / 255f};
    }
}
