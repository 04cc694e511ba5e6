package org.abubu;

import org.abubu.internal.gl.GlTexture;

/**
 * A rectangle of texels on the device, which a {@link Solver} can read or write. New textures are zero, and row 0 is at
 * the bottom. A texture belongs to the Gpu that made it, and to that Gpu's thread.
 */
public abstract sealed class Texture implements AutoCloseable permits Float32Texture, Uint32Texture, PingPong, Picture {
    Texture() {}

    abstract Image image();

    /** Returns the Gpu or scope that owns this texture. */
    public final Gpu gpu() {
        return image().lease.gpu;
    }

    /** Returns the number of texels in a row. */
    public final int width() {
        return image().gl.width;
    }

    /** Returns the number of rows. */
    public final int height() {
        return image().gl.height;
    }

    /** Returns 1, 2 or 4. */
    public final int channels() {
        return image().gl.format.channels;
    }

    /** Sets every texel. Values for channels that the texture lacks are ignored. */
    public final void clear(double r, double g, double b, double a) {
        GlTexture gl = image().enter();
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
        GlTexture to = image().enter();
        source.image().lease.checkUsableOn(gpu(), "the source");
        GlTexture from = source.image().gl;
        if (from.width != to.width || from.height != to.height || from.format != to.format) {
            throw new IllegalArgumentException("cannot copy " + source + " into " + this);
        }
        if (image().placement.clashesWith(source.image().placement)) {
            throw new IllegalArgumentException("cannot copy between textures on different cells; copy their fields");
        }
        if (from != to) {
            to.copyFrom(from);
        }
    }

    /** Frees the texture. A second call does nothing; any other later use throws. */
    @Override
    public void close() {
        image().lease.close();
    }

    /** Returns the size and the format. */
    @Override
    public final String toString() {
        return width() + " x " + height() + " " + image().gl.format;
    }
}
