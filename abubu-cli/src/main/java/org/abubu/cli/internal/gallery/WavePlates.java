package org.abubu.cli.internal.gallery;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The waves and patterns of Kaboudian, Cherry and Fenton 2019: Figs 7 to 16, and Eq 8. */
final class WavePlates {
    /** The whole sheet with cells twice as wide. Waves are slower there, so the second stimulus must come later. */
    private static final String COARSE = "--size 256x256 --dx 0.07 --dt 0.2 --time 1800 --set s2_time=";

    /** The shape of set 1's tip path depends on dx, so these runs keep dx and shrink the sheet. */
    private static final String SMALL = "--size 128x128 --set s2_time=70 --time ";

    private WavePlates() {}

    static List<Plate> all() {
        return List.of(
                fhnRing(),
                fkRing(),
                wave(),
                grayScott(),
                coats(),
                barkley(),
                tipPaths(),
                breakup(),
                middleRow(),
                afterdepolarizations(),
                ventricles());
    }

    /** Space-time pictures in the first row, and the signals of the same runs below. */
    private static List<Panel> rings(String runs, List<String> captions, String quick) {
        List<Panel> panels = new ArrayList<>();
        for (String view : List.of("space-time", "signals")) {
            for (int i = 0; i < captions.size(); i++) {
                panels.add(Panel.of(captions.get(i), runs + "abc".charAt(i) + " --view " + view)
                        .quick(quick));
            }
        }
        return panels;
    }

    private static Plate fhnRing() {
        return Plate.ofKaboudian(
                7,
                "A FitzHugh-Nagumo pulse on a ring. A lower threshold a makes it faster and wider.",
                3,
                rings("fhn-ring --preset fig7", List.of("a = 0.3", "a = 0.2", "a = 0.15"), "--time 3000 --dt 0.15"));
    }

    private static Plate fkRing() {
        return Plate.ofKaboudian(
                8,
                "A Fenton-Karma pulse on a ring. Beats are equal at 8 cm, alternate for some seconds at 7.5 cm, and"
                        + " keep alternating strongly at 6 cm.",
                3,
                rings("fk-ring --preset fig8", List.of("L = 8 cm", "L = 7.5 cm", "L = 6 cm"), "--time 4000"));
    }

    private static Plate wave() {
        List<Panel> panels = IntStream.of(20, 120, 240, 320, 450, 800)
                .mapToObj(time -> Panel.of("", "wave --preset fig9 --time " + time)
                        .quick("--size 128x128 --dx 4 --set sigma=2 --dt 0.4"))
                .toList();
        return Plate.ofKaboudian(
                9, "A bump spreads as a ring and reflects, and keeps the square's symmetry.", 3, panels);
    }

    private static Plate grayScott() {
        List<Panel> panels = Stream.of(
                        "alpha-waves", "beta-waves", "gamma-waves", "turing-dots", "attracting-spirals", "soap-bubbles")
                .map(name -> Panel.of(name.replace('-', ' '), "gray-scott --preset " + name)
                        .quick("--size 128x128 --time 3000"))
                .toList();
        return Plate.ofKaboudian(10, "Six patterns of the Gray-Scott reaction.", 3, panels);
    }

    private static Plate coats() {
        List<Panel> panels = Stream.of("spots", "stripes", "leopard", "jaguar")
                .map(name -> Panel.of(name, "liu-liaw-maini --preset " + name).quick("--size 64x64"))
                .toList();
        return new Plate(
                "coats",
                "Kaboudian, Cherry and Fenton 2019, Eq 8",
                "The Liu-Liaw-Maini model. A second stage opens the spots into broken rings.",
                2,
                panels);
    }

    private static Plate barkley() {
        List<String> values = List.of("0.5", "0.8", "1.0", "1.2");
        List<Panel> panels = IntStream.range(0, values.size())
                .mapToObj(i -> Panel.of("a = " + values.get(i), "barkley --preset fig11" + "abcd".charAt(i))
                        .quick("--size 128x128 --time 20 --dt 0.008"))
                .toList();
        return Plate.ofKaboudian(11, "A Barkley spiral, whose excited band widens as a rises.", 2, panels);
    }

