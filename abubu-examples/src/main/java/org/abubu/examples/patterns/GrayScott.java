package org.abubu.examples.patterns;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.abubu.CellPredicate;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.Runner;
import org.abubu.sim.CellNoise;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** The Gray-Scott reaction of gray-scott.ode, with the six patterns of Kaboudian, Cherry and Fenton 2019, Fig 10. */
public final class GrayScott implements Scenario {
    private static final Model MODEL = Model.builder(Equations.resource(GrayScott.class, "gray-scott.ode"))
            .report(line -> {})
            .build();
    static final Parameter FEED = MODEL.parameter("feed").range(0, 0.2);
    static final Parameter KILL = MODEL.parameter("kill").range(0, 0.1);
    static final Parameter DU = MODEL.parameter("Du").range(0, 1);
    static final Parameter DV = MODEL.parameter("Dv").range(0, 1);
    private static final Parameter START =
            Parameter.choice("start", "seeds", "front", "patches").resets();

    @Override
    public List<Parameter> parameters() {
        return MODEL.parametersWith(FEED, KILL, DU, DV, START);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                preset("alpha-waves", 0.01, 0.047).with(DU, 0.21).with(DV, 0.11),
                preset("beta-waves", 0.014, 0.039),
                preset("gamma-waves", 0.022, 0.051),
                preset("turing-dots", 0.03, 0.055),
                preset("attracting-spirals", 0.01, 0.041).with(START, "front"),
                preset("soap-bubbles", 0.09, 0.059).with(START, "patches"));
    }

    private static Preset preset(String name, double feed, double kill) {
        return Preset.named(name).with(FEED, feed).with(KILL, kill);
    }

    @Override
    public Grid grid() {
        return Grid.of(256, 256).withBoundary(Grid.Boundary.PERIODIC);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        MODEL.define(gpu, sim);
        Simulation run = sim.simulation();
        Field v = run.field("v");
        sim.init(() -> start(run, run.field("u"), v))
                .duration(10_000)
                .onPointer(p -> v.paint(p.x(), p.y(), p.z(), 0.02, 0.5));
    }

    /** Seeds the sheet with blocks of 8 × 8 cells. A plain block may die out, so u is removed on its left. */
    static void start(Simulation run, Field u, Field v) {
        int width = run.grid().width();
        int height = run.grid().height();
        boolean front = run.text(START).equals("front");
        boolean patches = run.text(START).equals("patches");
        CellPredicate seed = front
                ? (x, y) -> x >= width / 2 && x < width / 2 + 8 && y >= height / 4 && y < height - height / 4
                : randomBlocks(run.seed(), (width + 7) / 8, (height + 7) / 8, patches ? 0.5 : 0.02);
        u.fill(0, (x, y) -> !patches && (seed.test((x + 8) % width, y) || (front && seed.test(x + 16, y))));
        u.fill(patches ? 0.35 : 0.5, seed);
        v.fill(patches ? 0.5 : 0.25, seed);
    }

    /** Chooses a share of the blocks, and at least one. */
    private static CellPredicate randomBlocks(long seed, int across, int up, double share) {
        CellNoise noise = CellNoise.of(seed, across, up);
        double least = IntStream.range(0, across * up)
                .mapToDouble(i -> noise.at(i % across, i / across))
                .min()
                .orElseThrow();
        return (x, y) -> noise.at(x / 8, y / 8) < Math.max(share, Math.nextUp(least));
    }

    public static void main(String[] args) throws IOException {
        Runner.run("gray-scott", new GrayScott(), args);
    }
}
