package org.abubu.internal.context;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.opengl.GLCapabilities;

/** An open context. A thread may hold several; the one last used is current. */
public final class Device {
    private static final class Current {
        @Nullable
        Device device;
    }

    private static final ThreadLocal<Current> CURRENT = ThreadLocal.withInitial(Current::new);

    private final Current current = CURRENT.get();
    private final String route;
    private final NativeContext context;
    public final GLCapabilities capabilities;
    public final String renderer;
    private final String version;
    private boolean lost;

    Device(String route, Supplier<NativeContext> opener) {
        this.route = route;
        releaseCurrent();
        context = opener.get();
        try {
            lost = !context.makeCurrent();
            capabilities = GL.createCapabilities();
            if (!capabilities.OpenGL33) {
                throw new IllegalStateException("the driver is older than OpenGL 3.3");
            }
        } catch (RuntimeException | LinkageError e) {
            context.release();
            context.destroy();
            throw e;
        }
        current.device = this;
        renderer = Objects.toString(GL33C.glGetString(GL33C.GL_RENDERER));
        version = Objects.toString(GL33C.glGetString(GL33C.GL_VERSION));
    }

    private void releaseCurrent() {
        Device other = current.device;
        if (other != null) {
            other.context.release();
            GL.setCapabilities(null);
            current.device = null;
        }
    }

    /** Must be called on the thread that opened the device. */
    public void makeCurrent() {
        if (current.device != this) {
            releaseCurrent();
            lost |= !context.makeCurrent();
            GL.setCapabilities(capabilities);
            current.device = this;
        }
    }

    /** Returns whether the context was found lost when it was made current. Calls then do nothing. */
    public boolean isLost() {
        return lost;
    }

    public void close() {
        if (current.device == this) {
            releaseCurrent();
        }
        context.destroy();
    }

    /** Returns the OpenGL version, the driver and how it was reached. */
    public String driver() {
        return "OpenGL " + version + ", through " + route;
    }

    public boolean isSoftware() {
        String name = renderer.toLowerCase(Locale.ROOT);
        return Stream.of("llvmpipe", "softpipe", "swrast", "swiftshader", "software", "basic render", "gdi generic")
                .anyMatch(name::contains);
    }

    /** Returns the window of a device that {@link DeviceSearch#window} opened. */
    public GlfwContext window() {
        return (GlfwContext) context;
    }
}
