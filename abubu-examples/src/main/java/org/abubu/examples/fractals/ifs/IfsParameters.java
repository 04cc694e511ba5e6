package org.abubu.examples.fractals.ifs;

import java.util.ArrayList;
import java.util.List;
import org.abubu.examples.fractals.common.Viewport;
import org.abubu.sim.Parameter;

/** The parameters that choose how a function system is loaded, iterated and viewed. */
public final class IfsParameters {
    static final Parameter FILE =
            Parameter.text("file", "").resets().description("a Fractint .ifs file, in place of maps");
    static final Parameter SYSTEM = Parameter.text("system", "")
            .resets()
            .description("the name of a system in the file; empty means the first");
    public static final Parameter ALGORITHM =
            Parameter.choice("algorithm", "random", "set", "collage").resets();
    public static final Parameter POINTS = Parameter.integer("points", 1_000_000)
            .range(1, 2e9)
            .resets()
            .description("how many points random iteration plots");
    public static final Parameter ITERATIONS =
            Parameter.integer("iterations", 100).range(0, 1000).resets().description("the most steps of set iteration");
    static final Parameter START =
            Parameter.choice("start", "corner", "full").resets().description("the set that set iteration starts from");
    public static final Parameter TARGET =
            Parameter.text("target", "").resets().description("the corners of a collage's target, as x y; x y; ...");
    public static final Parameter FILLED =
            Parameter.toggle("filled", false).resets().description("whether the target includes its inside");
    static final List<Parameter> ANGLES =
            List.of(angle("yaw", 35), angle("pitch", 20), angle("xw", -20), angle("yw", -30), angle("zw", -10));
    public static final Viewport VIEW = new Viewport(0, 0, 0);

    private IfsParameters() {}

    private static Parameter angle(String name, double degrees) {
        return Parameter.real(name, degrees)
                .range(-180, 180)
                .resets()
                .description("in degrees, for " + (name.length() == 2 ? "4D" : "3D and 4D"))
                .group("View");
    }

    /** Returns the example's own parameter for the maps, and then these. */
    public static List<Parameter> after(Parameter maps) {
        List<Parameter> all =
                new ArrayList<>(List.of(maps, FILE, SYSTEM, ALGORITHM, POINTS, ITERATIONS, START, TARGET, FILLED));
        all.addAll(VIEW.parameters());
        all.addAll(ANGLES);
        return all;
    }
}
