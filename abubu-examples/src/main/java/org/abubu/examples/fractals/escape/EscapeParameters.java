package org.abubu.examples.fractals.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.sim.Parameter;
import org.abubu.view.Colormap;

/** The parameters that every escape-time example has, with one example's defaults. */
public final class EscapeParameters {
    /** The ways to shade a sample, in the order in which escape-shades.glsl numbers them. */
    static final List<String> COLORINGS = List.of("continuous", "paper", "bands", "class");

    static final Parameter SUPERSAMPLE = Parameter.integer("supersample", 1)
            .range(1, 4)
            .rebuilds()
            .description("the picture's samples along each side of a pixel")
            .group("Picture");
    static final Parameter PALETTE = Parameter.choice(
                    "palette",
                    Stream.concat(Stream.of("rainbow"), Colormap.names().stream())
                            .distinct()
                            .toArray(String[]::new))
            .group("Picture");
    public static final Parameter PERIOD = Parameter.real("period", 30)
            .range(1, 100_000)
            .description("the count at which the palette first reaches its end")
            .group("Picture");
    static final Parameter PHASE = Parameter.real("phase", 0)
            .range(0, 1)
            .description("the palette's shift, in cycles")
            .group("Picture");
    static final Parameter CYCLE = Parameter.real("cycle", 0)
            .range(-2, 2)
            .description("cycles of the palette per second")
            .group("Picture");

    /** Counts are stored as floats, which hold whole numbers exactly up to 2^24. */
    private static final int MAX_ITERATIONS = 10_000_000;

    final Viewport view;
    public final Parameter radius;
    public final Parameter iterations;
    final Parameter coloring;
    final boolean hasClasses;

    /** With {@code hasClasses}, z escapes from a square, and the picture can show whether Re z or Im z left it. */
    public EscapeParameters(Viewport view, double radius, int iterations, boolean hasClasses) {
        this.view = view;
        this.hasClasses = hasClasses;
        this.radius = Parameter.real("radius", radius)
                .range(1.01, 1e15)
                .resets()
                .description(
                        hasClasses ? "z escapes when |Re z| or |Im z| exceeds this" : "z escapes when |z| exceeds this")
                .group("Iteration");
        this.iterations = Parameter.integer("iterations", iterations)
                .range(1, MAX_ITERATIONS)
                .resets()
                .description("a pixel that has not escaped by then is inside")
                .group("Iteration");
        Parameter choice = hasClasses
                ? Parameter.choice("coloring", "class", "continuous", "paper", "bands")
                : Parameter.choice("coloring", "continuous", "paper", "bands");
        coloring = choice.resets().description("what the palette shows").group("Picture");
    }

    /** Returns an example's own parameters, and then the shared ones. */
    public List<Parameter> after(Parameter... own) {
        List<Parameter> all = new ArrayList<>(List.of(own));
        all.addAll(view.parameters());
        all.addAll(List.of(radius, iterations, coloring, SUPERSAMPLE, PALETTE, PERIOD, PHASE, CYCLE));
        return all;
    }
}
