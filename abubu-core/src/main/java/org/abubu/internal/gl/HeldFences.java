package org.abubu.internal.gl;

import org.lwjgl.opengl.GL33C;

/**
 * Keeps llvmpipe from freeing a fence that its rasteriser thread still uses, which corrupts the process's heap.
 *
 * <p>The driver gives each batch of work a fence. The rasteriser locks the fence, marks it done, and unlocks it. But
 * {@code lp_fence_signalled} reads the mark without the lock, and the driver then frees the fence. If the rasteriser
 * loses its core just after marking, its unlock writes into freed memory. Mesa 22.3 and 26.2 both do this.
 *
 * <p>A sync object ends the batch and holds a reference to its fence. So each draw gets a sync object, which is kept
 * until later draws are done too, and the rasteriser has therefore moved on.
 */
final class HeldFences {
    private final long[] syncs;
    private int oldest;

    /** The count must exceed the number of draws that can be unfinished at once. */
    HeldFences(int count) {
        syncs = new long[count];
    }

    /** Holds the fence of the last draw. The syncs are never waited for, since that would drop their references. */
    void add() {
        if (syncs[oldest] != 0) {
            GL33C.glDeleteSync(syncs[oldest]);
        }
        syncs[oldest] = GL33C.glFenceSync(GL33C.GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        oldest = (oldest + 1) % syncs.length;
    }
}
