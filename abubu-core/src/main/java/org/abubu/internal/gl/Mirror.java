package org.abubu.internal.gl;

/**
 * Keeps a texture and a part of a buffer equal. Either may be written. The other is brought up to date on the device,
 * and only when it is next used. The texture must not be one of a PingPong, whose textures change places.
 */
public final class Mirror {
    private final GlTexture texture;
    private final GlBuffer buffer;
    private long start;
    private boolean textureIsOld;
    private boolean bufferIsOld = true;

    /** The texture has the values at first. They lie in the buffer row by row, from the word {@code start}. */
    public Mirror(GlTexture texture, GlBuffer buffer, long start) {
        this.texture = texture;
        this.buffer = buffer;
        this.start = start;
        texture.mirror = this;
    }

    /** Must precede each use of the buffer's part. It changes the texture that is bound to the active unit. */
    public void updateBuffer() {
        if (bufferIsOld) {
            bufferIsOld = false;
            texture.copyTo(buffer, start);
        }
    }

    /** Notes that the newest values now lie in the buffer, from this word. */
    public void bufferWritten(long newStart) {
        start = newStart;
        bufferIsOld = false;
        textureIsOld = true;
    }

    void updateTexture() {
        if (textureIsOld) {
            textureIsOld = false;
            texture.copyFrom(buffer, start);
        }
    }

    void textureWritten() {
        bufferIsOld = true;
    }
}
