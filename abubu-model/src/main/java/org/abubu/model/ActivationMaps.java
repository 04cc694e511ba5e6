package org.abubu.model;

import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.abubu.Channel;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Grid;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.internal.spi.support.Statistic;
import org.abubu.model.internal.measure.CellFollower;
import org.abubu.model.internal.measure.DeviceCrossings;
import org.abubu.model.internal.measure.FixedLevels;
import org.abubu.model.internal.measure.FrontSpeeds;
import org.abubu.model.internal.measure.HostCrossings;
import org.abubu.model.internal.measure.MapTracker;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.model.internal.measure.OwnLevels;
import org.abubu.model.internal.measure.Rescaling;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Maps of a wave's passage. Given to {@link Simulation#observe}, it publishes three fields, which
 * are NaN where nothing has been measured:
 *
 * <ul>
 *   <li>{@code activation}: the time of the first rise through the activation level. A cell that starts above it has 0.
 *   <li>{@code apd}: the time that the first whole beat spends above the recovery level. For a field in mV with no
 *       levels given, that is the beat's own level of 90% repolarisation, as in {@link Beats}.
 *   <li>{@code velocity}: the front's speed, 1 / |∇ activation|, in the scenario's units of length and time. Cells that a
 *       stimulus excites together have no speed, nor have those in which a front speeds into a wall.
 * </ul>
 *
 * <p>It is an immutable description, and may serve several simulations.
 *
 * <p>Times are in the scenario's unit, which is ms in tissue, and levels in the field's.
 */
public final class ActivationMaps implements Observer {
    private static final double CELLS_PER_SKIPPED_STEP = 8192;

    /** As an interval, this stands for {@link #coarse} samples, and 0 for each step. */
    private static final double COARSE = -1;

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

    /** Returns maps of a field, at its {@linkplain Simulation#levels usual levels}, or in mV at each beat's own. */
    public static ActivationMaps of(String field) {
        return new ActivationMaps(field, null, 0, 0, false);
    }

    /** Returns these maps with other levels. */
    public ActivationMaps levels(double activation, double recovery) {
        return new ActivationMaps(field, Measurements.checkedLevels(activation, recovery), from, interval, latest);
    }

    /** Returns maps that leave out everything before a time. */
    public ActivationMaps from(double time) {
        return new ActivationMaps(field, levels, Measurements.notNegative("the start", time), interval, latest);
    }

    /**
     * Returns these maps with another time between samples, rounded to whole steps. Crossings are interpolated between
     * samples. The default is each step.
     */
    public ActivationMaps every(double time) {
        return new ActivationMaps(field, levels, from, Measurements.positive("the interval", time), latest);
    }

    /**
     * Returns maps that cost less where a simple model runs on a large grid: they are sampled up to ten steps apart on a
     * sheet, and five in a volume. That suits the times and the mean velocity, but one cell's velocity may be 6% off.
     */
    public ActivationMaps coarse() {
        return new ActivationMaps(field, levels, from, COARSE, latest);
    }

