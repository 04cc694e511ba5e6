package org.abubu.internal.context;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a Linux machine's environment and its /dev and /sys say about its graphics cards. */
record Machine(Map<String, String> environment, Path root) {
    static final String NVIDIA = "0x10de";
    static final String AMD = "0x1002";
    private static final String INTEL = "0x8086";

    static Machine local() {
        return new Machine(System.getenv(), Path.of("/"));
    }

    /** Returns the card's folder in /sys, whose names are the PCI addresses on the way to it. */
    Optional<Path> slot(Card card) {
        if (card.node().isEmpty()) {
            return Optional.empty();
        }
        String name = card.node().substring(card.node().lastIndexOf('/') + 1);
        try {
            return Optional.of(root.resolve("sys/class/drm/" + name + "/device").toRealPath());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Returns the PCI vendor's number, or an empty text. */
    String vendor(Card card) {
        try {
            Optional<Path> slot = slot(card);
            return slot.isEmpty()
                    ? ""
                    : Files.readString(slot.get().resolve("vendor")).strip();
        } catch (IOException e) {
            return "";
        }
    }

    /**
     * A processor's own graphics sit on PCI bus 0, or in a Ryzen behind the bridge 00:08.1. Other vendors' chips, such as
     * a server's console, count as integrated too.
     */
    boolean isDiscrete(Card card) {
        return List.of(NVIDIA, AMD, INTEL).contains(vendor(card))
                && slot(card)
                        .filter(slot -> !slot.toString().matches(".*(/\\w{4}:00:[^/]*|/0000:00:08\\.1/[^/]*)"))
                        .isPresent();
    }

    /** Says what keeps a card that the machine has from being used, given the devices that EGL lists. */
    Optional<String> missingDriver(List<Card> listed) {
        if (!files("dev", "nvidia\\d+").isEmpty()
                && listed.stream().noneMatch(card -> card.driver() == Card.Driver.NVIDIA)) {
            return Optional.of(missingNvidiaDriver());
        }
        List<Path> nodes = files("dev/dri", "renderD\\d+");
        if (!nodes.isEmpty() && nodes.stream().noneMatch(Files::isWritable)) {
            return Optional.of("There is a graphics card, but this user may not open " + nodes.get(0)
                    + ". Join that file's group, which is usually 'render'; for Docker, use --group-add.");
        }
        return Optional.empty();
    }

    private String missingNvidiaDriver() {
        String granted = environment.getOrDefault("NVIDIA_DRIVER_CAPABILITIES", "");
        boolean contained = environment.containsKey("NVIDIA_VISIBLE_DEVICES")
                || Stream.of(".dockerenv", "run/.containerenv").anyMatch(name -> Files.exists(root.resolve(name)));
        if (contained && !granted.matches(".*\\b(graphics|all)\\b.*")) {
            return "This container has an NVIDIA card but not its graphics driver. Start it with"
                    + " NVIDIA_DRIVER_CAPABILITIES=compute,utility,graphics"
                    + (granted.isEmpty() ? "" : " in place of '" + granted + "'") + ", and install libegl1 in it.";
        }
        return "There is an NVIDIA card, but EGL does not list it. It needs libEGL.so.1 (libegl1), the driver's"
                + " libEGL_nvidia.so.0, and a file that names that library, /usr/share/glvnd/egl_vendor.d/10_nvidia.json."
                + " Drivers for computing alone leave the last two out.";
    }

    private List<Path> files(String folder, String pattern) {
        try (Stream<Path> all = Files.list(root.resolve(folder))) {
            return all.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }
}
