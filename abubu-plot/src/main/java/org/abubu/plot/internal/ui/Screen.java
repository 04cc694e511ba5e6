package org.abubu.plot.internal.ui;

import java.util.List;
import org.abubu.Gpu;
import org.abubu.Picture;
import org.abubu.Window;
import org.abubu.internal.spi.Core;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.PictureCanvas;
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
        GLFW.glfwSwapInterval(0); // The viewer paces its own frames, and steps rather than wait for the display.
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

    /** Tests whether a frame starts with the pixels of the previous frame, which OpenGL does not promise. */
    boolean keepsPixels() {
        if (!gpu.isSoftware()) {
            return false;
        }
        Box window = measure();
        for (int color : new int[] {Theme.PANEL ^ 1, Theme.PANEL}) {
            paint(List.of(Layer.of(window, color)), window);
            swap();
        }
        int[] pixel = new int[1];
        GL33C.glBindFramebuffer(GL33C.GL_READ_FRAMEBUFFER, 0);
        GL33C.glBindBuffer(GL33C.GL_PIXEL_PACK_BUFFER, 0);
        GL33C.glReadPixels(0, 0, 1, 1, GL33C.GL_BGRA, GL33C.GL_UNSIGNED_INT_8_8_8_8_REV, pixel);
        return (pixel[0] & 0xffffff) == Theme.PANEL;
    }

    /** Paints a part of the window with layers, the lowest first. */
    void paint(List<Layer> layers, Box part) {
        Core.makeCurrent(gpu);
        GL33C.glBindFramebuffer(GL33C.GL_DRAW_FRAMEBUFFER, 0);
        paint(layers, part, new Box(0, 0, width, height));
    }

    /** Paints the layers onto a picture that covers a given part of the window. */
    public void copy(List<Layer> layers, Picture into, Box place) {
        PictureCanvas.attach(GL33C.GL_DRAW_FRAMEBUFFER, target, Core.textureId(into));
        paint(layers, place, place);
        PictureCanvas.attach(GL33C.GL_DRAW_FRAMEBUFFER, target, 0);
    }

    private void paint(List<Layer> layers, Box part, Box frame) {
        int lowestSeen = layers.size() - 1;
        while (lowestSeen > 0 && !layers.get(lowestSeen).place().contains(part)) {
            lowestSeen--;
        }
        GL33C.glColorMask(true, true, true, true);
        GL33C.glEnable(GL33C.GL_SCISSOR_TEST);
        for (Layer layer : layers.subList(lowestSeen, layers.size())) {
            Box seen = layer.place().within(part);
            if (!seen.isEmpty()) {
                GL33C.glScissor(
                        seen.left() - frame.left(), frame.bottom() - seen.bottom(), seen.width(), seen.height());
                Picture picture = layer.picture();
                if (picture == null) {
                    wipe(layer.color());
                } else {
                    Box place = layer.place();
                    PictureCanvas.blit(
                            source, picture, place.left() - frame.left(), frame.bottom() - place.bottom(), place);
                }
            }
        }
        GL33C.glDisable(GL33C.GL_SCISSOR_TEST);
    }

    private static void wipe(int color) {
        GL33C.glClearBufferfv(GL33C.GL_COLOR, 0, new float[] {
            (color >> 16 & 0xff) / 255f, (color >> 8 & 0xff) / 255f, (color & 0xff) / 255f, 1
        });
    }

    void swap() {
        GLFW.glfwSwapBuffers(handle);
        Core.checkDevice(gpu); // A lost context cannot even show a notice, so the viewer ends.
    }
}
