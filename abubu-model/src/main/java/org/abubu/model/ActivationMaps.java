package org.abubu.model;

import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Solver;
import org.abubu.internal.spi.sim.Simulations;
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
 *
 * <p>Times are in the scenario's unit, which is ms in tissue, and levels in the field's.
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
        int usual = Simulations.isEnsemble(observation) ? 1 : usualStride(source.grid(), sim.odesPerStep());
        long stride = interval > 0 ? Measuring.steps(sim, interval, 0) : usual;
        Crossings crossings = new Crossings(observation, source, Measuring.levels(sim, field, levels), latest, stride);
        long firstStep = sim.stepAt(from);
        Field activation = crossings.activation();
        Float32Texture speeds = Float32Texture.create(gpu, source.grid(), 1);
        Solver differentiate = Solver.builder(gpu, Measuring.shader("velocity.frag"))
                .field("times", activation)
                .target("velocity", speeds)
                .build();
        String speedUnit = sim.lengthUnit().isEmpty() ? "" : sim.lengthUnit() + "/" + sim.timeUnit();
        observation
                .field("activation", activation, sim.timeUnit())
                .field("apd", crossings.duration(), sim.timeUnit())
                .field("velocity", speeds.field(Channel.R).computedBy(differentiate::render), speedUnit)
                .cellwise("activation", "apd")
                .onStart(() -> {
                    crossings.clear();
                    crossings.offer(firstStep);
                })
                .afterStep(step -> crossings.offer(firstStep));
    }

    /** A sample costs as much as a step of the simplest models, which matters only on a large grid. */
    private static int usualStride(Grid grid, long odesPerStep) {
        double variables = Math.max(1, (double) odesPerStep / grid.cells());
        int most = grid.dimensions() == 1 ? 1 : grid.dimensions() == 2 ? 10 : 5;
        return (int) Math.max(1, Math.min(most, grid.cells() / variables / CELLS_PER_SKIPPED_STEP));
    }
}
