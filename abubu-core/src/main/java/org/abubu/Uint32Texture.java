package org.abubu;

import org.abubu.internal.gl.Format;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.TextureMemory;

/**
 * A texture of 1, 2 or 4 unsigned 32-bit channels, for indices and random states. Shaders read it as a
 * {@code usampler2D}. Java sees the same bits as {@code int}.
 */
public final class Uint32Texture extends Texture {

    Uint32Texture(Gpu gpu, TextureMemory memory) {
        super(gpu, memory);
    }

    private Uint32Texture(Gpu gpu, Placement placement, int channels) {
        super(gpu, new TextureMemory(gpu.scope, "Uint32Texture", placement, Format.of(true, channels)));
    }

    /** Makes a texture of four channels. */
    public static Uint32Texture create(Gpu gpu, int width, int height) {
        return create(gpu, width, height, 4);
    }

    /** Makes a texture of 1, 2 or 4 channels. */
    public static Uint32Texture create(Gpu gpu, int width, int height, int channels) {
        return new Uint32Texture(gpu, Placement.plain(width, height), channels);
    }

    /** Makes a texture with 1, 2 or 4 channels for each cell of a grid. */
    public static Uint32Texture create(Gpu gpu, Grid grid, int channels) {
        return new Uint32Texture(gpu, new Placement(grid.data, true), channels);
    }

    /** Uploads all texels, row by row from the bottom, with each texel's channels together. */
    public Uint32Texture write(int[] values) {
        memory.checkLength(values.length);
        memory.enter().write(0, height(), values);
        return this;
    }

    /** Returns all texels, in the order of {@link #write}. */
    public int[] read() {
        return memory.readWords();
    }
}
