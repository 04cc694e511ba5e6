package org.abubu.internal.gl;

import java.util.Optional;
import org.lwjgl.opengl.GL43C;

/** One storage buffer of 32-bit words. It needs OpenGL 4.3. The caller checks the lengths of arrays. */
public final class GlBuffer {
    private static final int STORAGE = GL43C.GL_SHADER_STORAGE_BUFFER;

    final int id = GL43C.glGenBuffers();
    private final Context context;

    private GlBuffer(Context context) {
        this.context = context;
    }

    /** Returns a buffer of zeros, or nothing if the device has no room for it. */
    public static Optional<GlBuffer> allocate(Context context, long words) {
        context.health.takeErrors(); // An earlier error must not be taken for this buffer's.
        GlBuffer buffer = new GlBuffer(context);
        GL43C.glBindBuffer(STORAGE, buffer.id);
        GL43C.glBufferData(STORAGE, 4 * words, GL43C.GL_DYNAMIC_COPY);
        if (GL43C.glGetError() == GL43C.GL_NO_ERROR) {
            buffer.clear();
            if (GL43C.glGetError() == GL43C.GL_NO_ERROR) {
                return Optional.of(buffer);
            }
        }
        buffer.delete();
        return Optional.empty();
    }

    /** Gives a shader's block the first words of the buffer. */
    public void bind(int binding, int words) {
        GL43C.glBindBufferRange(STORAGE, binding, id, 0, 4L * words);
    }

    public void clear() {
        bindForTransfer();
        GL43C.glClearBufferData(STORAGE, GL43C.GL_R32UI, GL43C.GL_RED_INTEGER, GL43C.GL_UNSIGNED_INT, new int[1]);
    }

    public void write(int[] words) {
        bindForTransfer();
        GL43C.glBufferSubData(STORAGE, 0, words);
    }

    public void read(int[] into) {
        bindForTransfer();
        GL43C.glGetBufferSubData(STORAGE, 0, into);
    }

    private void bindForTransfer() {
        context.awaitDraws();
        GL43C.glBindBuffer(STORAGE, id);
    }

    public void delete() {
        GL43C.glDeleteBuffers(id);
    }
}
