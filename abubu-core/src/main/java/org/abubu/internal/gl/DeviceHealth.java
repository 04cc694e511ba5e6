package org.abubu.internal.gl;

import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.ARBRobustness;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.opengl.GL45C;
import org.lwjgl.opengl.GLCapabilities;

/**
 * Finds out whether a context's contents can still be trusted. After a reset of the driver, calls do nothing and reads
 * leave their arrays as they were, all without an error.
 */
public final class DeviceHealth {
    private static final String LOST = " has lost its OpenGL context, and all results that were not yet saved. A driver"
            + " resets the device when a pass takes too long (2 s on Windows), or after a fault, an update or sleep."
            + " Run again, from the last checkpoint if there is one. If it happens again, give each pass less to do.";
    private static final String FULL = " ran out of memory in the middle of its work, so its results are wrong."
            + " Use a smaller grid or close other programs that use the device, and run again.";

    /** OpenGL has a flag for each kind of error. Some drivers never clear them once the context is gone. */
    private static final int ERROR_FLAGS = 8;

    private final Context context;
    private final boolean notified;

    /** Where the driver gives no notice of a reset, this texel shows whether the device still carries out calls. */
    private @Nullable GlTexture texel;

    private int stamp;

    /** A driver reports each failure only once. */
    private @Nullable String failure;

    DeviceHealth(Context context) {
        this.context = context;
        GLCapabilities offered = context.device.capabilities;
        notified = (offered.GL_ARB_robustness || offered.OpenGL45)
                && GL33C.glGetInteger(GL45C.GL_RESET_NOTIFICATION_STRATEGY) == GL45C.GL_LOSE_CONTEXT_ON_RESET;
    }

    /** Asks the device, and returns the message for its failure, or null if it is sound. */
    public @Nullable String failure() {
        if (reportedFailure() == null && !notified && !carriesOutCalls()) {
            failure = context.device.renderer + LOST;
        }
        return failure;
    }

    /** As {@link #failure}, from what the driver reports without a wait for the device. */
    public @Nullable String reportedFailure() {
        if (failure == null) {
            takeErrors();
            if (context.device.isLost() || (notified && wasReset())) {
                failure = context.device.renderer + LOST;
            }
        }
        return failure;
    }

    /** Returns whether a failure has been found, without asking the device. */
    public boolean hasFailed() {
        return failure != null;
    }

    /** Clears the error flags. A driver may put off an allocation until a draw, which then fails with only a flag. */
    void takeErrors() {
        for (int taken = 0; failure == null && taken < ERROR_FLAGS; taken++) {
            int error = GL33C.glGetError();
            switch (error) {
                case GL33C.GL_NO_ERROR -> {
                    return;
                }
                case GL45C.GL_CONTEXT_LOST -> failure = context.device.renderer + LOST;
                case GL33C.GL_OUT_OF_MEMORY -> failure = context.device.renderer + FULL;
                default ->
                    System.getLogger("org.abubu.gl")
                            .log(System.Logger.Level.DEBUG, "OpenGL error 0x" + Integer.toHexString(error));
            }
        }
    }

    private boolean wasReset() {
        int status = context.device.capabilities.GL_ARB_robustness
                ? ARBRobustness.glGetGraphicsResetStatusARB()
                : GL45C.glGetGraphicsResetStatus();
        return status != GL33C.GL_NO_ERROR;
    }

    private boolean carriesOutCalls() {
        if (texel == null) {
            texel = GlTexture.allocate(context, 1, 1, Format.R32UI).orElse(null);
            if (texel == null) {
                failure = context.device.renderer + FULL;
                return true;
            }
        }
        stamp = stamp % Integer.MAX_VALUE + 1;
        int[] found = {0};
        texel.clear(stamp, 0, 0, 0);
        texel.read(0, 1, found);
        return found[0] == stamp;
    }
}