    /** Returns maps of each cell's latest activation and latest whole beat, in place of its first. */
    public ActivationMaps latest() {
        return new ActivationMaps(field, levels, from, interval, true);
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        Field source = sim.field(field);
        int coarse = Simulations.isEnsemble(observation) ? 1 : coarseStride(source.grid(), sim.odesPerStep());
        long otherStride = interval > 0 ? Measurements.steps(sim, interval, 0) : coarse;
        boolean[] eachStep = {interval == 0 && coarse > 1};
        LongSupplier stride = () -> eachStep[0] ? 1 : otherStride;
        double[] fixed = Measurements.levels(sim, field, levels);
        boolean[] own = {Measurements.usesOwnLevels(sim, field, levels)};
        long firstStep = sim.stepAt(from);
        boolean[] hosted = {source.isOnHost()};
        Supplier<MapTracker> kind = () -> hosted[0]
                ? onHost(observation, own[0] ? null : fixed, stride.getAsLong())
                : new DeviceCrossings(
                        observation,
                        source,
                        Rescaling.of(sim, field, own[0]),
                        own[0] ? null : fixed,
                        latest,
                        stride.getAsLong(),
                        eachStep[0] ? DeviceCrossings.PROGRESS_BY_STEPS : DeviceCrossings.PROGRESS);
        MapTracker[] tracker = {kind.get()};
        Runnable start = () -> {
            tracker[0].clear();
            tracker[0].offer(firstStep);
        };
        // A resumed run carries on with the kind of tracker that its checkpoint holds, whatever its back end.
        BiConsumer<String, Runnable> ifSaved = (state, change) -> Simulations.olderForm(observation, state, () -> {
            change.run();
            tracker[0] = kind.get();
            start.run();
        });
        ifSaved.accept(HostCrossings.STATE + "[]", () -> hosted[0] = true);
        ifSaved.accept(DeviceCrossings.STATE_OF_GIVEN_LEVELS, () -> {
            hosted[0] = false;
            own[0] = false;
        });
        if (own[0]) {
            ifSaved.accept(DeviceCrossings.STATE_OF_OWN_LEVELS, () -> hosted[0] = false);
        }
        ifSaved.accept(DeviceCrossings.PROGRESS + "[]", () -> eachStep[0] = false);
        ifSaved.accept(DeviceCrossings.PROGRESS_BY_STEPS + "[]", () -> eachStep[0] = true);
        Field activation = map(tracker, 0);
        String speedUnit = sim.lengthUnit().isEmpty() ? "" : sim.lengthUnit() + "/" + sim.timeUnit();
        observation
                .field("activation", activation, sim.timeUnit())
                .field("apd", map(tracker, 1), sim.timeUnit())
                .field("velocity", velocity(observation, activation), speedUnit)
                .cellwise("activation", "apd")
                .onStart(start);
        Simulations.afterSomeSteps(
                observation, step -> tracker[0].nextSample(firstStep), step -> tracker[0].offer(firstStep));
        Simulations.addStatistic(observation, "activation", Statistic.SHARE);
        Simulations.addStatistic(observation, "velocity", Statistic.MEDIAN);
    }

    private MapTracker onHost(Observation observation, double @Nullable [] fixed, long stride) {
        Simulation sim = observation.simulation();
        Field source = sim.field(field);
        Rescaling rescaling = Rescaling.of(sim, field, fixed == null);
        CellFollower follower = fixed == null
                ? new OwnLevels(
                        source.grid().cells(), Measurements.milliseconds(sim), latest, (t, rose, fell, peak) -> {})
                : new FixedLevels(rescaling.apply(fixed[0]), rescaling.apply(fixed[1]), latest);
        return new HostCrossings(observation, source, rescaling, follower, stride);
    }

    private static Field velocity(Observation observation, Field activation) {
        Grid grid = activation.grid();
        Field speeds = activation.isOnHost()
                ? Field.of(observation.gpu(), grid, new double[Core.cells(grid).box()])
                : Float32Texture.create(observation.gpu(), grid, 1).field(Channel.R);
        return speeds.computedBy(() -> speeds.write(FrontSpeeds.of(activation.grid(), activation.readDoubles())));
    }

    /** A checkpoint may replace the tracker, and the published map then copies the new tracker's. */
    private static Field map(MapTracker[] tracker, int index) {
        MapTracker first = tracker[0];
        Field map = first.maps().get(index);
        return map.computedBy(() -> {
            tracker[0].conclude();
            if (!tracker[0].equals(first)) {
                map.write(tracker[0].maps().get(index).readDoubles());
            }
        });
    }

    /** A sample costs as much as a step of the simplest models, which matters only on a large grid. */
    private static int coarseStride(Grid grid, long odesPerStep) {
        double variables = Math.max(1, (double) odesPerStep / grid.cells());
        int most = grid.dimensions() == 1 ? 1 : grid.dimensions() == 2 ? 10 : 5;
        return (int) Math.max(1, Math.min(most, grid.cells() / variables / CELLS_PER_SKIPPED_STEP));
    }
}
