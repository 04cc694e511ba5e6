package org.abubu.plot.internal.ui;

import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Window;
import org.abubu.internal.spi.Core;
import org.abubu.plot.internal.Box;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.GL33C;

/** A window's pixels. It only clears and copies, which even a software renderer does quickly. */
public final class Screen {
    private final Gpu gpu;
    private final long handle;
    private final int source;
    private final int target;
    private int width;
    private int height;

    public Screen(Window window) {
        gpu = window.gpu();
        handle = Core.windowHandle(window);
        source = GL33C.glGenFramebuffers();
        target = GL33C.glGenFramebuffers();
        GLFW.glfwSwapInterval(0); // The viewer keeps its own pace, and gives the time to the simulation.
        measure();
    }

    /** Takes the window's present size, which then holds for the frame. */
    public Box measure() {
        int[] across = new int[1];
        int[] down = new int[1];
        GLFW.glfwGetFramebufferSize(handle, across, down);
        width = Math.max(1, across[0]);
        height = Math.max(1, down[0]);
        return new Box(0, 0, width, height);
    }

    /** Returns the pixels in a unit of the layout: 2 on most HiDPI screens. */
    public double scale() {
        float[] scale = new float[1];
        GLFW.glfwGetWindowContentScale(handle, scale, null);
        return scale[0] > 1 ? Math.min(scale[0], 4) : 1;
    }

    /** Starts a frame in one colour, of 0xRRGGBB. */
    public void clear(int color) {
        Core.makeCurrent(gpu);
        GL33C.glBindFramebuffer(GL33C.GL_DRAW_FRAMEBUFFER, 0);
        plainWrites();
        wipe(color);
    }

    /** Fills a part of the frame. */
    public void fill(Box box, int color) {
        GL33C.glEnable(GL33C.GL_SCISSOR_TEST);
        GL33C.glScissor(box.left(), height - box.bottom(), box.width(), box.height());
        wipe(color);
    }

    private static void wipe(int color) {
        GL33C.glClearBufferfv(GL33C.GL_COLOR, 0, new float[] {
            (color >> 16 & 0xff) / 255f, (color >> 8 & 0xff) / 255f, (color & 0xff) / 255f, 1
        });
    }

    /** Copies a picture to the window, with its top left corner at a place. */
    public void show(Picture picture, int x, int y) {
        GL33C.glBindFramebuffer(GL33C.GL_DRAW_FRAMEBUFFER, 0);
        blit(picture, x, height - y - picture.height());
    }

    /** Copies a picture into another, with its top left corner at a place from the other's. */
    public void copy(Picture picture, Picture into, int x, int y) {
        attach(GL33C.GL_DRAW_FRAMEBUFFER, target, Core.textureId(into));
        blit(picture, x, into.height() - y - picture.height());
        attach(GL33C.GL_DRAW_FRAMEBUFFER, target, 0);
    }

    private void blit(Picture picture, int x, int y) {
        int w = picture.width();
        int h = picture.height();
        attach(GL33C.GL_READ_FRAMEBUFFER, source, Core.textureId(picture));
        plainWrites();
        GL33C.glBlitFramebuffer(0, 0, w, h, x, y, x + w, y + h, GL33C.GL_COLOR_BUFFER_BIT, GL33C.GL_NEAREST);
        attach(GL33C.GL_READ_FRAMEBUFFER, source, 0);
    }

    private static void attach(int role, int framebuffer, int texture) {
        GL33C.glBindFramebuffer(role, framebuffer);
        GL33C.glFramebufferTexture2D(role, GL33C.GL_COLOR_ATTACHMENT0, GL33C.GL_TEXTURE_2D, texture, 0);
    }

    private static void plainWrites() {
        GL33C.glDisable(GL33C.GL_SCISSOR_TEST);
        GL33C.glColorMask(true, true, true, true);
    }

    public void swap() {
        GLFW.glfwSwapBuffers(handle);
    }
}
