package org.abubu.examples.fractals;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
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

    static final Parameter MAPS = Parameter.text("maps", FERN)
            .resets()
            .description("for each map: its matrix by rows, shift and probability");
    static final Parameter FILE =
            Parameter.text("file", "").resets().description("a Fractint .ifs file, in place of maps");
    static final Parameter SYSTEM =
            Parameter.text("system", "").resets().description("a name in that file; the first if empty");
    static final Parameter ALGORITHM =
            Parameter.choice("algorithm", "random", "set", "collage").resets();
    static final Parameter POINTS =
            Parameter.integer("points", 1_000_000).range(1, 2e9).resets().description("that random iteration plots");
    static final Parameter ITERATIONS =
            Parameter.integer("iterations", 100).range(0, 1000).resets().description("the most steps of set iteration");
    static final Parameter START =
            Parameter.choice("start", "corner", "full").resets().description("what set iteration starts from");
    static final Parameter TARGET =
            Parameter.text("target", "").resets().description("the corners of a collage's target, as x y; x y; ...");
    static final Parameter FILLED =
            Parameter.toggle("filled", false).resets().description("whether the target has an inside");
    static final List<Parameter> ANGLES =
            List.of(angle("yaw", 35), angle("pitch", 20), angle("xw", -20), angle("yw", -30), angle("zw", -10));
    static final Viewport VIEW = new Viewport(0, 0, 0);

    private static Parameter angle(String name, double degrees) {
        return Parameter.real(name, degrees)
                .range(-180, 180)
                .resets()
                .description("in degrees, for " + (name.length() == 2 ? "4D" : "3D and 4D"))
                .group("View");
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all =
                new ArrayList<>(List.of(MAPS, FILE, SYSTEM, ALGORITHM, POINTS, ITERATIONS, START, TARGET, FILLED));
        all.addAll(VIEW.parameters());
        all.addAll(ANGLES);
        return all;
    }

    @Override
    public List<Preset> presets() {
        String twoMaps = ".2 .3 -.1 .5 -.1 18 .39; .1 .5 .7 .1 -1.4 109 .61";
        String tree = "0 0 0 .5 0 0 .1; .42 -.3 .3 .42 0 .5 .45; .42 .3 -.3 .42 0 .5 .45";
        List<Preset> presets = new ArrayList<>(List.of(
                Preset.named("fern"),
                system("two-map", twoMaps),
                system("tree", tree),
                system("sierpinski", ".5 0 0 .5 0 0 .3333; .5 0 0 .5 .5 0 .3333; .5 0 0 .5 0 .5 .3333"),
                system("fern-3d", FERN_3D),
                system("simplex-4d", simplex()),
                Preset.named("fig4").with(POINTS, 5000)));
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

    /** Halfway to the origin, or to one of the four unit vectors. */
    private static String simplex() {
        return String.join(
                "; ",
                List.of("0 0 0 0", ".5 0 0 0", "0 .5 0 0", "0 0 .5 0", "0 0 0 .5").stream()
                        .map(shift -> ".5 0 0 0 0 .5 0 0 0 0 .5 0 0 0 0 .5 " + shift + " .2")
                        .toList());
    }

    /** Two maps that bend a segment into a tent of height h, which is then the collage's error. */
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
        new IfsRun(gpu, sim).define(sim);
    }
}
