package org.abubu.internal.gl;

import org.lwjgl.opengl.GL33C;

/** Marks in the device's queue. A lost context gives the fence 0, which counts as passed. */
final class Fences {
    /** A minute, in ns. */
    private static final long LONGEST_WAIT = 60_000_000_000L;

    private Fences() {}

    /** Hands the queued work to the device, and returns a fence at its end. */
    static long submit() {
        long fence = GL33C.glFenceSync(GL33C.GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        GL33C.glFlush();
        return fence;
    }

    static boolean isPassed(long fence) {
        return fence == 0 || GL33C.glClientWaitSync(fence, 0, 0) != GL33C.GL_TIMEOUT_EXPIRED;
    }

    static void await(long fence) {
        if (!isPassed(fence)) {
            GL33C.glClientWaitSync(fence, 0, LONGEST_WAIT);
        }
    }

    static void delete(long fence) {
        if (fence != 0) {
            GL33C.glDeleteSync(fence);
        }
    }
}
