package org.abubu.model;

import java.util.function.DoubleConsumer;
import org.abubu.Field;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.measure.BeatFinder;
import org.abubu.model.internal.measure.BeatsAtLevels;
import org.abubu.model.internal.measure.BeatsAtOwnLevels;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Series;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * A table of the beats at one cell. Given to {@link Simulation#observe}, it publishes the series {@code beats}, which
 * gains a row as each beat ends. Crossings are interpolated between steps.
 *
 * <ul>
 *   <li>{@code t}: the time of the rise through the activation level, or 0 if the cell starts above it
 *   <li>{@code period}: the time since the last beat's {@code t}
 *   <li>{@code apd}: the time spent above the recovery level
 *   <li>{@code di}: the diastolic interval, the time spent below the recovery level since the last beat
 *   <li>{@code alternans}: this beat's {@code apd} less the previous beat's
 *   <li>{@code peak}: the greatest value
 * </ul>
 *
 * <p>For a field in mV with no levels given, each beat has its own recovery level, peak - 0.9 (peak - rest), so that
 * {@code apd} is APD90. The {@code apd} of a beat that the next beat cuts short is NaN. The activation level of such a
 * field is -40 mV, or 30 mV above the rest if that is higher.
 *
 * <p>In the first row, the columns that need an earlier beat are NaN. This is an immutable description, and may serve
 * several simulations.
 *
 * <p>Times are in the scenario's unit, which is ms in tissue, and levels in the field's.
 */
public final class Beats implements Observer {

    private final String field;
    private final int[] cell;
    private final double @Nullable [] levels;
    private final String name;

    private Beats(String field, int[] cell, double @Nullable [] levels, String name) {
        this.field = field;
        this.cell = cell;
        this.levels = levels;
        this.name = name;
    }

    /** Returns the beats of a field at a cell, at its {@linkplain Simulation#levels usual levels}, or in mV at each beat's own. */
    public static Beats of(String field, int... cell) {
        return new Beats(field, cell.clone(), null, "beats");
    }

    /** Returns these beats with other levels. */
    public Beats levels(double activation, double recovery) {
        return new Beats(field, cell, Measurements.checkedLevels(activation, recovery), name);
    }

    /** Returns these beats under another name, so that a simulation can have several tables. */
    public Beats named(String series) {
        return new Beats(field, cell, levels, series);
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        Field source = sim.field(field);
        double[] fixed = Measurements.levels(sim, field, levels);
        Series table = Series.of("t", "period", "apd", "di", "alternans", "peak");
        BeatFinder[] finder = {
            Measurements.usesOwnLevels(sim, field, levels)
                    ? new BeatsAtOwnLevels(observation, table)
                    : new BeatsAtLevels(observation, fixed, table)
        };
        Simulations.olderForm(
                observation,
                BeatsAtLevels.STATE + "[]",
                () -> finder[0] = new BeatsAtLevels(observation, fixed, table));
        observation.series(name, table).onStart(() -> {
            table.clear();
            finder[0].clear();
        });
        DoubleConsumer sampler = Simulations.sampler(observation.gpu(), source, cell, table, sample -> {
            boolean first = source.isOnHost() && table.size() == 0;
            finder[0].follow(sample[0], sample[1]);
            if (first && table.size() > 0) {
                Measurements.checkResolved(sim, table.column("apd")[0]);
            }
        });
        double dt = sim.timeStep();
        observation.onStart(() -> sampler.accept(sim.steps() * dt)).afterStep(step -> sampler.accept(step * dt));
    }
}
