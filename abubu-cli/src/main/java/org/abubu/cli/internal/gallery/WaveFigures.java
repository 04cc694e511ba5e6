package org.abubu.cli.internal.gallery;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The waves and patterns of Kaboudian, Cherry and Fenton 2019: Figs 7 to 16, and Eq 8. */
final class WaveFigures {
    /** The whole sheet with cells twice as wide. Waves are slower there, so the second stimulus must come later. */
    private static final String COARSE = "--size 256x256 --dx 0.07 --dt 0.2 --time 1800 --set s2_time=";

    /** The shape of set 1's tip path depends on dx, so these runs keep dx and shrink the sheet. */
    private static final String SMALL = "--size 128x128 --set s2_time=70 --time ";

    static final List<PaperFigure> ALL = List.of(
            PaperFigure.ofKaboudian(
                    7,
                    "A FitzHugh-Nagumo pulse on a ring. A lower threshold a makes it faster and wider.",
                    3,
                    rings("fhn-ring --preset fig7", "--time 3000 --dt 0.15", "a = 0.3", "a = 0.2", "a = 0.15")),
            PaperFigure.ofKaboudian(
                    8,
                    "A Fenton-Karma pulse on a ring. Beats are equal at 8 cm, alternate for some seconds at 7.5 cm,"
                            + " and keep alternating strongly at 6 cm.",
                    3,
                    rings("fk-ring --preset fig8", "--time 4000", "L = 8 cm", "L = 7.5 cm", "L = 6 cm")),
            PaperFigure.ofKaboudian(
                    9,
                    "A bump spreads as a ring and reflects, and keeps the square's symmetry.",
                    3,
                    waves(20, 120, 240, 320, 450, 800)),
            PaperFigure.ofKaboudian(10, "Six patterns of the Gray-Scott reaction.", 3, grayScott()),
            new PaperFigure(
                    "coats",
                    "Kaboudian, Cherry and Fenton 2019, Eq 8",
                    "The Liu-Liaw-Maini model. A second stage opens the spots into broken rings.",
                    2,
                    Panel.presets("liu-liaw-maini", "", "--size 64x64", "spots", "stripes", "leopard", "jaguar")),
            PaperFigure.ofKaboudian(
                    11,
                    "A Barkley spiral, whose excited band widens as a rises.",
                    2,
                    Panel.lettered(
                            "barkley --preset fig11",
                            "",
                            "--size 128x128 --time 20 --dt 0.008",
                            List.of("a = 0.5", "a = 0.8", "a = 1.0", "a = 1.2"))),
            PaperFigure.ofKaboudian(
                    12,
                    "The paths of a Fenton-Karma spiral's tip, once it has settled.",
                    3,
                    tipPath('a', "set 1, τ_{d} = 0.42", SMALL + 1400),
                    tipPath('b', "set 1, τ_{d} = 0.40", "--size 160x160 --set s2_time=115 --time 2400"),
                    tipPath('c', "set 1, τ_{d} = 0.389", "--size 192x192 --set s2_time=110 --time 1600"),
                    tipPath('d', "set 1, τ_{d} = 0.38", "--size 192x192 --set s2_time=110 --time 2000"),
                    tipPath('e', "set 10", "--size 256x256 --set s2_time=215 --measure-from 450 --time 1100"),
                    tipPath('f', "set 2", COARSE + 410)),
            PaperFigure.ofKaboudian(
                    13,
                    "Three ways in which a Fenton-Karma spiral breaks up.",
                    3,
                    spiral("set 4", "fig13a", "--size 256x256 --dx 0.045 --dt 0.2 --set s2_time=440 --time 1800"),
                    spiral("set 5", "fig13b", COARSE + 665),
                    spiral("set 9", "fig13c", "--size 256x256 --dt 0.2 --set s2_time=230 --time 1200")),
            PaperFigure.ofKaboudian(
                    14,
                    "The sheet, and its middle row against time. One spiral sends even bands to both sides; after"
                            + " breakup they start anywhere, end early and vary in width.",
                    2,
                    spiral("set 1", "fig14a", SMALL + 1000),
                    spiral("set 1", "fig14a --view space-time", SMALL + 1000),
                    spiral("set 3", "fig14b", COARSE + 515),
                    spiral("set 3", "fig14b --view space-time", COARSE + 515)),
            PaperFigure.ofKaboudian(
                    15,
                    "An OVVR spiral over 160 ms, disturbed by early afterdepolarizations. The 55% block is of the rapid"
                            + " potassium current. A block of the calcium current, as the paper prints, gives none.",
                    3,
                    IntStream.of(0, 32, 64, 96, 128, 160)
                            .mapToObj(WaveFigures::ovvr)
                            .toArray(Panel[]::new)),
            PaperFigure.ofKaboudian(
                    16,
                    "Scroll waves of the Gray-Pathmanathan model at two moments, on the surface and seen through."
                            + " These ventricles are idealised; --geometry runs the same preset in a measured heart.",
                    2,
                    heart(300, 30),
                    heart(300, 30).with("--view volume"),
                    heart(400, 60),
                    heart(400, 60).with("--view volume")));

    private WaveFigures() {}

    private static Panel[] rings(String runs, String quick, String... captions) {
        return Panel.inViews("space-time", "signals", Panel.lettered(runs, "", quick, List.of(captions)));
    }

    private static Panel[] waves(int... times) {
        return IntStream.of(times)
                .mapToObj(time -> Panel.of("", "wave --preset fig9 --time " + time)
                        .quick("--size 128x128 --dx 4 --set sigma=2 --dt 0.4"))
                .toArray(Panel[]::new);
    }

    private static Panel[] grayScott() {
        return Stream.of(
                        "alpha-waves", "beta-waves", "gamma-waves", "turing-dots", "attracting-spirals", "soap-bubbles")
                .map(name -> Panel.of(name.replace('-', ' '), "gray-scott --preset " + name)
                        .quick("--size 128x128 --time 3000"))
                .toArray(Panel[]::new);
    }

    private static Panel spiral(String caption, String preset, String quick) {
        return Panel.of(caption, "fenton-karma --preset " + preset).quick(quick);
    }

    private static Panel tipPath(char letter, String caption, String quick) {
        return spiral(caption, "fig12" + letter, quick)
                .with("--measure tips --measure-from 1000 --measure-every 2 --view tips");
    }

    /** The full form first lets the spiral settle for 300 ms. */
    private static Panel ovvr(int time) {
        return Panel.of("", "ovvr --preset fig15 --time " + (300 + time)).quick("--size 64x64 --time " + time);
    }

    /** The quick form is a heart too small for re-entry, just before and after the cut. */
    private static Panel heart(int time, int quickTime) {
        return Panel.of("", "rabbit-ventricles --preset fig16 --time " + time)
                .quick("--preset small --time " + quickTime);
    }
}
