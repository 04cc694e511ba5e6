package org.abubu.examples.internal.fractals;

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
            .describe("the picture's samples along each side of a pixel")
            .inGroup("Picture");
    static final Parameter PALETTE = Parameter.choice(
                    "palette",
                    Stream.concat(Stream.of("rainbow"), Colormap.names().stream())
                            .distinct()
                            .toArray(String[]::new))
            .inGroup("Picture");
    static final Parameter PERIOD = Parameter.real("period", 30)
            .range(1, 100_000)
            .describe("the count at which the palette first reaches its end")
            .inGroup("Picture");
    static final Parameter PHASE = Parameter.real("phase", 0)
            .range(0, 1)
            .describe("the palette's shift, in cycles")
            .inGroup("Picture");
    static final Parameter CYCLE = Parameter.real("cycle", 0)
            .range(-2, 2)
            .describe("cycles of the palette a second")
            .inGroup("Picture");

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
                .describe(hasClasses ? "z escapes when |Re z| or |Im z| exceeds this" : "z escapes beyond this")
                .inGroup("Iteration");
        this.iterations = Parameter.integer("iterations", iterations)
                .range(1, MOST_ITERATIONS)
                .resets()
                .describe("a pixel that lasts this long is inside")
                .inGroup("Iteration");
        Parameter choice = hasClasses
                ? Parameter.choice("coloring", "class", "continuous", "paper", "bands")
                : Parameter.choice("coloring", "continuous", "paper", "bands");
        coloring = choice.resets().describe("what the palette shows").inGroup("Picture");
    }

    /** Returns an example's own parameters, and then the shared ones. */
    List<Parameter> after(Parameter... own) {
        List<Parameter> all = new ArrayList<>(List.of(own));
        all.addAll(view.parameters());
        all.addAll(List.of(radius, iterations, coloring, SUPERSAMPLE, PALETTE, PERIOD, PHASE, CYCLE));
        return all;
    }
}
