package org.abubu.examples.cardiac;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abubu.CellPredicate;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/** Spiral waves in the heart tissue of fenton-karma.ode: Kaboudian, Cherry and Fenton 2019, Figs 12 to 14. */
public final class FentonKarma implements Scenario {
    private static final Model MODEL = Model.builder(Equations.resource(FentonKarma.class, "fenton-karma.ode"))
            .report(line -> {})
            .build();
    private static final Parameter TAU_D = MODEL.parameter("tau_d");
    static final Parameter S2 = Parameter.choice("s2", "cut", "quadrant", "none")
            .description("what breaks the first wave: the upper half put to rest, or the lower left quarter excited")
            .rebuilds();
    static final Parameter S2_TIME = Parameter.real("s2_time", 0)
            .range(0, 2000)
            .description("ms; 0 waits until the wave is about half way")
            .rebuilds();

    @Override
    public List<Parameter> parameters() {
        return MODEL.parametersWith(S2, S2_TIME);
    }

    @Override
    public List<Preset> presets() {
        Grid small = grid().withSize(256, 256);
        Stream<Preset> figures = Stream.of(
                preset("fig12a", 1, 4000).with(S2_TIME, 150).withGrid(small),
                preset("fig12b", 1, 4000).with(S2_TIME, 150).with(TAU_D, 0.40).withGrid(small),
                preset("fig12c", 1, 3000).with(S2_TIME, 300).with(TAU_D, 0.389),
                preset("fig12d", 1, 4000).with(S2_TIME, 300).with(TAU_D, 0.38),
                preset("fig12e", 10, 4000),
                preset("fig12f", 2, 3000),
                preset("fig13a", 4, 4000),
                preset("fig13b", 5, 4000),
                preset("fig13c", 9, 4000),
                preset("fig14a", 1, 2000).with(S2_TIME, 150).withGrid(small),
                preset("fig14b", 3, 3000));
        return Stream.concat(IntStream.rangeClosed(1, 10).mapToObj(set -> preset("set" + set, set, 0)), figures)
                .toList();
    }

    /** Joins a set of the model file to the S2 that suits it. A duration of 0 means 1000 ms past the time of S2. */
    private static Preset preset(String name, int set, double duration) {
        int time = List.of(0, 360, 480, 560, 620, 0, 0, 0, 340, 300).get(set - 1);
        Preset preset =
                Preset.named(name).with(S2, time > 0 ? "quadrant" : "cut").with(S2_TIME, time);
        for (var value : MODEL.presets().get(set - 1).values().entrySet()) {
            preset = preset.with(MODEL.parameter(value.getKey()), value.getValue());
        }
        return preset.withDuration(duration > 0 ? duration : time + 1000);
    }

    @Override
    public Grid grid() {
        return Grid.of(512, 512).withSpacing(18.0 / 512).withStencil(Grid.Stencil.NINE_POINT);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        MODEL.define(gpu, sim);
        startSpiral(sim);
    }

    /** A plane wave starts at the left edge, and S2 breaks it. The estimated speed is within 20% for all sets. */
    static void startSpiral(Simulation.Builder sim) {
        Simulation run = sim.simulation();
        Grid grid = sim.grid();
        Field u = run.field("u");
        sim.units("ms", "cm").levels("u", 0.5, 0.1).duration(1000);
        sim.onPointer(p -> u.paint(p.x(), p.y(), p.z(), 0.03, 1));
        int excited = grid.firstIndex(0) + (grid.dimensions() == 1 ? Math.max(10, grid.width() / 20) : 10);
        sim.init(() -> u.fill(grid.cells() == 1 ? 0.3 : 1, (x, y) -> x < excited));
        double speed = 0.6 * Math.sqrt(run.get(MODEL.parameter("D")) / run.get(TAU_D));
        double time = run.get(S2_TIME) > 0 ? run.get(S2_TIME) : grid.length() / (2 * speed);
        String s2 = grid.height() > 1 && Double.isFinite(time) ? run.text(S2) : "none";
        if (s2.equals("quadrant")) {
            sim.at(time, () -> u.fill(1, (x, y) -> x < grid.width() / 2 && y < grid.height() / 2));
        } else if (s2.equals("cut")) {
            CellPredicate upper = (x, y) -> y >= grid.height() / 2;
            sim.at(time, () -> u.fill(0, upper));
            List.of("v", "w").forEach(gate -> sim.at(time, () -> run.field(gate).fill(1, upper)));
        }
    }

    public static void main(String[] args) throws IOException {
        Runner.run("fenton-karma", new FentonKarma(), args);
    }
}
