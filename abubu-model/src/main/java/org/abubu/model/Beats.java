package org.abubu.model;

import java.util.Arrays;
import java.util.Map;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Probe;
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
 *   <li>{@code di}: the diastolic interval, the time spent below it since the last beat
 *   <li>{@code alternans}: this beat's {@code apd} less the last one's
 *   <li>{@code peak}: the greatest value
 * </ul>
 *
 * <p>What needs an earlier beat is NaN in the first row. This is an immutable description, and may serve several
 * simulations.
 *
 * <p>Times are in the scenario's unit, which is ms in tissue, and levels in the field's.
 */
public final class Beats implements Observer {
    private static final int STEPS_PER_FETCH = 1024;

    // The places in the detector's state.
    private static final int TIME = 0;
    private static final int VALUE = 1;
    private static final int ROSE = 2;
    private static final int ACTIVATED = 3;
    private static final int PEAK = 4;
    private static final int LAST_ACTIVATED = 5;
    private static final int LAST_FELL = 6;
    private static final int LAST_APD = 7;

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

    /** Returns the beats of a field at a cell, at its {@linkplain Simulation#levels usual levels}. */
    public static Beats of(String field, int... cell) {
        return new Beats(field, cell.clone(), null, "beats");
    }

    /** Returns these beats with other levels. */
    public Beats levels(double activation, double recovery) {
        return new Beats(field, cell, Measuring.checkedLevels(activation, recovery), name);
    }

    /** Returns these beats under another name, so that a simulation can have several tables. */
    public Beats named(String series) {
        return new Beats(field, cell, levels, series);
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        double[] at = Measuring.levels(sim, field, levels);
        double dt = sim.timeStep();
        Probe probe = Probe.create(observation.gpu(), Map.of("value", sim.field(field)), cell);
        Series table = Series.of("t", "period", "apd", "di", "alternans", "peak");
        double[] state = new double[LAST_APD + 1];
        Runnable digest = () -> {
            double[] times = probe.series().column("t");
            double[] values = probe.series().column("value");
            probe.series().clear();
            for (int i = 0; i < times.length; i++) {
                follow(state, times[i], values[i], at, table);
            }
        };
        observation
                .state("beat", state)
                .series(name, Simulations.updatedBy(table, digest))
                .onStart(() -> {
                    table.clear();
                    Arrays.fill(state, Double.NaN);
                    probe.record(sim.time());
                })
                .afterStep(step -> {
                    probe.record(step * dt);
                    if (step % STEPS_PER_FETCH == 0) {
                        digest.run();
                    }
                });
    }

    private static void follow(double[] state, double time, double value, double[] levels, Series table) {
        double before = state[VALUE];
        boolean opening = Double.isNaN(before) && time == 0;
        if (value >= levels[1] && (before < levels[1] || opening)) {
            state[ROSE] = crossing(state, time, value, levels[1]);
            state[PEAK] = value;
        }
        if (value >= levels[0] && (before < levels[0] || opening) && Double.isNaN(state[ACTIVATED])) {
            state[ACTIVATED] = crossing(state, time, value, levels[0]);
        }
        state[PEAK] = Math.max(state[PEAK], value);
        if (before >= levels[1] && value < levels[1]) {
            double fell = crossing(state, time, value, levels[1]);
            double apd = fell - state[ROSE];
            if (!Double.isNaN(apd + state[ACTIVATED])) {
                table.add(
                        state[ACTIVATED],
                        state[ACTIVATED] - state[LAST_ACTIVATED],
                        apd,
                        state[ROSE] - state[LAST_FELL],
                        apd - state[LAST_APD],
                        state[PEAK]);
                state[LAST_ACTIVATED] = state[ACTIVATED];
                state[LAST_FELL] = fell;
                state[LAST_APD] = apd;
            }
        }
        if (value < Math.min(levels[0], levels[1])) {
            state[ACTIVATED] = Double.NaN;
        }
        state[TIME] = time;
        state[VALUE] = value;
    }

    private static double crossing(double[] state, double time, double value, double level) {
        double share = (value - level) / (value - state[VALUE]);
        return Double.isNaN(share) ? time : time - share * (time - state[TIME]);
    }
}
