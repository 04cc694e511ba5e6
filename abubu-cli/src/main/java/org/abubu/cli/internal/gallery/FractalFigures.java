package org.abubu.cli.internal.gallery;

import java.util.List;
import java.util.stream.IntStream;

/** The fractals: Figs 1 to 6 of Kaboudian, Cherry and Fenton 2019, and those of Nicolai, Castellanos and Barnsley. */
final class FractalFigures {
    private static final String BARNSLEY = "Barnsley, Massopust, Strickland and Sloan 1987";
    private static final String SUPERSAMPLED = " --plain --set supersample=2";
    private static final String SMALL = "--size 160x160 --set supersample=1";

    static final List<PaperFigure> ESCAPE_TIME = List.of(
            lettered(
                    1,
                    "mandelbrot",
                    3,
                    "The Mandelbrot set, two small copies on the real axis, and three of its branches.",
                    "whole set; copy; smaller copy; seahorses; filament; elephants"),
            lettered(
                    3,
                    "julia",
                    3,
                    "Julia sets of z² + c, for c = r·exp(iα).",
                    "r = 1.36, α = π; r = 0.28, α = 0.03; r = 0.869, α = 2.554; "
                            + "r = 0.773, α = 2.647; r = 0.77, α = 3.02; r = 0.75, α = 1.87"),
            lettered(
                    4,
                    "julia",
                    4,
                    "Julia sets of zⁿ + c have n-fold symmetry. The last three are zooms into n = 15.",
                    "n = 2; n = 3; n = 4; n = 5; n = 10; n = 13; n = 16; n = 19; n = 15; a bud; its stalk; a neighbour"),
            lettered(
                    5,
                    "biomorph",
                    4,
                    "Biomorphs, coloured by whether the real part escapes, the imaginary part, or both.",
                    "z^z; z^z + 0.00972 + 0.00118i; z^z + 0.011 + 0.00114i; sinh z + z^z + c; "
                            + "z³; z³ + 0.4; z³ + 0.4 + 0.0034i; sinh z + c; "
                            + "z⁴ + z^z + c; z⁴ − 2 exp z + z^z + c; exp z; exp z + c"),
            lettered(
                    6,
                    "biomorph",
                    2,
                    "A spiral of Fig 5H winds further in with more iterations.",
                    "300 iterations; 1000 iterations"),
            new PaperFigure(
                    "deep-zoom",
                    "Beyond Kaboudian, Cherry and Fenton 2019, Fig 1",
                    "The Mandelbrot set far below the widths that float32 can resolve.",
                    3,
                    deep("width 1e-12", "deep-seahorse"),
                    deep("width 1e-30", "deep-spiral"),
                    deep("width 5e-100", "deep-copy")),
            new PaperFigure(
                    "formulas",
                    "After Nicolai, Generalized Realtime Julia Set Fractals Using WebGL and Computer Algebra",
                    "Julia sets of typed formulas.",
                    3,
                    formula("z² + c", "quadratic"),
                    formula("z² − 1", "basilica"),
                    formula("z^2.5 + c", "fractional"),
                    formula("c sin z", "sine"),
                    formula("z² + c/z²", "carpet"),
                    formula("(z − c)^(1/p), p = 0.5", "inverse")));

    static final List<PaperFigure> PARTICLES = List.of(
            new PaperFigure(
                    "flames",
                    "After Castellanos, Chaos Dancers",
                    "Linear equations give Sierpinski's triangle. With variations they give a flame, here as one"
                            + " blended frame and as a log-density still.",
                    3,
                    Panel.presets("flame", " --plain", "--size 200x200", "sierpinski", "bubbles", "bubbles-still")),
            new PaperFigure(
                    "attractors",
                    "After " + BARNSLEY,
                    "Attractors by random iteration, in 2, 3 and 4 dimensions. Few points give a partial picture.",
                    3,
                    ifs("two-map", "two-map"),
                    ifs("tree", "tree"),
                    ifs("fern", "fern"),
                    ifs("5000 points", "fig4"),
                    ifs("fern-3d", "fern-3d"),
                    ifs("simplex-4d", "simplex-4d")),
            new PaperFigure(
                    "set-iteration",
                    BARNSLEY + ", Figs 5 to 14",
                    "A square turns into the fern when the four maps are applied to it again and again.",
                    5,
                    setIteration(0, 1, 2, 3, 4, 7, 10, 15, 20, 30)),
            new PaperFigure(
                    "collages",
                    "After " + BARNSLEY + ", Figs 15 to 19",
                    "The closer the images W(L) lie to a target L, the closer the attractor A does.",
                    2,
                    Panel.presets(
                            "ifs",
                            "",
                            "--set points=200000",
                            "collage",
                            "collage-closer",
                            "collage-closest",
                            "collage-tree")));

    private FractalFigures() {}

    /** Makes a figure whose presets are fig1a, fig1b and so on. Semicolons separate the captions. */
    private static PaperFigure lettered(int number, String example, int columns, String description, String captions) {
        List<String> each = List.of(captions.split("; ", -1));
        Panel[] panels = Panel.lettered(example + " --preset fig" + number, SUPERSAMPLED, SMALL, each);
        return PaperFigure.ofKaboudian(number, description, columns, panels);
    }

    private static Panel formula(String caption, String preset) {
        return Panel.of(caption, "formula --preset " + preset + SUPERSAMPLED).quick(SMALL);
    }

    private static Panel deep(String caption, String preset) {
        return Panel.of(caption, "mandelbrot --plain --preset " + preset).quick("--size 96x96");
    }

    private static Panel ifs(String caption, String preset) {
        return Panel.of(caption, "ifs --preset " + preset + " --plain").quick("--size 300x300");
    }

    private static Panel[] setIteration(int... steps) {
        return IntStream.range(0, steps.length)
                .mapToObj(i -> Panel.of("step " + steps[i], "ifs --plain --preset fig" + (5 + i))
                        .quick("--size 300x300"))
                .toArray(Panel[]::new);
    }
}
