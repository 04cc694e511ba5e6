package org.abubu.internal.resource;

import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Format;
import org.abubu.internal.gl.GlTexture;
import org.abubu.internal.spi.grid.Packing;
import org.jspecify.annotations.Nullable;

/** The state of a {@code Texture}. A {@link BackBuffer} exchanges {@link #gl}, so it always has the newest values. */
public final class TextureMemory {
    public final Resource resource;
    public final Placement placement;
    public GlTexture gl;

    /** Owns what the texture's fields and its back buffer make, and closes with the texture. */
    public final Scope helpers;

    @Nullable
    BackBuffer back;

    /** Makes a view that owns nothing. Its maker points {@link #gl} at one of the other's buffers. */
    public TextureMemory(Scope scope, TextureMemory other) {
        placement = other.placement;
        gl = other.enter();
        helpers = scope;
        resource = new Resource(scope, "Float32Texture", this, () -> {});
    }

    /** Messages call the texture {@code kind}. */
    public TextureMemory(Scope scope, String kind, Placement placement, Format format) {
        this.placement = placement;
        Packing packing = placement.packing;
        Context context = scope.enter();
        if (packing.isCompact() && packing.width() > context.maxTextureSize) {
            throw new IllegalArgumentException(
                    "the " + placement.grid + " grid is too large for " + context.device.renderer
                            + ": it has " + packing.slots() + " cells, and a texture holds at most "
                            + context.maxTextureSize + " x " + context.maxTextureSize + "; use a larger spacing");
        }
        gl = allocate(scope, packing.width(), packing.height(), format);
        helpers = new Scope(scope);
        resource = new Resource(scope, kind, placement, this::free);
    }

    static GlTexture allocate(Scope scope, int width, int height, Format format) {
        Context context = scope.enter();
        String device = context.device.renderer;
        if (Math.max(width, height) > context.maxTextureSize) {
            throw new IllegalArgumentException(width + " x " + height + " is too large for " + device
                    + ", whose textures have at most " + context.maxTextureSize + " texels a side");
        }
        long words = (long) width * height * format.words();
        String problem = device + " is out of memory for a texture of " + width + " x " + height + " (" + (words >> 18)
                + " MB); use a smaller grid or fewer channels, or close textures that are done with";
        if (words > Integer.MAX_VALUE - 8) {
            throw scope.shared.deviceFailure.apply(problem);
        }
        return GlTexture.allocate(context, width, height, format).orElseThrow(() -> {
            scope.shared.checkDevice();
            return scope.shared.deviceFailure.apply(problem);
        });
    }

    /** Checks that the texture is open, and makes its context current. */
    public GlTexture enter() {
        resource.enter();
        return gl;
    }

    /** Makes the values of a small {@code PingPong} outlast several swaps. */
    public void keepEarlierValues() {
        if (back != null) {
            back.addBuffers();
        }
    }

    /** Checks the length of an array that stands for the whole texture. */
    public void checkLength(int length) {
        if (length != length()) {
            throw new IllegalArgumentException("the array has " + length + " values, but " + gl.width + " x "
                    + gl.height + " texels of " + gl.format.words() + " need " + length());
        }
    }

    public int length() {
        return gl.width * gl.height * gl.format.words();
    }

    public float[] read(int firstRow, int rows, float[] into) {
        enter().read(firstRow, rows, into);
        resource.scope.shared.checkResults();
        return into;
    }

    public int[] read(int firstRow, int rows, int[] into) {
        enter().read(firstRow, rows, into);
        resource.scope.shared.checkResults();
        return into;
    }

    public int[] readWords() {
        return read(0, gl.height, new int[length()]);
    }

    private void free() {
        helpers.close();
        gl.delete();
    }

    @Override
    public String toString() {
        return gl.width + " x " + gl.height + " " + gl.format;
    }
}
