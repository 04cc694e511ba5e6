package org.abubu;

import java.util.function.Supplier;
import org.abubu.internal.context.Device;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Program;
import org.jspecify.annotations.Nullable;

/** The context that a Gpu and its scopes share, with the thread it belongs to. */
final class Connection {
    private final Thread owner = Thread.currentThread();
    private final Supplier<Device> opener;
    private @Nullable Context context;
    private int sparePrograms;

    Connection(Supplier<Device> opener) {
        this.opener = opener;
    }

    void checkThread() {
        if (Thread.currentThread() != owner) {
            throw new IllegalStateException("a Gpu is confined to the thread that opened it, '" + owner.getName()
                    + "', but was used on '" + Thread.currentThread().getName() + "'; give each thread its own Gpu");
        }
    }

    boolean isOpen() {
        return context != null;
    }

    Context enter() {
        if (context == null) {
            context = new Context(opener.get());
            Program.keepSpare(context, sparePrograms);
        }
        context.device.makeCurrent();
        return context;
    }

    void keepPrograms(int most) {
        sparePrograms = most;
        if (isOpen()) {
            Program.keepSpare(enter(), most);
        }
    }

    /** Call whenever results reach the host. */
    void checkResults() {
        String shader = enter().shaderCutShort();
        if (shader != null) {
            throw new AbubuException(shader + ": its loops ran past 65,535 iterations in one pass, where llvmpipe"
                    + " stops them, so its results are wrong. Keep the loop's state in a texture and spread the work"
                    + " over several passes.");
        }
    }

    void close() {
        if (context != null) {
            context.device.close();
            context = null;
        }
    }
}
