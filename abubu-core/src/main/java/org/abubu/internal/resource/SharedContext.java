package org.abubu.internal.resource;

import java.util.function.Function;
import java.util.function.Supplier;
import org.abubu.internal.context.Device;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.glsl.SourceError;
import org.jspecify.annotations.Nullable;

/** The OpenGL context that a root scope and its children share. It opens on first use, and belongs to one thread. */
public final class SharedContext {
    /** The remedy where the caller does not choose its thread, as in a window's listener or a notebook's cell. */
    public static final String ONE_THREAD = "open it and use it in tasks of one Executors.newSingleThreadExecutor()";

    /** Turns a message into the public exception for a failure of the device. */
    final Function<String, RuntimeException> deviceFailure;

    /** Turns a message into the public exception for wrong results that the same work would give again. */
    private final Function<String, RuntimeException> runFailure;

    /** Turns a mistake in a shader into its public exception. */
    public final Function<SourceError, RuntimeException> shaderFailure;

    /** Whether the user asked for a particular device, or for a graphics card. */
    public boolean named;

    /** How many cores the CPU back end takes by default. */
    public int cores = Runtime.getRuntime().availableProcessors();

    private final Thread owner = Thread.currentThread();
    private final Supplier<Device> opener;
    private @Nullable Context context;
    private int sparePrograms;

    public SharedContext(
            Supplier<Device> opener,
            Function<String, RuntimeException> deviceFailure,
            Function<String, RuntimeException> runFailure,
            Function<SourceError, RuntimeException> shaderFailure) {
        this.opener = opener;
        this.deviceFailure = deviceFailure;
        this.runFailure = runFailure;
        this.shaderFailure = shaderFailure;
    }

    void checkThread() {
        if (Thread.currentThread() != owner) {
            throw new IllegalStateException(
                    "a Gpu is confined to the thread that opened it, '" + owner.getName() + "', but was used on '"
                            + Thread.currentThread().getName() + "'; give each thread its own Gpu, or " + ONE_THREAD);
        }
    }

    public boolean isOpen() {
        return context != null;
    }

    Context enter() {
        if (context == null) {
            context = new Context(opener.get());
            GlProgram.keepSpare(context, sparePrograms);
        }
        context.device.makeCurrent();
        return context;
    }

    public void keepPrograms(int most) {
        sparePrograms = most;
        if (isOpen()) {
            GlProgram.keepSpare(enter(), most);
        }
    }

    /** Throws if the device has failed. Call this before blaming anything else for what the driver has refused. */
    public void checkDevice() {
        String failure = isOpen() ? enter().health.failure() : null;
        if (failure != null) {
            throw deviceFailure.apply(failure);
        }
    }

    /** Returns whether {@link #checkDevice} has found a failure. */
    public boolean hasFailed() {
        return context != null && context.health.hasFailed();
    }

    /** Throws if the device has failed, or has cut a shader's loops short. Call this whenever results reach the host. */
    public void checkResults() {
        checkResults(true);
    }

    /** As {@link #checkResults} for a {@link LateRead}, which notices a silent loss of the context by itself. */
    void checkLateResults() {
        checkResults(false);
    }

    private void checkResults(boolean mayWait) {
        String shader = enter().shaderCutShort();
        if (mayWait || shader != null || enter().health.reportedFailure() != null) {
            checkDevice();
        }
        if (shader != null) {
            throw runFailure.apply(shader + ": its loops ran past 65,535 iterations in one pass, where llvmpipe"
                    + " stops them, so its results are wrong. Keep the loop's state in a texture and spread the work"
                    + " over several passes.");
        }
    }

    void close() {
        if (context != null) {
            context.close();
            context = null;
        }
    }
}
