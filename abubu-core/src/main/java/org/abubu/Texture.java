package org.abubu;

import org.abubu.internal.gl.GlTexture;
import org.abubu.internal.resource.TextureMemory;

/**
 * A rectangle of texels on the device, which a {@link Solver} can read or write. New textures are zero, and row 0 is at
 * the bottom. The Gpu that made a texture frees it on closing, and only that Gpu's thread may use it.
 */
public abstract sealed class Texture implements AutoCloseable permits Float32Texture, Uint32Texture, PingPong, Picture {
    final TextureMemory memory;
    private final Gpu gpu;

    Texture(Gpu gpu, TextureMemory memory) {
        this.gpu = gpu;
        this.memory = memory;
    }

    /** Returns the Gpu or scope that owns this texture. */
    public final Gpu gpu() {
        return gpu;
    }

    /** Returns the number of texels in a row. */
    public final int width() {
        return memory.gl.width;
    }

    /** Returns the number of rows. */
    public final int height() {
        return memory.gl.height;
    }

    /** Returns 1, 2 or 4. */
    public final int channels() {
        return memory.gl.format.channels;
    }

    /** Sets every texel. Values for channels that the texture lacks are ignored. */
    public final void clear(double r, double g, double b, double a) {
        GlTexture gl = memory.enter();
        if (gl.format.unsigned()) {
            for (double value : new double[] {r, g, b, a}) {
                if (value < 0 || value > 0xffff_ffffL || value != Math.rint(value)) {
                    throw new IllegalArgumentException(value + " is not an unsigned 32-bit integer");
                }
            }
        }
        gl.clear(r, g, b, a);
    }

    /** Copies a texture of the same size, type and channels, on the device. */
    public final void copyFrom(Texture source) {
        GlTexture to = memory.enter();
        source.memory.resource.checkUsableOn(gpu.scope, "the source");
        GlTexture from = source.memory.gl;
        if (from.width != to.width || from.height != to.height || from.format != to.format) {
            throw new IllegalArgumentException("cannot copy " + source + " into " + this);
        }
        if (memory.placement.clashesWith(source.memory.placement)) {
            throw new IllegalArgumentException("cannot copy between textures on different cells; copy their fields");
        }
        if (from != to) {
            to.copyFrom(from);
        }
    }

    /** Frees the texture. A second call does nothing; any other later use throws. */
    @Override
    public void close() {
        memory.resource.close();
    }

    /** Returns the size and the format. */
    @Override
    public final String toString() {
        return memory.toString();
    }
}
