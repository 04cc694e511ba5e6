package org.abubu.examples.fractals;

import static org.abubu.examples.fractals.ifs.IfsRenderer.ALGORITHM;
import static org.abubu.examples.fractals.ifs.IfsRenderer.FILLED;
import static org.abubu.examples.fractals.ifs.IfsRenderer.ITERATIONS;
import static org.abubu.examples.fractals.ifs.IfsRenderer.POINTS;
import static org.abubu.examples.fractals.ifs.IfsRenderer.TARGET;
import static org.abubu.examples.fractals.ifs.IfsRenderer.VIEW;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.fractals.ifs.IfsRenderer;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * Iterated function systems: Barnsley, Massopust, Strickland and Sloan 1987. Contractions Wᵢ have one attractor,
 * A = ∪ Wᵢ(A). In the plane, W(x, y) = (ax + by + e, cx + dy + f), and a row of {@code maps} is a b c d e f p.
 */
public final class Ifs implements Scenario {
    // The two ferns have the coefficients of Fractint's IFS file.
    private static final String FERN =
            "0 0 0 .16 0 0 .01; .85 .04 -.04 .85 0 1.6 .85; .2 -.26 .23 .22 0 1.6 .07; -.15 .28 .26 .24 0 .44 .07";
    private static final String FERN_3D = "0 0 0 0 .18 0 0 0 0 0 0 0 .01; .85 0 0 0 .85 .1 0 -.1 .85 0 1.6 0 .85; "
            + ".2 -.2 0 .2 .2 0 0 0 .3 0 .8 0 .07; -.2 .2 0 .2 .2 0 0 0 .3 0 .8 0 .07";

    private static final Parameter MAPS = Parameter.text("maps", FERN)
            .resets()
            .description("for each map: its matrix by rows, shift and probability");

    public static void main(String[] args) throws IOException {
        Runner.run("ifs", new Ifs(), args);
    }

    @Override
    public List<Parameter> parameters() {
        return IfsRenderer.parameters(MAPS);
    }

    @Override
    public List<Preset> presets() {
        String tree = "0 0 0 .5 0 0 .1; .42 -.3 .3 .42 0 .5 .45; .42 .3 -.3 .42 0 .5 .45";
        List<Preset> presets = new ArrayList<>(List.of(
                Preset.named("fern"),
                system("two-map", ".2 .3 -.1 .5 -.1 18 .39; .1 .5 .7 .1 -1.4 109 .61"),
                system("tree", tree),
                system("sierpinski", ".5 0 0 .5 0 0 .3333; .5 0 0 .5 .5 0 .3333; .5 0 0 .5 0 .5 .3333"),
                system("fern-3d", FERN_3D),
                system("simplex-4d", simplex()),
                Preset.named("fig4").with(POINTS, 5000)));
        // Figs 5 to 14 show a square turning into the fern, after these numbers of steps.
        int figure = 5;
        for (int steps : new int[] {0, 1, 2, 3, 4, 7, 10, 15, 20, 30}) {
            presets.add(VIEW.at(Preset.named("fig" + figure++), -0.003, 4.997, 11)
                    .with(ALGORITHM, "set")
                    .with(ITERATIONS, steps)
                    .withGrid(Grid.of(1000, 1000)));
        }
        presets.add(tent("collage", ".4"));
        presets.add(tent("collage-closer", ".2"));
        presets.add(tent("collage-closest", ".1"));
        presets.add(system("collage-tree", tree)
                .with(ALGORITHM, "collage")
                .with(TARGET, "0 0; 0 .5; -.4 .75; -.25 .97; .25 .97; .4 .75; 0 .5")
                .with(FILLED, true));
        return presets;
    }

    private static Preset system(String name, String maps) {
        return Preset.named(name).with(MAPS, maps);
    }

    /** Returns five maps, which each move a point halfway to the origin or to one of the four unit vectors. */
    private static String simplex() {
        return Stream.of("0 0 0 0", ".5 0 0 0", "0 .5 0 0", "0 0 .5 0", "0 0 0 .5")
                .map(shift -> ".5 0 0 0 0 .5 0 0 0 0 .5 0 0 0 0 .5 " + shift + " .2")
                .collect(Collectors.joining("; "));
    }

    /** Makes two maps that bend a segment into a tent of height h, which is then the collage's error. */
    private static Preset tent(String name, String h) {
        return system(name, ".5 -h h .5 0 0 .5; .5 h -h .5 .5 h .5".replace("h", h))
                .with(ALGORITHM, "collage")
                .with(TARGET, "0 0; 1 0");
    }

    @Override
    public Grid grid() {
        return Grid.of(700, 700);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        new IfsRenderer(gpu, sim, MAPS).define(sim);
    }
}
