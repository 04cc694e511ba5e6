package org.abubu.internal.gl;

import org.lwjgl.opengl.ARBShaderAtomicCounters;
import org.lwjgl.opengl.GL33C;

/**
 * llvmpipe silently stops a shader's loops after 65,535 iterations in all. A guarded shader ends with a short loop of
 * its own (loop-guard.glsl), and raises this counter if that loop was stopped too.
 */
public final class LoopGuard {
    private static final int COUNTER = ARBShaderAtomicCounters.GL_ATOMIC_COUNTER_BUFFER;

    final String shaderName;

    private final Context context;
    private final int buffer = GL33C.glGenBuffers();
    private final int[] count = new int[1];
    private boolean unread;
    private boolean deleted;

    public LoopGuard(Context context, String shaderName) {
        this.context = context;
        this.shaderName = shaderName;
        clear();
    }

    /** Returns whether the device has the limit, and the extension that detects it. */
    public static boolean neededOn(Context context) {
        return context.device.renderer.contains("llvmpipe")
                && context.device.capabilities.GL_ARB_shader_atomic_counters;
    }

    private void clear() {
        count[0] = 0;
        GL33C.glBindBuffer(COUNTER, buffer);
        GL33C.glBufferData(COUNTER, count, GL33C.GL_DYNAMIC_READ);
    }

    public void beforeDraw() {
        GL33C.glBindBufferBase(COUNTER, 0, buffer);
        if (!unread) {
            unread = true;
            context.unreadGuards.add(this);
        }
    }

    boolean tripped() {
        unread = false;
        GL33C.glFinish();
        GL33C.glBindBuffer(COUNTER, buffer);
        GL33C.glGetBufferSubData(COUNTER, 0, count);
        boolean tripped = count[0] != 0;
        if (deleted) {
            GL33C.glDeleteBuffers(buffer);
        } else if (tripped) {
            clear();
        }
        return tripped;
    }

    /** A counter that has not been read yet is kept until it is, because the solver's results outlive the solver. */
    public void delete() {
        deleted = true;
        if (!unread) {
            GL33C.glDeleteBuffers(buffer);
        }
    }
}
