package org.abubu;

import java.util.List;
import java.util.function.Supplier;
import org.abubu.internal.access.CoreAccess;
import org.abubu.internal.context.Device;
import org.abubu.internal.context.DeviceSearch;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.SharedContext;
import org.abubu.internal.spi.support.ModulePath;
import org.jspecify.annotations.Nullable;

/**
 * An OpenGL core context of version 3.3 or later, and the owner of everything made with it.
 *
 * <p>Closing a Gpu frees its textures, solvers and plots; later use of any of them throws. A Gpu and its objects
 * are confined to the thread that opened it. Each thread may open its own Gpus.
 */
public final class Gpu implements AutoCloseable {
    static {
        CoreAccess.INSTALLED.set(new CoreAccessor());
    }

    final Scope scope;

    Gpu(Supplier<Device> opener) {
        scope = new Scope(
                new SharedContext(opener, DeviceFailureException::new, AbubuException::new, ShaderException::new));
    }

    private Gpu(Gpu parent) {
        scope = new Scope(parent.scope);
    }

    /**
     * Opens the best device, with no window. On Linux no display is needed.
     *
     * @throws GpuUnavailableException if no device opens
     */
    public static Gpu headless() {
        return builder().headless();
    }

    /** Returns a builder that chooses a device. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the names of the devices: discrete cards, integrated ones, and software. Cards that {@code
     * CUDA_VISIBLE_DEVICES} hides are left out. A name's index is its number for {@link Builder#device}.
     */
    public static List<String> devices() {
        ModulePath.check();
        return DeviceSearch.names();
    }

    /** Returns a child on the same context whose {@code close()} frees only what was made with it. */
    public Gpu scope() {
        return new Gpu(this);
    }

    /** Returns the device's name. */
    public String renderer() {
        return scope.enter().device.renderer;
    }

    /** Returns the OpenGL version, the driver, and the back end that reached it. */
    public String driver() {
        return scope.enter().device.driver();
    }

    /** Returns whether the device draws on the CPU. */
    public boolean isSoftware() {
        return scope.enter().device.isSoftware();
    }

    /** Returns whether the device has compute shaders and storage buffers, which came with OpenGL 4.3. macOS has neither. */
    public boolean hasCompute() {
        return scope.enter().compute != null;
    }

    void requireCompute(String user) {
        if (!hasCompute()) {
            throw new GpuUnavailableException(
                    user + " needs the compute shaders and storage buffers of OpenGL 4.3, but " + renderer() + " has "
                            + driver() + ". Use another device or a newer driver; macOS has none.");
        }
    }

    /** Returns the most texels that a side of a texture can have: at least 1024. */
    public int maxTextureSize() {
        return scope.enter().maxTextureSize;
    }

    /** Returns the most targets that one solver can have: at least 8. */
    public int maxTargets() {
        return scope.enter().maxTargets;
    }

    /** Returns the most samplers that one solver can read: at least 16. */
    public int maxSamplers() {
        return scope.enter().maxSamplers;
    }

    /**
     * Waits until all queued work is done. Only timing needs this: reads wait by themselves.
     *
     * @throws DeviceFailureException if the work was lost, as every read does too
     */
    public void finish() {
        scope.check();
        if (scope.shared.isOpen()) {
            scope.enter().finish();
            scope.shared.checkResults();
        }
    }

    /** Frees what was made with this Gpu, and the context unless this is a scope. A second call does nothing. */
    @Override
    public void close() {
        scope.close();
    }

    /** Chooses a device. A builder is for one thread at a time. */
    public static final class Builder {
        private @Nullable String device;
        private @Nullable String address;
        private boolean hardwareOnly;

        private Builder() {
            ModulePath.check();
        }

        /** Asks for a headless device by its number in {@link Gpu#devices()}, or by a part of its name. */
        public Builder device(String numberOrName) {
            device = numberOrName;
            address = null;
            return this;
        }

        /**
         * Asks for the card that a scheduler such as Spark has assigned, in place of {@link #device}. The address is the
         * card's index for CUDA, or its UUID as in {@code GPU-8f6e2b1c}. Without NVIDIA's driver, it counts the cards.
         */
        public Builder assigned(String address) {
            this.address = address;
            device = null;
            return this;
        }

        /** Refuses a device that draws on the CPU, so that a job on a badly set up node fails at once. */
        public Builder requireHardware() {
            hardwareOnly = true;
            return this;
        }

        /**
         * Opens the device with no window.
         *
         * @throws GpuUnavailableException if no device fits
         */
        public Gpu headless() {
            Gpu gpu = headlessOnDemand();
            gpu.scope.enter();
            return gpu;
        }

        /** As {@link #headless}, but opens the device on first use. Work on host fields alone needs no OpenGL. */
        public Gpu headlessOnDemand() {
            String wanted = device;
            String assigned = address;
            boolean hardware = hardwareOnly;
            Gpu gpu = new Gpu(() -> {
                DeviceSearch search = new DeviceSearch(wanted, assigned, hardware);
                return search.headless().orElseThrow(() -> new GpuUnavailableException(search.report()));
            });
            gpu.scope.shared.named = wanted != null || assigned != null || hardware;
            return gpu;
        }

        /**
         * Opens a window on the display's device. The size is in screen units.
         *
         * @throws GpuUnavailableException if there is no display, or its device does not fit
         */
        public Window window(String title, int width, int height) {
            if (width < 1 || height < 1) {
                throw new IllegalArgumentException("a window cannot be " + width + " x " + height);
            }
            DeviceSearch search = new DeviceSearch(device, null, hardwareOnly);
            Device opened = search.window(title, width, height)
                    .orElseThrow(() -> new GpuUnavailableException(search.windowReport()));
            Window window = new Window(opened);
            window.gpu().scope.shared.named = device != null;
            return window;
        }
    }
}
