package org.abubu.examples.cardiac;

import static org.abubu.examples.cardiac.FentonKarmaSets.D;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.CellPredicate;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.internal.Code;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** Spiral waves in the three-variable model of Fenton and Karma: Kaboudian, Cherry and Fenton 2019, Figs 12 to 14. */
public final class FentonKarma implements Scenario {
    private static final List<Parameter> MODEL = FentonKarmaSets.parameters(1);
    private static final Parameter TAU_D = FentonKarmaSets.tauD();
    private static final Parameter S2 = Parameter.choice("s2", "cut", "quadrant", "none")
            .description("what breaks the first wave: the upper half put to rest, or the lower left quarter excited")
            .rebuilds();
    private static final Parameter S2_TIME = Parameter.real("s2_time", 0)
            .range(0, 2000)
            .description("ms; 0 waits until the wave is about half way")
            .rebuilds();
    private static final Parameter ACROSS = Parameter.real("across", 1)
            .range(0, 1)
            .description("the share of D that holds across the fibres")
            .rebuilds();

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(S2, S2_TIME, ACROSS, Code.CODE), MODEL.stream())
                .toList();
    }

    @Override
    public List<Preset> presets() {
        Grid small = grid().withSize(256, 256);
        return List.of(
                cut("set1", 1, 0),
                quadrant("set2", 2, 360),
                quadrant("set3", 3, 480),
                quadrant("set4", 4, 560),
                quadrant("set5", 5, 620),
                cut("set6", 6, 0),
                cut("set7", 7, 0),
                cut("set8", 8, 0),
                quadrant("set9", 9, 340),
                quadrant("set10", 10, 300),
                cut("fig12a", 1, 150).withGrid(small).withDuration(4000),
                cut("fig12b", 1, 150).with(TAU_D, 0.40).withGrid(small).withDuration(4000),
                cut("fig12c", 1, 300).with(TAU_D, 0.389).withDuration(3000),
                cut("fig12d", 1, 300).with(TAU_D, 0.38).withDuration(4000),
                quadrant("fig12e", 10, 300).withDuration(4000),
                quadrant("fig12f", 2, 360).withDuration(3000),
                quadrant("fig13a", 4, 560).withDuration(4000),
                quadrant("fig13b", 5, 620).withDuration(4000),
                quadrant("fig13c", 9, 340).withDuration(4000),
                cut("fig14a", 1, 150).withGrid(small).withDuration(2000),
                quadrant("fig14b", 3, 480).withDuration(3000));
    }

    private static Preset cut(String name, int set, double time) {
        return FentonKarmaSets.preset(name, set).with(S2, "cut").with(S2_TIME, time);
    }

    private static Preset quadrant(String name, int set, double time) {
        return cut(name, set, time).with(S2, "quadrant").withDuration(time + 1000);
    }

    @Override
    public Grid grid() {
        return Grid.of(512, 512).withSpacing(18.0 / 512).withStencil(Grid.Stencil.NINE_POINT);
    }

    /** A mask from a file may leave the left of its box empty. */
    private static int firstColumn(Grid grid) {
        return IntStream.range(0, grid.width())
                .filter(x -> IntStream.range(0, grid.height() * grid.depth())
                        .anyMatch(row -> grid.contains(x, row % grid.height(), row / grid.height())))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        if (Code.isCompiled(sim) && run.get(ACROSS) == 1) {
            Code.compile(FentonKarma.class, "fenton-karma.ode", gpu, sim);
        } else {
            FentonKarmaShader.define(gpu, sim, run.get(ACROSS));
            sim.timeStep(0.1);
        }
        Field u = run.field("u");
        sim.name("fenton-karma")
                .units("ms", "cm")
                .levels("u", 0.5, 0.1)
                .onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.03, 1));
        int excited = firstColumn(grid) + (grid.dimensions() == 1 ? Math.max(10, grid.width() / 20) : 10);
        sim.duration(1000).init(() -> u.fill(grid.cells() == 1 ? 0.3 : 1, (x, y) -> x < excited));

        double speed = 0.6 * Math.sqrt(run.get(D) / run.get(TAU_D)); // Within a fifth for all ten sets.
        double time = run.get(S2_TIME) > 0 ? run.get(S2_TIME) : grid.width() * grid.spacing() / (2 * speed);
        if (grid.height() == 1 || !Double.isFinite(time)) {
            return;
        }
        CellPredicate upper = (x, y) -> y >= grid.height() / 2;
        if (run.text(S2).equals("quadrant")) {
            sim.at(time, () -> u.fill(1, (x, y) -> x < grid.width() / 2 && !upper.test(x, y)));
        } else if (run.text(S2).equals("cut")) {
            sim.at(time, () -> {
                u.fill(0, upper);
                run.field("v").fill(1, upper);
                run.field("w").fill(1, upper);
            });
        }
    }
}
