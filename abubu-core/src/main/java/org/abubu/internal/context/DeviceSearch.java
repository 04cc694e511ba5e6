package org.abubu.internal.context;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.Platform;

/** Tries each way of getting a context in turn, and keeps the reason for each failure. */
public final class DeviceSearch {
    private record Route(String name, boolean fallback, Supplier<NativeContext> opener) {}

    private final @Nullable String wanted;
    private final boolean hardwareOnly;
    private final List<String> failures = new ArrayList<>();
    private final List<String> found = new ArrayList<>();

    /** {@code wanted} is a device's number, a part of its name, or null for the first. */
    public DeviceSearch(@Nullable String wanted, boolean hardwareOnly) {
        this.wanted = wanted;
        this.hardwareOnly = hardwareOnly;
    }

    /** Returns the names of the devices that open, in the order of their numbers. */
    public static List<String> names() {
        DeviceSearch search = new DeviceSearch("\n", false); // No name holds a line break, so all are tried.
        search.headless().ifPresent(Device::close);
        return List.copyOf(search.found);
    }

    public Optional<Device> headless() {
        List<Route> routes = new ArrayList<>();
        if (Platform.get() == Platform.LINUX) {
            try {
                for (long device : EglContext.devices()) {
                    routes.add(new Route("EGL device " + routes.size(), false, () -> EglContext.onDevice(device)));
                }
            } catch (RuntimeException | LinkageError e) {
                failures.add("EGL devices: " + reason(e));
            }
            routes.add(new Route("surfaceless EGL", true, EglContext::surfaceless));
        }
        routes.add(new Route("a hidden GLFW window", true, () -> new GlfwContext("Abubu", 16, 16, false)));
        return first(routes);
    }

    public Optional<Device> window(String title, int width, int height) {
        return first(List.of(new Route("a GLFW window", false, () -> new GlfwContext(title, width, height, true))));
    }

    private Optional<Device> first(List<Route> routes) {
        for (Route route : routes) {
            if (route.fallback() && !found.isEmpty() && wanted != null) {
                break; // The fallbacks reach the same devices again.
            }
            try {
                Device device = new Device(route.name(), route.opener());
                String unsuitable = whyUnsuitable(device);
                found.add(device.renderer);
                if (unsuitable == null) {
                    return Optional.of(device);
                }
                failures.add(route.name() + ": " + device.renderer + " " + unsuitable);
                device.close();
            } catch (RuntimeException | LinkageError e) {
                failures.add(route.name() + ": " + reason(e));
            }
        }
        return Optional.empty();
    }

    private @Nullable String whyUnsuitable(Device device) {
        if (wanted != null) {
            boolean matches = wanted.matches("\\d{1,2}")
                    ? Integer.parseInt(wanted) == found.size()
                    : device.renderer.toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT));
            if (!matches) {
                return "is device " + found.size() + ", not '" + wanted + "'";
            }
        }
        return hardwareOnly && device.isSoftware() ? "is a software renderer, and hardware was required" : null;
    }

    private static String reason(Throwable failure) {
        if (failure instanceof NoClassDefFoundError) {
            return "its library did not load";
        }
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return Objects.toString(cause.getMessage(), cause.toString());
    }

    /** As {@link #report}, after a search for a window. */
    public String windowReport() {
        if (failures.stream().noneMatch(failure -> failure.contains(GlfwContext.NO_DISPLAY))) {
            return report();
        }
        return "Cannot open " + failures.get(0) + ". Run on a desktop or under xvfb-run, or work headless.";
    }

    /** Says what was tried and what to do, after a search that found nothing. */
    public String report() {
        String remedy;
        if (!found.isEmpty()) {
            remedy = wanted != null
                    ? "Choose one of these devices by its number or by a part of its name."
                    : "Install the graphics card's driver, or allow a software renderer.";
        } else if (Platform.get() == Platform.LINUX) {
            remedy = """
                    Install the graphics card's driver, or Mesa, which also works without a card:
                      Debian, Ubuntu: apt-get install libegl1 libgl1-mesa-dri (and libgl1 for windows)
                      Fedora: dnf install mesa-libEGL mesa-dri-drivers (and mesa-libGL for windows)\
                    """;
        } else if (Platform.get() == Platform.MACOSX) {
            remedy = "Start Java with -XstartOnFirstThread, and open the Gpu on the main thread.";
        } else {
            remedy = "Install the graphics card's driver.";
        }
        return "No suitable OpenGL 3.3 device. Tried:\n  " + String.join("\n  ", failures) + "\n" + remedy;
    }
}
