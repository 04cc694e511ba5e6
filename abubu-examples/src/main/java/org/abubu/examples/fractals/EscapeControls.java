package org.abubu.examples.fractals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.sim.Parameter;
import org.abubu.view.Colormap;

/** The parameters that the four escape-time examples share, with one example's defaults. */
final class EscapeControls {
    /** The ways to shade a sample, in the order of escape-shades.glsl. */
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
    static final Parameter PERIOD = Parameter.real("period", 30)
            .range(1, 100_000)
            .description("the count at which the palette first reaches its end")
            .group("Picture");
    static final Parameter PHASE = Parameter.real("phase", 0)
            .range(0, 1)
            .description("the palette's shift, in cycles")
            .group("Picture");
    static final Parameter CYCLE = Parameter.real("cycle", 0)
            .range(-2, 2)
            .description("cycles of the palette a second")
            .group("Picture");

    /** Counts are floats, which are whole up to 2^24. */
    private static final int MOST_ITERATIONS = 10_000_000;

    final Viewport view;
    final Parameter radius;
    final Parameter iterations;
    final Parameter coloring;
    final boolean hasClasses;

    EscapeControls(Viewport view, double radius, int iterations, boolean hasClasses) {
        this.view = view;
        this.hasClasses = hasClasses;
        this.radius = Parameter.real("radius", radius)
                .range(1.01, 1e15)
                .resets()
                .description(hasClasses ? "z escapes when |Re z| or |Im z| exceeds this" : "z escapes beyond this")
                .group("Iteration");
        this.iterations = Parameter.integer("iterations", iterations)
                .range(1, MOST_ITERATIONS)
                .resets()
                .description("a pixel that lasts this long is inside")
                .group("Iteration");
        Parameter choice = hasClasses
                ? Parameter.choice("coloring", "class", "continuous", "paper", "bands")
                : Parameter.choice("coloring", "continuous", "paper", "bands");
        coloring = choice.resets().description("what the palette shows").group("Picture");
    }

    /** Returns an example's own parameters, and then the shared ones. */
    List<Parameter> after(Parameter... own) {
        List<Parameter> all = new ArrayList<>(List.of(own));
        all.addAll(view.parameters());
        all.addAll(List.of(radius, iterations, coloring, SUPERSAMPLE, PALETTE, PERIOD, PHASE, CYCLE));
        return all;
    }
}
