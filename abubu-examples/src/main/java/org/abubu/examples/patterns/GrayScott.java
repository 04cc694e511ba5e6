package org.abubu.examples.patterns;

import java.io.IOException;
import java.util.List;
import org.abubu.CellPredicate;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.examples.internal.Code;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** The Gray-Scott reaction, with the six patterns of Kaboudian, Cherry and Fenton 2019, Fig 10. */
public final class GrayScott implements Scenario {
    private static final Parameter FEED = Parameter.real("feed", 0.035).range(0, 0.2);
    private static final Parameter KILL = Parameter.real("kill", 0.06).range(0, 0.1);
    private static final Parameter DU = Parameter.real("Du", 0.2097).range(0, 1);
    private static final Parameter DV = Parameter.real("Dv", 0.105).range(0, 1);
    private static final Parameter START =
            Parameter.choice("start", "seeds", "front", "patches").resets();

    /** The side of the blocks that the starts are made of, in cells. */
    private static final int BLOCK = 8;

    @Override
    public List<Parameter> parameters() {
        return List.of(FEED, KILL, DU, DV, START, Code.CODE);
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
        if (Code.isCompiled(sim)) {
            Code.compile(GrayScott.class, "gray-scott.ode", gpu, sim);
        } else {
            handWritten(gpu, sim);
        }
        Simulation run = sim.simulation();
        Field v = run.field("v");
        sim.name("gray-scott")
                .init(() -> start(run, run.field("u"), v))
                .duration(10_000)
                .onPointer(p -> v.paint(p.x(), p.y(), p.z(), 0.02, 0.5));
    }

    private static void handWritten(Gpu gpu, Simulation.Builder sim) {
        Simulation run = sim.simulation();
        PingPong uv = PingPong.of(Float32Texture.create(gpu, sim.grid(), 2));
        Solver step = Solver.builder(gpu, Shader.resource(GrayScott.class, "gray-scott.frag"))
                .target("next", uv)
                .build()
                .set("uv", uv);
        List.of(FEED, KILL, DU, DV).forEach(parameter -> sim.bind(parameter, step));
        sim.state("uv", uv)
                .field("v", uv.field(Channel.G), 0, 0.5)
                .field("u", uv.field(Channel.R), 0, 1)
                .diffusion(() -> Math.max(run.get(DU), run.get(DV)))
                .rest(() -> uv.clear(1, 0, 0, 0))
                .step(n -> step.render())
                .timeStep(1);
    }

    /** A plain square dies out for some rates. Starving one side of each seed makes it travel. */
    private static void start(Simulation run, Field u, Field v) {
        int width = run.grid().width();
        int height = run.grid().height();
        if (run.text(START).equals("patches")) {
            CellPredicate patch = blocks(run, 0.5);
            u.fill(0.35, patch);
            v.fill(0.5, patch);
            return;
        }
        boolean front = run.text(START).equals("front");
        CellPredicate seed = front
                ? (x, y) -> x >= width / 2 && x < width / 2 + BLOCK && y >= height / 4 && y < height - height / 4
                : blocks(run, 0.02);
        u.fill(0, (x, y) -> seed.test((x + BLOCK) % width, y) || (front && seed.test(x + 2 * BLOCK, y)));
        u.fill(0.5, seed);
        v.fill(0.25, seed);
    }

    /** A random share of the blocks, and at least one. */
    private static CellPredicate blocks(Simulation run, double share) {
        int across = (run.grid().width() + BLOCK - 1) / BLOCK;
        int up = (run.grid().height() + BLOCK - 1) / BLOCK;
        long seed = run.seed();
        double least = 1;
        for (int block = 0; block < across * up; block++) {
            least = Math.min(least, Noise.h(block % across, block / across, seed, across, up));
        }
        double level = Math.max(share, Math.nextUp(least));
        return (x, y) -> Noise.h(x / BLOCK, y / BLOCK, seed, across, up) < level;
    }
}
