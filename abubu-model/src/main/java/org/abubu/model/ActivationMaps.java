package org.abubu.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.Texture;
import org.abubu.internal.spi.Core;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Maps of a wave's passage, computed on the device. Given to {@link Simulation#observe}, it publishes three fields, which
 * are NaN where nothing has been measured:
 *
 * <ul>
 *   <li>{@code activation}: the time of the first rise through the activation level. A cell that starts above it has 0.
 *   <li>{@code apd}: the time that the first whole beat spends above the recovery level.
 *   <li>{@code velocity}: the front's speed, 1 / |∇ activation|, in the scenario's units of length and time.
 * </ul>
 *
 * <p>It is an immutable description, and may serve several simulations.
 */
public final class ActivationMaps implements Observer {
    private static final double CELLS_PER_SKIPPED_STEP = 8192;

    private final String field;
    private final double @Nullable [] levels;
    private final double from;
    private final double interval;
    private final boolean latest;

    private ActivationMaps(String field, double @Nullable [] levels, double from, double interval, boolean latest) {
        this.field = field;
        this.levels = levels;
        this.from = from;
        this.interval = interval;
        this.latest = latest;
    }

    /** Returns maps of a field, at its {@linkplain Simulation#levels usual levels}. */
    public static ActivationMaps of(String field) {
        return new ActivationMaps(field, null, 0, 0, false);
    }

    /** Returns these maps with other levels. */
    public ActivationMaps levels(double activation, double recovery) {
        return new ActivationMaps(field, Measuring.checkedLevels(activation, recovery), from, interval, latest);
    }

    /** Returns these maps with all that happens before a time left out. */
    public ActivationMaps from(double time) {
        return new ActivationMaps(field, levels, Measuring.notNegative("the start", time), interval, latest);
    }

    /**
     * Returns these maps with another time between samples, rounded to whole steps. Crossings are interpolated between
     * samples. The default is each step, but up to ten steps for a simple model on a large sheet, and five in a volume.
     */
    public ActivationMaps every(double time) {
        return new ActivationMaps(field, levels, from, Measuring.positive("the interval", time), latest);
    }

    /** Returns maps of each cell's latest activation and latest whole beat, in place of its first. */
    public ActivationMaps latest() {
        return new ActivationMaps(field, levels, from, interval, true);
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        Gpu gpu = observation.gpu();
        Field source = sim.field(field);
        int usual = observation.isEnsemble() ? 1 : usualStride(source.grid(), sim.odesPerStep());
        long stride = interval > 0 ? Measuring.steps(sim, interval, 0) : usual;
        long firstStep = sim.stepAt(from);
        double dt = sim.timeStep();

        Grid grid = source.grid();
        boolean four = grid.dimensions() == 2;
        IntFunction<Float32Texture> texture =
                channels -> four ? Measuring.byFours(gpu, grid) : Float32Texture.create(gpu, grid, channels);
        List<PingPong> state = IntStream.range(0, four ? 4 : 1)
                .mapToObj(lane -> PingPong.of(texture.apply(4)))
                .toList();
        List<Float32Texture> results = List.of(texture.apply(1), texture.apply(1));
        List<Field> maps = results.stream()
                .map(result -> four ? Core.packedField(result, grid) : result.field(Channel.R))
                .toList();
        Shader shader = Measuring.shader("crossings.frag").define("FOUR", four ? 1 : 0);
        Solver sample = solver(observation, shader.define("MAPS", 0), state, state);
        Solver conclude = solver(observation, shader.define("MAPS", 1), state, results);
        for (int lane = 0; lane < state.size(); lane++) {
            observation.state("crossings" + lane, state.get(lane));
        }
        double[] lastSample = {-1}; // Its step, or -1 before the first.

        Runnable take = () -> {
            long step = sim.steps();
            if (lastSample[0] < 0 ? step >= firstStep : step >= lastSample[0] + stride) {
                sample.setConstant("start", lastSample[0] >= 0 ? 0 : step == 0 ? 2 : 1)
                        .set("times", lastSample[0] * dt, step * dt)
                        .render();
                lastSample[0] = (double) step;
            }
        };
        // The present values count as one more sample, so that a crossing in the last few steps is not missed.
        Runnable update = () -> conclude.set("start", lastSample[0] < 0 ? 1 : 0)
                .set("times", lastSample[0] * dt, sim.time())
                .render();
        Field activation = maps.get(0).computedBy(update);
        Float32Texture speeds = Float32Texture.create(gpu, source.grid(), 1);
        Solver differentiate = Solver.builder(gpu, Measuring.shader("velocity.frag"))
                .field("times", activation)
                .target("velocity", speeds)
                .build();
        String speedUnit = sim.lengthUnit().isEmpty() ? "" : sim.lengthUnit() + "/" + sim.timeUnit();
        observation
                .state("lastSample", lastSample)
                .publish("activation", activation, sim.timeUnit())
                .publish("apd", maps.get(1).computedBy(update), sim.timeUnit())
                .publish("velocity", speeds.field(Channel.R).computedBy(differentiate::render), speedUnit)
                .cellwise("activation", "apd")
                .onStart(() -> {
                    lastSample[0] = -1;
                    take.run();
                })
                .afterStep(step -> take.run());
    }

    /** A sample costs as much as a step of the simplest models, which matters only on a large grid. */
    private static int usualStride(Grid grid, long odesPerStep) {
        double variables = Math.max(1, (double) odesPerStep / grid.cells());
        int most = grid.dimensions() == 1 ? 1 : grid.dimensions() == 2 ? 10 : 5;
        return (int) Math.max(1, Math.min(most, grid.cells() / variables / CELLS_PER_SKIPPED_STEP));
    }

    private Solver solver(
            Observation observation, Shader shader, List<PingPong> state, List<? extends Texture> targets) {
        Simulation sim = observation.simulation();
        double[] at = Measuring.levels(sim, field, levels);
        Solver.Builder builder = Solver.builder(observation.gpu(), shader).field("source", sim.field(field));
        for (int i = 0; i < targets.size(); i++) {
            builder.target("next" + i, targets.get(i));
        }
        Solver solver = builder.build();
        for (int i = 0; i < state.size(); i++) {
            solver.set("state" + i, state.get(i));
        }
        return solver.setConstant("activation", at[0])
                .setConstant("recovery", at[1])
                .setConstant("latest", latest ? 1 : 0);
    }
}
