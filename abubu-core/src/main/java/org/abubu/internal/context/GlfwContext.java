package org.abubu.internal.context;

import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;

/** A context in a GLFW window, shown or hidden. */
public final class GlfwContext implements NativeContext {
    static final String NO_DISPLAY = "no display";

    public final long handle;

    /** No context may be current on this thread: opening a window beside an EGL context ends the process. */
    GlfwContext(String title, int width, int height, boolean visible) {
        synchronized (GlfwContext.class) {
            if (Platform.get() == Platform.LINUX && System.getenv("WAYLAND_DISPLAY") == null) {
                // Looking for a Wayland that is not there prints an error.
                GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, GLFW.GLFW_PLATFORM_X11);
            }
            if (!GLFW.glfwInit()) {
                throw new IllegalStateException(NO_DISPLAY + " (" + lastError() + ")");
            }
            GLFW.glfwDefaultWindowHints();
            GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, 3);
            GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
            GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, GLFW.GLFW_TRUE);
            GLFW.glfwWindowHint(GLFW.GLFW_SCALE_TO_MONITOR, GLFW.GLFW_TRUE);
            GLFW.glfwWindowHint(GLFW.GLFW_DEPTH_BITS, 0);
            GLFW.glfwWindowHint(GLFW.GLFW_STENCIL_BITS, 0);
            GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, visible ? GLFW.GLFW_TRUE : GLFW.GLFW_FALSE);
            // Some drivers give just the version that is asked for, and compute shaders need 4.3.
            long newer = create(title, width, height, 4);
            handle = newer != 0 ? newer : create(title, width, height, 3);
            if (handle == 0) {
                throw new IllegalStateException(lastError());
            }
        }
    }

    private static long create(String title, int width, int height, int major) {
        GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, major);
        long notified = createWindow(title, width, height, GLFW.GLFW_LOSE_CONTEXT_ON_RESET);
        return notified != 0 ? notified : createWindow(title, width, height, GLFW.GLFW_NO_ROBUSTNESS);
    }

    private static long createWindow(String title, int width, int height, int robustness) {
        GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_ROBUSTNESS, robustness);
        return GLFW.glfwCreateWindow(width, height, title.replace('\0', ' '), 0, 0);
    }

    private static String lastError() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer text = stack.callocPointer(1);
            GLFW.glfwGetError(text);
            return text.get(0) == 0 ? "GLFW gave no reason" : MemoryUtil.memUTF8(text.get(0));
        }
    }

    /** Makes {@link #swap} wait for the display. The context must be current. */
    public void synchronise() {
        GLFW.glfwSwapInterval(1);
    }

    /** Handles waiting events, and returns whether the user has left the window open. */
    public boolean poll() {
        GLFW.glfwPollEvents();
        return !GLFW.glfwWindowShouldClose(handle);
    }

    /** Returns the width and the height in pixels, each at least 1 even when the window is minimised. */
    public int[] size() {
        int[] width = new int[1];
        int[] height = new int[1];
        GLFW.glfwGetFramebufferSize(handle, width, height);
        return new int[] {Math.max(1, width[0]), Math.max(1, height[0])};
    }

    public void swap() {
        GLFW.glfwSwapBuffers(handle);
    }

    @Override
    public boolean makeCurrent() {
        GLFW.glfwMakeContextCurrent(handle);
        return true;
    }

    @Override
    public void release() {
        GLFW.glfwMakeContextCurrent(0);
    }

    @Override
    public void destroy() {
        synchronized (GlfwContext.class) {
            Callbacks.glfwFreeCallbacks(handle);
            GLFW.glfwDestroyWindow(handle);
        }
    }
}
