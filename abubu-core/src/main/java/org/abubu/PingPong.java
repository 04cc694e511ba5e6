package org.abubu;

import org.abubu.internal.resource.BackBuffer;

/**
 * A texture that one pass can both read and write. A solver writes into a back buffer, and the two then swap their
 * contents. The texture that the PingPong was made from therefore always holds the newest values, as do its fields.
 *
 * <p>It belongs to its texture's Gpu, which frees it on closing, and is confined to that Gpu's thread.
 */
public final class PingPong extends Texture {
    final BackBuffer back;

    private final Texture front;

    private PingPong(Texture front) {
        super(front.gpu(), front.memory);
        this.front = front;
        back = new BackBuffer(memory);
    }

    /** Takes over a texture and adds a back buffer. Closing the texture or the PingPong closes both. */
    public static PingPong of(Float32Texture texture) {
        return new PingPong(texture);
    }

    /** Takes over a texture and adds a back buffer. Keep the texture, to read and write it. */
    public static PingPong of(Uint32Texture texture) {
        return new PingPong(texture);
    }

    /**
     * Returns the texture with the newest values: always the texture given to {@link #of(Float32Texture)}.
     *
     * @throws IllegalStateException if this holds integers
     */
    public Float32Texture current() {
        back.resource.check();
        if (front instanceof Float32Texture floats) {
            return floats;
        }
        throw new IllegalStateException("this PingPong holds integers; use the Uint32Texture that it was made from");
    }

    /** Returns a live view of one channel. */
    public Field field(Channel channel) {
        return current().field(channel);
    }
}