    private static Plate tipPaths() {
        return Plate.ofKaboudian(
                12,
                "The paths of a Fenton-Karma spiral's tip, once it has settled.",
                3,
                List.of(
                        tipPath('a', "set 1, τ_{d} = 0.42").quick(SMALL + 1400),
                        tipPath('b', "set 1, τ_{d} = 0.40").quick("--size 160x160 --set s2_time=115 --time 2400"),
                        tipPath('c', "set 1, τ_{d} = 0.389").quick("--size 192x192 --set s2_time=110 --time 1600"),
                        tipPath('d', "set 1, τ_{d} = 0.38").quick("--size 192x192 --set s2_time=110 --time 2000"),
                        tipPath('e', "set 10").quick("--size 256x256 --set s2_time=215 --measure-from 450 --time 1100"),
                        tipPath('f', "set 2").quick(COARSE + 410)));
    }

    private static Panel tipPath(char letter, String caption) {
        return Panel.of(
                caption,
                "fenton-karma --preset fig12" + letter + " --measure tips --measure-from 1000 --measure-every 2"
                        + " --view tips");
    }

    private static Plate breakup() {
        return Plate.ofKaboudian(
                13,
                "Three ways in which a Fenton-Karma spiral breaks up.",
                3,
                List.of(
                        Panel.of("set 4", "fenton-karma --preset fig13a")
                                .quick("--size 256x256 --dx 0.045 --dt 0.2 --set s2_time=440 --time 1800"),
                        Panel.of("set 5", "fenton-karma --preset fig13b").quick(COARSE + 665),
                        Panel.of("set 9", "fenton-karma --preset fig13c")
                                .quick("--size 256x256 --dt 0.2 --set s2_time=230 --time 1200")));
    }

    private static Plate middleRow() {
        String steady = "fenton-karma --preset fig14a";
        String broken = "fenton-karma --preset fig14b";
        return Plate.ofKaboudian(
                14,
                "The sheet, and its middle row against time. One spiral sends even bands to both sides; after breakup"
                        + " they start anywhere, end early and vary in width.",
                2,
                List.of(
                        Panel.of("set 1", steady).quick(SMALL + 1000),
                        Panel.of("set 1", steady + " --view space-time").quick(SMALL + 1000),
                        Panel.of("set 3", broken).quick(COARSE + 515),
                        Panel.of("set 3", broken + " --view space-time").quick(COARSE + 515)));
    }

    private static Plate afterdepolarizations() {
        List<Panel> frames = IntStream.range(0, 6)
                .map(frame -> 300 + 32 * frame)
                .mapToObj(time ->
                        Panel.of("", "ovvr --preset fig15 --time " + time).quick("--size 64x64 --time " + (time - 300)))
                .toList();
        return Plate.ofKaboudian(
                15,
                "An OVVR spiral over 160 ms, disturbed by early afterdepolarizations. The 55% block is of the rapid"
                        + " potassium current. A block of the calcium current, as the paper prints, gives none.",
                3,
                frames);
    }

    private static Plate ventricles() {
        return Plate.ofKaboudian(
                16,
                "Scroll waves of the Gray-Pathmanathan model at two moments, on the surface and seen through. These"
                        + " ventricles are idealised; --geometry runs the same preset in a measured heart.",
                2,
                List.of(
                        heart(300, 30, ""),
                        heart(300, 30, " --view volume"),
                        heart(400, 60, ""),
                        heart(400, 60, " --view volume")));
    }

    /** The quick form is a heart too small for re-entry, just before and after the cut. */
    private static Panel heart(int time, int quickTime, String view) {
        return Panel.of("", "rabbit-ventricles --preset fig16 --time " + time + view)
                .quick("--preset small --time " + quickTime);
    }
}
