package org.abubu;

import org.abubu.internal.gl.GlTexture;

/**
 * A texture that one pass can both read and write. A solver writes into a hidden twin, and the two then trade their
 * contents. The texture that it was made from therefore always holds the newest values, as do its fields.
 *
 * <p>It belongs to its texture's Gpu, which frees it on closing, and is confined to that Gpu's thread.
 */
public final class PingPong extends Texture {
    final Lease lease;
    GlTexture back;

    private final Texture front;

    private PingPong(Texture front) {
        this.front = front;
        GlTexture like = front.image().enter();
        back = Image.allocate(front.gpu(), like.width, like.height, like.format);
        lease = new Lease(front.image().helpers, "PingPong", this, () -> back.delete());
    }

    /** Takes over a texture and gives it a twin. Closing either closes both. */
    public static PingPong of(Float32Texture texture) {
        return new PingPong(texture);
    }

    /** Takes over a texture and gives it a twin. Keep the texture, to read and write it. */
    public static PingPong of(Uint32Texture texture) {
        return new PingPong(texture);
    }

    @Override
    Image image() {
        return front.image();
    }

    /**
     * Returns the texture with the newest values: always the one that was given to {@link #of(Float32Texture)}.
     *
     * @throws IllegalStateException if this holds integers
     */
    public Float32Texture current() {
        lease.check();
        if (front instanceof Float32Texture floats) {
            return floats;
        }
        throw new IllegalStateException("this PingPong holds integers; use the Uint32Texture that it was made from");
    }

    /** Returns a live view of one channel. */
    public Field field(Channel channel) {
        return current().field(channel);
    }

    void swap() {
        Image image = front.image();
        GlTexture fresh = back;
        back = image.gl;
        image.gl = fresh;
    }
}
