package org.abubu.internal.resource;

import java.util.ArrayDeque;
import java.util.Queue;
import org.abubu.internal.gl.GlTexture;

/** The hidden half of a {@code PingPong}. A pass writes into it while it reads the front texture. */
public final class BackBuffer {
    /** A pass over more texels than this costs more than its submission, so there is little to gain by joining passes. */
    private static final int SMALL = 128 * 128;

    private static final int ADDED_BUFFERS = 7;

    public final Resource resource;
    public GlTexture gl;
    private final TextureMemory front;

    /** Further buffers, which take turns with the other two. The one with the oldest values is first. */
    private final Queue<GlTexture> earlier = new ArrayDeque<>();

    public BackBuffer(TextureMemory front) {
        this.front = front;
        GlTexture like = front.enter();
        gl = TextureMemory.allocate(front.helpers, like.width, like.height, like.format);
        resource = new Resource(front.helpers, "PingPong", this, this::free);
        front.back = this;
    }

    void addBuffers() {
        while (earlier.size() < ADDED_BUFFERS && (long) gl.width * gl.height <= SMALL) {
            earlier.add(TextureMemory.allocate(front.helpers, gl.width, gl.height, gl.format));
        }
    }

    /** Gives the front texture what was written, and keeps its old memory for a later pass. */
    public void swap() {
        GlTexture written = gl;
        earlier.add(front.gl);
        gl = earlier.remove();
        front.gl = written;
    }

    private void free() {
        gl.delete();
        earlier.forEach(GlTexture::delete);
    }
}
