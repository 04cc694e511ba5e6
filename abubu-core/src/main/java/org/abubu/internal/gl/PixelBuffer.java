package org.abubu.internal.gl;

import java.util.Objects;
import org.lwjgl.opengl.GL33C;

/**
 * Brings texels to the host without emptying the device's queue: the device copies them here in its own time, and a
 * fence tells when it has.
 *
 * <p>No shader may sample the textures that are read this way. That keeps them clear of the race in llvmpipe for which
 * other reads call {@link Context#awaitDraws}.
 */
public final class PixelBuffer {
    private static final int PACK = GL33C.GL_PIXEL_PACK_BUFFER;

    /** A lost context leaves an array as it was, which this value shows. */
    private static final float UNREAD = -1.2345678e-33f;

    /** The values of the last {@link #fetch}. */
    public final float[] values;

    private final int id = GL33C.glGenBuffers();
    private long fence;

    public PixelBuffer(int floats) {
        values = new float[floats];
        GL33C.glBindBuffer(PACK, id);
        GL33C.glBufferData(PACK, 4L * floats, GL33C.GL_STREAM_READ);
        GL33C.glBindBuffer(PACK, 0);
    }

    /** Queues a copy of the first rows of a float texture, to the place {@code first} of the values. */
    public void copy(GlTexture texture, int rows, int first) {
        Objects.checkFromIndexSize(first, texture.width * rows * texture.format.words(), values.length);
        texture.readLater(rows, id, 4L * first);
    }

    /** Must follow the copies. */
    public void submit() {
        dropFence();
        fence = Fences.submit();
    }

    /** Returns whether {@link #fetch} would not have to wait. */
    public boolean isReady() {
        return Fences.isPassed(fence);
    }

    /** Waits for the copies, but not for later work, and fills {@link #values}. Returns false if the context seems lost. */
    public boolean fetch() {
        Fences.await(fence);
        dropFence();
        values[0] = UNREAD;
        GL33C.glBindBuffer(PACK, id);
        GL33C.glGetBufferSubData(PACK, 0, values);
        GL33C.glBindBuffer(PACK, 0);
        return values[0] != UNREAD;
    }

    private void dropFence() {
        Fences.delete(fence);
        fence = 0;
    }

    public void delete() {
        dropFence();
        GL33C.glDeleteBuffers(id);
    }
}
