package org.abubu.cli.internal.gallery;

import java.util.List;
import java.util.stream.IntStream;

/** Kaboudian, Cherry and Fenton 2019, Fig 15. */
final class OvvrPlates {
    private OvvrPlates() {}

    static List<Plate> all() {
        List<Panel> frames = IntStream.range(0, 6)
                .map(frame -> 300 + 32 * frame)
                .mapToObj(time ->
                        Panel.of("", "ovvr --preset fig15 --time " + time).quick("--size 64x64 --time " + (time - 300)))
                .toList();
        return List.of(Plate.ofKaboudian(
                15,
                "An OVVR spiral over 160 ms, disturbed by early afterdepolarizations. The 55% block is of the rapid"
                        + " potassium current. A block of the calcium current, as the paper prints, gives none.",
                3,
                frames));
    }
}
