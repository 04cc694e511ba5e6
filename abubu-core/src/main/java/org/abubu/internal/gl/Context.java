package org.abubu.internal.gl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.abubu.internal.context.Device;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL33C;

/**
 * The OpenGL objects and limits of one device. No OpenGL state is cached: each pass sets all the state that it needs,
 * so other code may draw on the same context in between.
 */
public final class Context {
    private static final LongSupplier CLOCK = System::nanoTime;

    /** The unit square, and then a triangle round it for a viewport of twice the size. */
    private static final float[] CORNERS = {
        0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 1, 1, 0, 1, 0, 0, 0, 2, 2, 0, 0, 2, 0, 2, 0, 2
    };

    public final Device device;
    public final DeviceHealth health;
    public final int maxTextureSize;
    final int maxViewport;
    public final int maxTargets;
    public final int maxSamplers;

    /** Null on a device that has no compute shaders. */
    public final @Nullable ComputeLimits compute;

    final Map<Object, GlProgram> programs = new HashMap<>();

    /** Programs that nothing uses now, the oldest first, and how many of them are kept. */
    final List<GlProgram> spare = new ArrayList<>();

    int mostSpare;

    final List<LoopGuard> unreadGuards = new ArrayList<>();
    final int readFramebuffer;
    final int drawFramebuffer;

    private final int quad;
    private final int noAttributes;
    private final int[] samplers = new int[Wrap.values().length * Wrap.values().length * 2];
    private final boolean llvmpipe;
    private final @Nullable HeldFences heldFences;
    private final BatchSizes batches = new BatchSizes();
    private long lastBatch;

    /** The pass that the next draw belongs to. This context stands for clears, blits and other code's draws. */
    Object drawing = this;

    /** What a sampler reads beyond an edge. */
    public enum Wrap {
        CLAMP(0, GL33C.GL_CLAMP_TO_EDGE),
        REPEAT(1, GL33C.GL_REPEAT),
        MIRROR(2, GL33C.GL_MIRRORED_REPEAT);

        private final int index;
        private final int mode;

        Wrap(int index, int mode) {
            this.index = index;
            this.mode = mode;
        }
    }

    public Context(Device device) {
        this.device = device;
        device.makeCurrent();
        health = new DeviceHealth(this);
        maxTextureSize = GL33C.glGetInteger(GL33C.GL_MAX_TEXTURE_SIZE);
        maxTargets = Math.min(
                GL33C.glGetInteger(GL33C.GL_MAX_DRAW_BUFFERS), GL33C.glGetInteger(GL33C.GL_MAX_COLOR_ATTACHMENTS));
        int[] viewport = new int[2];
        GL33C.glGetIntegerv(GL33C.GL_MAX_VIEWPORT_DIMS, viewport);
        maxViewport = Math.min(viewport[0], viewport[1]);
        maxSamplers = GL33C.glGetInteger(GL33C.GL_MAX_TEXTURE_IMAGE_UNITS);
        compute = device.capabilities.OpenGL43 ? ComputeLimits.ofCurrentContext() : null;
        llvmpipe = device.renderer.contains("llvmpipe");
        // At most two batches are unfinished, because drew() waits for the batch before the last.
        heldFences = llvmpipe ? new HeldFences(3 * BatchSizes.MOST_DRAWS) : null;
        readFramebuffer = GL33C.glGenFramebuffers();
        drawFramebuffer = GL33C.glGenFramebuffers();
        noAttributes = GL33C.glGenVertexArrays();
        quad = GL33C.glGenVertexArrays();
        GL33C.glBindVertexArray(quad);
        GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, GL33C.glGenBuffers());
        GL33C.glBufferData(GL33C.GL_ARRAY_BUFFER, CORNERS, GL33C.GL_STATIC_DRAW);
        GL33C.glEnableVertexAttribArray(0);
        GL33C.glVertexAttribPointer(0, 4, GL33C.GL_FLOAT, false, 0, 0);
        GL33C.glEnable(GL33C.GL_PROGRAM_POINT_SIZE);
        GL33C.glDisable(GL33C.GL_DITHER);
    }

    /** Returns the sampler object for these settings. */
    public int sampler(Wrap x, Wrap y, boolean linear) {
        int index = (x.index * 3 + y.index) * 2 + (linear ? 1 : 0);
        if (samplers[index] == 0) {
            int sampler = GL33C.glGenSamplers();
            int filter = linear ? GL33C.GL_LINEAR : GL33C.GL_NEAREST;
            GL33C.glSamplerParameteri(sampler, GL33C.GL_TEXTURE_MIN_FILTER, filter);
            GL33C.glSamplerParameteri(sampler, GL33C.GL_TEXTURE_MAG_FILTER, filter);
            GL33C.glSamplerParameteri(sampler, GL33C.GL_TEXTURE_WRAP_S, x.mode);
            GL33C.glSamplerParameteri(sampler, GL33C.GL_TEXTURE_WRAP_T, y.mode);
            samplers[index] = sampler;
        }
        return samplers[index];
    }

    /** Switches off whatever could keep a write from reaching its target. */
    static void plainWrites() {
        GL33C.glDisable(GL33C.GL_SCISSOR_TEST);
        GL33C.glColorMask(true, true, true, true);
    }

    void bindVertices(boolean withQuad) {
        GL33C.glBindVertexArray(withQuad ? quad : noAttributes);
    }

    /** Must follow each draw, clear and blit. */
    public void drew() {
        if (heldFences != null) {
            heldFences.add();
        }
        boolean full = batches.add(drawing, CLOCK);
        drawing = this;
        if (full) {
            long earlier = lastBatch;
            lastBatch = Fences.submit();
            Fences.await(earlier); // The device still has a whole batch to do, so this wait never leaves it idle.
            Fences.delete(earlier);
            batches.end(CLOCK.getAsLong());
        }
    }

    /**
     * Must precede a read, a blit and a vertex shader's fetch. llvmpipe does these on the calling thread, and waits for
     * the rasteriser only if the first queued batch that uses the texture writes it. If that batch reads the texture
     * and a later one writes it, the driver returns the old texels. Mesa 22.3 and 26.2 both do this.
     */
    public void awaitDraws() {
        if (llvmpipe) {
            finish();
        }
    }

    /** Waits for all queued work. */
    public void finish() {
        GL33C.glFinish();
    }

    /** Destroys the context, and with it all its objects. */
    public void close() {
        try {
            if (llvmpipe) { // The rasteriser must be done with the fences before they go.
                device.makeCurrent();
                finish();
            }
        } finally {
            device.close();
        }
    }

    /** Returns the name of a shader whose loops the driver cut short since the last call, or null. */
    public @Nullable String shaderCutShort() {
        String name = null;
        while (!unreadGuards.isEmpty()) {
            LoopGuard guard = unreadGuards.remove(unreadGuards.size() - 1);
            if (guard.tripped()) {
                name = guard.shaderName;
            }
        }
        return name;
    }
}
