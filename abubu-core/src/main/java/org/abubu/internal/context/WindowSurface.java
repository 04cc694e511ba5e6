package org.abubu.internal.context;

import org.lwjgl.glfw.GLFW;

/** The visible side of a device that was opened in a window. */
public final class WindowSurface {
    private final long handle;
    private final int[] width = new int[1];
    private final int[] height = new int[1];

    public WindowSurface(Device device) {
        handle = device.window();
        device.makeCurrent();
        GLFW.glfwSwapInterval(1);
    }

    /** Handles waiting events, and returns whether the user has left the window open. */
    public boolean poll() {
        GLFW.glfwPollEvents();
        return !GLFW.glfwWindowShouldClose(handle);
    }

    /** Returns the width in pixels, at least 1 even when minimised. */
    public int width() {
        GLFW.glfwGetFramebufferSize(handle, width, height);
        return Math.max(1, width[0]);
    }

    /** Returns the height in pixels, at least 1 even when minimised. */
    public int height() {
        GLFW.glfwGetFramebufferSize(handle, width, height);
        return Math.max(1, height[0]);
    }

    public void swap() {
        GLFW.glfwSwapBuffers(handle);
    }
}
