package org.abubu.cli.internal.gallery;

import java.util.List;

/** The ventricles of Kaboudian, Cherry and Fenton 2019: Fig 16. */
final class VentriclePlates {
    private VentriclePlates() {}

    static List<Plate> all() {
        return List.of(Plate.ofKaboudian(
                16,
                "Scroll waves of the Gray-Pathmanathan model at two moments, on the surface and seen through. These"
                        + " ventricles are idealised; --geometry runs the same preset in a measured heart.",
                2,
                List.of(
                        panel(300, 30, ""),
                        panel(300, 30, " --view volume"),
                        panel(400, 60, ""),
                        panel(400, 60, " --view volume"))));
    }

    /** The quick form is a heart too small for re-entry, just before and after the cut. */
    private static Panel panel(int time, int quickTime, String view) {
        return Panel.of("", "rabbit-ventricles --preset fig16 --time " + time + view)
                .quick("--preset small --time " + quickTime);
    }
}
