package org.abubu;

import org.abubu.internal.context.Device;
import org.abubu.internal.context.GlfwContext;
import org.abubu.internal.resource.Resource;
import org.jspecify.annotations.Nullable;

/**
 * A window with a {@link Gpu} of its own, for a program with its own loop:
 *
 * <pre>{@code
 * while (window.isOpen()) {
 *   step.render(20);
 *   window.show(plot);
 * }
 * }</pre>
 *
 * <p>It is confined to the thread that opened it, which on macOS must be the main one.
 */
public final class Window implements AutoCloseable {
    private final Gpu gpu;
    private final Resource resource;

    private final GlfwContext surface;
    private @Nullable Picture frame;

    Window(Device device) {
        gpu = new Gpu(() -> device);
        gpu.scope.enter();
        surface = device.window();
        surface.synchronise();
        resource = new Resource(gpu.scope, "Window", this, () -> {});
    }

    /**
     * Opens a resizable window. The size is in screen units.
     *
     * @throws GpuUnavailableException if there is no display
     */
    public static Window open(String title, int width, int height) {
        return Gpu.builder().window(title, width, height);
    }

    /** Returns the Gpu whose pictures this window can show. It closes with the window. */
    public Gpu gpu() {
        return gpu;
    }

    /** Handles waiting events, and returns false once the user or the program has closed the window. */
    public boolean isOpen() {
        if (resource.isClosed()) {
            return false;
        }
        resource.check();
        return surface.poll();
    }

    /** Shows a picture, as large as fits. */
    public void show(Picture picture) {
        resource.enter();
        picture.memory.resource.checkUsableOn(gpu.scope, "the picture");
        int[] size = surface.size();
        picture.memory.gl.present(size[0], size[1]);
        surface.swap();
        gpu.scope.shared.checkResults();
    }

    /** Draws a plot at the window's present size in pixels, and shows it. */
    public void show(Drawable plot) {
        resource.check();
        int[] size = surface.size();
        if (frame == null || frame.width() != size[0] || frame.height() != size[1]) {
            if (frame != null) {
                frame.close();
            }
            frame = Picture.create(gpu, size[0], size[1]);
        }
        plot.renderTo(frame);
        show(frame);
    }

    /** Closes the window and its Gpu. */
    @Override
    public void close() {
        gpu.close();
    }
}
