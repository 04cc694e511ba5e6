package org.abubu.model;

import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.measure.DeviceTips;
import org.abubu.model.internal.measure.HostTips;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.model.internal.measure.TipBlocks;
import org.abubu.model.internal.measure.TipSearch;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * The tips of spiral waves on a sheet: the points where a contour meets the same contour of a moment earlier.
 * Given to {@link Simulation#observe}, it publishes two series:
 *
 * <ul>
 *   <li>{@code tips}: {@code t}, {@code x} and {@code y} in the scenario's units; {@code turn}, 1 if the wave goes
 *       anticlockwise round the tip and else -1; and {@code path}, a number that a tip keeps while it lasts.
 *   <li>{@code tip_count}: {@code t} and {@code count}.
 * </ul>
 *
 * <p>It is an immutable description, and may serve several simulations.
 *
 * <p>Times are in the scenario's unit, which is ms in tissue, and levels in the field's.
 */
public final class SpiralTips implements Observer {
    private final String field;
    private final double @Nullable [] levels;
    private final double from;
    private final double interval;
    private final double lag;

    private SpiralTips(String field, double @Nullable [] levels, double from, double interval, double lag) {
        this.field = field;
        this.levels = levels;
        this.from = from;
        this.interval = interval;
        this.lag = lag;
    }

    /** Returns the tips of a field, on the contour of its {@linkplain Simulation#levels activation level}. */
    public static SpiralTips of(String field) {
        return new SpiralTips(field, null, 0, 0, 0);
    }

    /** Returns the tips of another contour. */
    public SpiralTips level(double level) {
        return new SpiralTips(field, Measurements.checkedLevels(level, level), from, interval, lag);
    }

    /** Returns a measurement that leaves out the tips before a time. */
    public SpiralTips from(double time) {
        return new SpiralTips(field, levels, Measurements.notNegative("the start", time), interval, lag);
    }

    /** Returns these tips with another time between samples. The default is 2 ms, or 20 steps in other units. */
    public SpiralTips every(double time) {
        return new SpiralTips(field, levels, from, Measurements.positive("the interval", time), lag);
    }

    /** Returns these tips with another time between the two contours, at most the interval. The default is 1 ms. */
    public SpiralTips lag(double time) {
        return new SpiralTips(field, levels, from, interval, Measurements.positive("the lag", time));
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        Field source = sim.field(field);
        Grid grid = source.grid();
        if (grid.dimensions() != 2) {
            throw new IllegalArgumentException("spiral tips need a sheet, not the " + grid + " grid");
        }
        long stride = Measurements.steps(sim, interval, 2);
        long delay = lag > 0 ? Measurements.steps(sim, lag, 1) : Math.min(stride, Measurements.steps(sim, 0, 1));
        if (delay > stride) {
            throw new IllegalArgumentException("the lag of spiral tips cannot be longer than their interval");
        }
        long firstStep = sim.stepAt(from);
        double level = Measurements.levels(sim, field, levels)[0];
        TipBlocks found = new TipBlocks(grid);
        double[] keptAt = {-1};
        Function<Boolean, TipSearch> make = onHost -> {
            observation.state("keptAt", keptAt).state("paths", found.paths.counters);
            return onHost
                    ? new HostTips(observation, source, level, found)
                    : new DeviceTips(observation, source, level, found);
        };
        TipSearch[] search = {make.apply(source.isOnHost())};
        // A run that is resumed on another back end carries on with the search that its checkpoint holds.
        Simulations.olderForm(observation, HostTips.STATE + "[]", () -> search[0] = make.apply(true));
        Simulations.olderForm(observation, DeviceTips.STATE, () -> search[0] = make.apply(false));
        LongConsumer look = step -> {
            if (keptAt[0] >= 0 && step == (long) keptAt[0] + delay) {
                search[0].find(sim.time());
            }
            if ((step + delay) % stride == 0 && step + delay >= firstStep) {
                search[0].keep();
                keptAt[0] = (double) step;
            }
        };
        LongUnaryOperator nextLook = step -> Math.min(
                Measurements.nextMultiple(step + delay, stride) - delay,
                step < (long) keptAt[0] + delay ? (long) keptAt[0] + delay : Long.MAX_VALUE);
        Simulations.afterSomeSteps(observation, nextLook, look);
        observation
                .series("tips", found.paths.series)
                .series("tip_count", found.counts)
                .onStart(() -> {
                    keptAt[0] = -1;
                    found.clear();
                    look.accept(sim.steps());
                });
    }
}
