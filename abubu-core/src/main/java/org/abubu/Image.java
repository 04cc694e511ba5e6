package org.abubu;

import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Format;
import org.abubu.internal.gl.GlTexture;
import org.abubu.internal.spi.grid.Packing;

/** The memory behind a texture. A PingPong swaps it, so a texture, and each field of it, is always the fresh half. */
final class Image {
    final Lease lease;
    final Placement placement;
    GlTexture gl;

    /** Holds what the texture's fields make for themselves, and closes with it. */
    final Gpu helpers;

    Image(Gpu gpu, String kind, Placement placement, Format format) {
        this.placement = placement;
        Packing packing = placement.packing;
        if (packing.isCompact() && packing.width() > gpu.maxTextureSize()) {
            throw new IllegalArgumentException("the " + placement.grid + " grid is too large for " + gpu.renderer()
                    + ": it has " + packing.slots() + " cells, and a texture holds at most "
                    + gpu.maxTextureSize() + " x " + gpu.maxTextureSize() + "; use a larger spacing");
        }
        gl = allocate(gpu, packing.width(), packing.height(), format);
        helpers = gpu.scope();
        lease = new Lease(gpu, kind, placement, this::free);
    }

    static Placement plain(int width, int height) {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException("a texture cannot be " + width + " x " + height);
        }
        return new Placement(Grid.of(width, height), false);
    }

    static GlTexture allocate(Gpu gpu, int width, int height, Format format) {
        Context context = gpu.enter();
        if (Math.max(width, height) > context.maxTextureSize) {
            throw new IllegalArgumentException(width + " x " + height + " is too large for " + gpu.renderer()
                    + ", whose textures have at most " + context.maxTextureSize + " texels a side");
        }
        long words = (long) width * height * format.words();
        String problem = gpu.renderer() + " is out of memory for a texture of " + width + " x " + height + " ("
                + (words >> 18) + " MB); use a smaller grid or fewer channels, or close textures that are done with";
        if (words > Integer.MAX_VALUE - 8) {
            throw new AbubuException(problem);
        }
        return GlTexture.allocate(context, width, height, format).orElseThrow(() -> new AbubuException(problem));
    }

    GlTexture enter() {
        lease.enter();
        return gl;
    }

    /** Checks the length of an array that stands for the whole texture. */
    void checkLength(int length) {
        int needed = length();
        if (length != needed) {
            throw new IllegalArgumentException("the array has " + length + " values, but " + gl.width + " x "
                    + gl.height + " texels of " + gl.format.words() + " need " + needed);
        }
    }

    int length() {
        return gl.width * gl.height * gl.format.words();
    }

    int[] readInts() {
        int[] values = new int[length()];
        enter().read(0, gl.height, values);
        lease.gpu.connection.checkResults();
        return values;
    }

    private void free() {
        helpers.close();
        gl.delete();
    }
}
