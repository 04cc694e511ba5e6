package org.abubu.internal.resource;

import java.util.Objects;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Format;
import org.abubu.internal.gl.GlBuffer;
import org.abubu.internal.gl.Mirror;
import org.jspecify.annotations.Nullable;

/** The state of a {@code StorageBuffer}. */
public final class BufferMemory {
    private static final int TWIN_WIDTH = 1024;

    /** Drivers round the size of a block up to four words. */
    private static final int PADDING = 3;

    public final Resource resource;
    public final int words;
    public final GlBuffer gl;
    private final Scope helpers;
    private final int width;
    private final int height;
    private @Nullable TextureMemory twin;
    private @Nullable Mirror mirror;

    /** The device must have compute shaders. */
    public BufferMemory(Scope scope, int words) {
        Context context = scope.enter();
        String device = context.device.renderer;
        int most = Objects.requireNonNull(context.compute).words();
        if (words < 1 || words > most) {
            throw new IllegalArgumentException(
                    "a buffer on " + device + " holds from 1 to " + most + " numbers, not " + words);
        }
        this.words = words;
        width = Math.min(words, words <= TWIN_WIDTH * context.maxTextureSize ? TWIN_WIDTH : context.maxTextureSize);
        height = (words - 1) / width + 1;
        gl = GlBuffer.allocate(context, (long) width * height + PADDING).orElseThrow(() -> {
            scope.shared.checkDevice();
            return scope.shared.deviceFailure.apply(device + " is out of memory for a buffer of " + (words >> 18)
                    + " MB; use a smaller one, or close buffers and textures that are done with");
        });
        helpers = new Scope(scope);
        resource = new Resource(scope, "StorageBuffer", this, this::free);
    }

    /** Returns a texture that always has the same words. Through it a simulation saves and restores the buffer. */
    public TextureMemory twin() {
        resource.check();
        if (twin == null) {
            twin = new TextureMemory(helpers, "StorageBuffer", Placement.plain(width, height), Format.R32UI);
            mirror = new Mirror(twin.gl, gl, 0);
            mirror.bufferWritten(0);
        }
        return twin;
    }

    /** Returns the buffer with its newest values, for reading or writing. */
    public GlBuffer enter() {
        resource.enter();
        if (mirror != null) {
            mirror.updateBuffer();
            mirror.bufferWritten(0);
        }
        return gl;
    }

    private void free() {
        helpers.close();
        gl.delete();
    }
}
