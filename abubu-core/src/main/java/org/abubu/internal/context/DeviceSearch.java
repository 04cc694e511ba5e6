package org.abubu.internal.context;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.Platform;

/** Tries each way of getting a context in turn, and keeps the reason for each failure. */
public final class DeviceSearch {
    /** How a route reaches a device. A fallback reaches one of the listed devices again. */
    private enum Kind {
        CARD,
        ANY,
        FALLBACK
    }

    private record Route(String name, Kind kind, Supplier<NativeContext> opener) {}

    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private final Machine machine = Machine.local();
    private final @Nullable String wanted;
    private final @Nullable String address;
    private final boolean hardwareOnly;
    private final List<String> failures = new ArrayList<>();
    private final List<String> found = new ArrayList<>();
    private List<String> hiding = List.of();
    private @Nullable String missingDriver;

    /**
     * @param wanted a device's number, a part of its name, or null for the best
     * @param address the card that a scheduler has assigned, or null
     */
    public DeviceSearch(@Nullable String wanted, @Nullable String address, boolean hardwareOnly) {
        this.wanted = wanted;
        this.address = address;
        this.hardwareOnly = hardwareOnly;
    }

    /** Returns the names of the devices that open, in the order of their numbers. */
    public static List<String> names() {
        DeviceSearch search = new DeviceSearch("\n", null, false); // No name holds a line break, so all are tried.
        search.headless().ifPresent(Device::close);
        return List.copyOf(search.found);
    }

    public Optional<Device> headless() {
        List<Route> routes = new ArrayList<>();
        if (Platform.get() == Platform.LINUX) {
            List<Card> listed = listCards();
            CardOrder order = new CardOrder(listed, machine);
            hiding = order.hiding;
            missingDriver = machine.missingDriver(listed).orElse(null);
            if (address != null && !listed.isEmpty()) {
                Optional<Card> card = order.assigned(address);
                if (card.isEmpty()) {
                    failures.add("the assigned GPU '" + address + "' is none of the cards that EGL lists");
                }
                return first(card.map(DeviceSearch::route).stream().toList());
            }
            order.visible.forEach(card -> routes.add(route(card)));
            routes.add(new Route("surfaceless EGL", Kind.FALLBACK, EglContext::surfaceless));
        }
        routes.add(new Route("a hidden GLFW window", Kind.FALLBACK, () -> new GlfwContext("Abubu", 16, 16, false)));
        if (Platform.get() == Platform.MACOSX) {
            routes.add(new Route("CGL", Kind.FALLBACK, CglContext::new));
        }
        return first(routes);
    }

    private List<Card> listCards() {
        try {
            return EglCards.list();
        } catch (RuntimeException | LinkageError e) {
            failures.add("EGL devices: " + reason(e));
            return List.of();
        }
    }

    private static Route route(Card card) {
        Kind kind = card.driver() == Card.Driver.SOFTWARE ? Kind.ANY : Kind.CARD;
        return new Route(card.route(), kind, () -> EglContext.onDevice(card.handle()));
    }

    public Optional<Device> window(String title, int width, int height) {
        return first(List.of(new Route("a GLFW window", Kind.ANY, () -> new GlfwContext(title, width, height, true))));
    }

    private Optional<Device> first(List<Route> routes) {
        for (Route route : routes) {
            if (route.kind() == Kind.FALLBACK && !found.isEmpty() && wanted != null) {
                break;
            }
            try {
                Device device = new Device(route.name(), route.opener());
                String unsuitable = whyUncounted(route, device);
                if (unsuitable == null) {
                    unsuitable = whyUnsuitable(device);
                    found.add(device.renderer);
                }
                if (unsuitable == null) {
                    warnOfIdleCard(device);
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

    private @Nullable String whyUncounted(Route route, Device device) {
        if (route.kind() == Kind.CARD && device.isSoftware()) {
            return "stands in for a card that has no driver";
        }
        boolean unknown = route.kind() == Kind.FALLBACK && !hiding.isEmpty() && !device.isSoftware();
        return unknown ? "may be a hidden card" : null;
    }

    private void warnOfIdleCard(Device device) {
        if (wanted == null && device.isSoftware() && !advice().isEmpty() && !WARNED.getAndSet(true)) {
            System.getLogger("org.abubu")
                    .log(System.Logger.Level.WARNING, "warning: only the CPU can be used. " + advice());
        }
    }

    /** Says why a card that the machine has is not on offer. */
    private String advice() {
        String hidden = hiding.isEmpty() ? "" : "Cards are hidden by " + String.join(" and ", hiding) + ". ";
        return (hidden + Objects.toString(missingDriver, "")).strip();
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
        if (failures.stream().anyMatch(failure -> failure.matches("(?s).*Failed to locate library: (lib)?lwjgl.*"))) {
            remedy =
                    "Java cannot see LWJGL's natives for this platform. Put their jars on the class path. On the module"
                            + " path, Java takes only the first platform's, and only with --add-modules ALL-MODULE-PATH.";
        } else if (found.isEmpty()
                && ModuleLayer.boot().findModule("jdk.unsupported").isEmpty()) {
            remedy = "LWJGL needs a module that Java has not loaded. Start Java with --add-modules jdk.unsupported.";
        } else if (!found.isEmpty() && wanted != null) {
            remedy = ("Choose one of these devices by its number or by a part of its name. " + advice()).strip();
        } else if (!advice().isEmpty()) {
            remedy = advice();
        } else if (!found.isEmpty()) {
            remedy = "Install the graphics card's driver, or allow a software renderer.";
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
