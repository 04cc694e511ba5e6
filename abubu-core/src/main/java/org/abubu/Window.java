package org.abubu;

import org.abubu.internal.context.Device;
import org.abubu.internal.context.WindowSurface;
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
    final Lease lease;

    private final WindowSurface surface;
    private @Nullable Picture frame;

    Window(Device device) {
        Gpu gpu = new Gpu(() -> device);
        gpu.enter();
        surface = new WindowSurface(device);
        lease = new Lease(gpu, "Window", this, () -> {});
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
        return lease.gpu;
    }

    /** Handles waiting events, and returns false once the user or the program has closed the window. */
    public boolean isOpen() {
        if (lease.isClosed()) {
            return false;
        }
        lease.check();
        return surface.poll();
    }

    /** Shows a picture, as large as fits. */
    public void show(Picture picture) {
        lease.enter();
        picture.image().lease.checkUsableOn(gpu(), "the picture");
        picture.image().gl.present(surface.width(), surface.height());
        surface.swap();
        gpu().connection.checkResults();
    }

    /** Draws a plot at the window's present size in pixels, and shows it. */
    public void show(Drawable plot) {
        lease.check();
        int width = surface.width();
        int height = surface.height();
        if (frame == null || frame.width() != width || frame.height() != height) {
            if (frame != null) {
                frame.close();
            }
            frame = Picture.create(gpu(), width, height);
        }
        plot.renderTo(frame);
        show(frame);
    }

    /** Closes the window and its Gpu. */
    @Override
    public void close() {
        gpu().close();
    }
}
