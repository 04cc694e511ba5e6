package org.abubu.model;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.measure.BeatRules;
import org.abubu.model.internal.measure.BeatTable;
import org.abubu.model.internal.measure.BeatsAtLevels;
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
 *   <li>{@code apd30}, {@code apd50}, {@code apd90}: the time from the rise through peak - 0.3 (peak - rest), and so on,
 *       to the last fall through it
 *   <li>{@code rest}, {@code amplitude}: the value from which the beat rose, and the peak's height above it
 *   <li>{@code upstroke}: the greatest rate of rise
 *   <li>{@code ca_amplitude}, {@code ca_duration}: how far the {@linkplain #calcium calcium} rose after {@code t}, and
 *       how long after {@code t} it had fallen back by 90%. They are NaN in a model with no calcium
 *   <li>{@code eads}: the number of early afterdepolarisations
 *   <li>{@code failed}: 1 if the next stimulus or beat came before the cell had repolarised, else 0
 * </ul>
 *
 * <p>For a field in mV with no levels given, each beat has its own recovery level, peak - 0.9 (peak - rest), so that
 * {@code apd} is APD90. The {@code apd} of a beat that the next beat cuts short is NaN. The activation level of such a
 * field is -40 mV, or 30 mV above the rest if that is higher.
 *
 * <p>The last row may still change: its calcium transient may outlast the beat, and a beat that has gone on for 800 ms
 * has a row that says {@code failed} until the beat ends.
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
    private final @Nullable String calciumName;

    private Beats(String field, int[] cell, double @Nullable [] levels, String name, @Nullable String calciumName) {
        this.field = field;
        this.cell = cell;
        this.levels = levels;
        this.name = name;
        this.calciumName = calciumName;
    }

    /** Returns the beats of a field at a cell, at its {@linkplain Simulation#levels usual levels}, or in mV at each beat's own. */
    public static Beats of(String field, int... cell) {
        return new Beats(field, cell.clone(), null, "beats", null);
    }

    /** Returns these beats with other levels. */
    public Beats levels(double activation, double recovery) {
        return new Beats(field, cell, Measurements.checkedLevels(activation, recovery), name, calciumName);
    }

    /** Returns these beats under another name, so that a simulation can have several tables. */
    public Beats named(String series) {
        return new Beats(field, cell, levels, series, calciumName);
    }

    /** Returns these beats with another field as the cytosolic calcium than the one that is marked or named so. */
    public Beats calcium(String calciumField) {
        return new Beats(field, cell, levels, name, calciumField);
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        Field source = sim.field(field);
        double[] fixed = Measurements.levels(sim, field, levels);
        Optional<Field> calcium = CalciumField.name(sim, calciumName).map(sim::field);
        Series table = BeatTable.newSeries();
        boolean own = Measurements.usesOwnLevels(sim, field, levels);
        BeatTable[] beats = {new BeatTable(observation, table, new BeatRules(sim, field, own ? null : fixed))};
        Simulations.olderForm(
                observation,
                BeatsAtLevels.STATE + "[]",
                () -> beats[0] = new BeatTable(observation, table, new BeatRules(sim, field, fixed)));
        List<Field> fields = Stream.concat(Stream.of(source), calcium.stream()).toList();
        DoubleConsumer sampler = Simulations.sampler(
                observation.gpu(),
                fields,
                cell,
                table,
                sample -> beats[0].follow(sample[0], sample[1], sample.length > 2 ? sample[2] : Double.NaN));
        double dt = sim.timeStep();
        observation.series(name, table).onStart(() -> {
            table.clear();
            beats[0].clear();
            sampler.accept(sim.steps() * dt);
        });
        boolean dense = Measurements.listen(
                observation,
                fields,
                source.grid().indexOf(cell),
                Simulations.convention(sim, field).sign(),
                (index, earlier, time, value, slope, companion) -> beats[0].follow(time, value, slope, companion));
        Simulations.afterSomeSteps(observation, step -> dense ? Long.MAX_VALUE : step + 1, step -> {
            if (!dense) {
                sampler.accept(step * dt);
            }
            if (source.isOnHost()) {
                Measurements.checkResolved(sim, beats[0].firstDuration());
            }
        });
    }
}
