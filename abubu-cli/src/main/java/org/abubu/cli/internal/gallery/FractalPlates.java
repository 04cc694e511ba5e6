package org.abubu.cli.internal.gallery;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fractals: Figs 1 to 6 of Kaboudian, Cherry and Fenton 2019, and those of Nicolai, Castellanos and Barnsley. */
final class FractalPlates {
    private static final String BARNSLEY = "Barnsley, Massopust, Strickland and Sloan 1987";
    private static final String SUPERSAMPLED = " --plain --set supersample=2";
    private static final String SMALL = "--size 160x160 --set supersample=1";

    private FractalPlates() {}

    static List<Plate> escapeTime() {
        return List.of(
                Plate.ofKaboudian(
                        1,
                        "The Mandelbrot set, two small copies on the real axis, and three of its branches.",
                        3,
                        lettered(
                                "mandelbrot",
                                1,
                                "whole set",
                                "copy",
                                "smaller copy",
                                "seahorses",
                                "filament",
                                "elephants")),
                Plate.ofKaboudian(
                        3,
                        "Julia sets of z² + c, for c = r·exp(iα).",
                        3,
                        lettered(
                                "julia",
                                3,
                                "r = 1.36, α = π",
                                "r = 0.28, α = 0.03",
                                "r = 0.869, α = 2.554",
                                "r = 0.773, α = 2.647",
                                "r = 0.77, α = 3.02",
                                "r = 0.75, α = 1.87")),
                Plate.ofKaboudian(
                        4,
                        "Julia sets of zⁿ + c have n-fold symmetry. The last three are zooms into n = 15.",
                        4,
                        lettered(
                                "julia",
                                4,
                                "n = 2",
                                "n = 3",
                                "n = 4",
                                "n = 5",
                                "n = 10",
                                "n = 13",
                                "n = 16",
                                "n = 19",
                                "n = 15",
                                "a bud",
                                "its stalk",
                                "a neighbour")),
                Plate.ofKaboudian(
                        5,
                        "Biomorphs, coloured by whether the real part escapes, the imaginary part, or both.",
                        4,
                        lettered(
                                "biomorph",
                                5,
                                "z^z",
                                "z^z + 0.00972 + 0.00118i",
                                "z^z + 0.011 + 0.00114i",
                                "sinh z + z^z + c",
                                "z³",
                                "z³ + 0.4",
                                "z³ + 0.4 + 0.0034i",
                                "sinh z + c",
                                "z⁴ + z^z + c",
                                "z⁴ − 2 exp z + z^z + c",
                                "exp z",
                                "exp z + c")),
                Plate.ofKaboudian(
                        6,
                        "A spiral of Fig 5H winds further in with more iterations.",
                        2,
                        lettered("biomorph", 6, "300 iterations", "1000 iterations")));
    }

    static List<Plate> zoomsAndFormulas() {
        return List.of(
                new Plate(
                        "deep-zoom",
                        "Beyond Kaboudian, Cherry and Fenton 2019, Fig 1",
                        "The Mandelbrot set far below the widths that float32 can resolve.",
                        3,
                        List.of(
                                deep("width 1e-12", "deep-seahorse"),
                                deep("width 1e-30", "deep-spiral"),
                                deep("width 5e-100", "deep-copy"))),
                new Plate(
                        "formulas",
                        "After Nicolai, Generalized Realtime Julia Set Fractals Using WebGL and Computer Algebra",
                        "Julia sets of typed formulas.",
                        3,
                        List.of(
                                supersampled("z² + c", "formula --preset quadratic"),
                                supersampled("z² − 1", "formula --preset basilica"),
                                supersampled("z^2.5 + c", "formula --preset fractional"),
                                supersampled("c sin z", "formula --preset sine"),
                                supersampled("z² + c/z²", "formula --preset carpet"),
                                supersampled("(z − c)^(1/p), p = 0.5", "formula --preset inverse"))));
    }

    static List<Plate> flamesAndSystems() {
        int[] steps = {0, 1, 2, 3, 4, 7, 10, 15, 20, 30};
        return List.of(
                new Plate(
                        "flames",
                        "After Castellanos, Chaos Dancers",
                        "Linear equations give Sierpinski's triangle. With variations they give a flame, here as one"
                                + " blended frame and as a log-density still.",
                        3,
                        presets("flame", " --plain", "--size 200x200", "sierpinski", "bubbles", "bubbles-still")),
                new Plate(
                        "attractors",
                        "After " + BARNSLEY,
                        "Attractors by random iteration, in 2, 3 and 4 dimensions. Few points give a partial picture.",
                        3,
                        presets(
                                "ifs",
                                " --plain",
                                "--size 300x300",
                                "two-map",
                                "tree",
                                "fern",
                                "fig4",
                                "fern-3d",
                                "simplex-4d")),
                new Plate(
                        "set-iteration",
                        BARNSLEY + ", Figs 5 to 14",
                        "A square turns into the fern when the four maps are applied to it again and again.",
                        5,
                        IntStream.range(0, steps.length)
                                .mapToObj(i -> Panel.of("step " + steps[i], "ifs --plain --preset fig" + (5 + i))
                                        .quick("--size 300x300"))
                                .toList()),
                new Plate(
                        "collages",
                        "After " + BARNSLEY + ", Figs 15 to 19",
                        "The closer the images W(L) lie to a target L, the closer the attractor A does.",
                        2,
                        presets(
                                "ifs",
                                "",
                                "--set points=200000",
                                "collage",
                                "collage-closer",
                                "collage-closest",
                                "collage-tree")));
    }

    /** Makes the panels of one figure, whose presets are fig1a, fig1b and so on. */
    private static List<Panel> lettered(String example, int figure, String... captions) {
        return IntStream.range(0, captions.length)
                .mapToObj(i -> supersampled(captions[i], example + " --preset fig" + figure + (char) ('a' + i)))
                .toList();
    }

    private static Panel supersampled(String caption, String arguments) {
        return Panel.of(caption, arguments + SUPERSAMPLED).quick(SMALL);
    }

    private static Panel deep(String caption, String preset) {
        return Panel.of(caption, "mandelbrot --plain --preset " + preset).quick("--size 96x96");
    }

    private static List<Panel> presets(String example, String options, String quick, String... names) {
        return Arrays.stream(names)
                .map(name -> Panel.of(
                                name.equals("fig4") ? "5000 points" : name, example + " --preset " + name + options)
                        .quick(quick))
                .toList();
    }
}
