package org.abubu.internal.resource;

import org.abubu.internal.gl.GlTexture;

/** The hidden half of a {@code PingPong}. A pass writes into it while it reads the front texture. */
public final class BackBuffer {
    public final Resource resource;
    public GlTexture gl;
    private final TextureMemory front;

    public BackBuffer(TextureMemory front) {
        this.front = front;
        GlTexture like = front.enter();
        gl = TextureMemory.allocate(front.helpers, like.width, like.height, like.format);
        resource = new Resource(front.helpers, "PingPong", this, () -> gl.delete());
    }

    /** Gives the front texture what was written, and keeps its old memory for the next pass. */
    public void swap() {
        GlTexture written = gl;
        gl = front.gl;
        front.gl = written;
    }
}
