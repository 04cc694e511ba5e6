package org.abubu.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.abubu.Gpu;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.sim.Scenario;
import org.abubu.sim.Series;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * A pacing protocol that measures a beat's duration against the rest before it. The scenario starts at rest, with its
 * own start and stimuli left out. A stimulus sets the field to a value in the first twentieth of the grid along x.
 *
 * <p>It is an immutable description.
 *
 * <p>Times are in the scenario's unit, which is ms in tissue, and levels in the field's.
 */
public final class Restitution {
    // The columns of the table of beats.
    private static final int T = 0;
    private static final int PERIOD = 1;
    private static final int APD = 2;
    private static final int DI = 3;

    private final double s1;
    private final int beats;
    private final double[] intervals;
    private final double @Nullable [] levels;
    private final @Nullable Double value;

    private Restitution(double s1, int beats, double[] intervals, double @Nullable [] levels, @Nullable Double value) {
        if (beats < 1 || intervals.length == 0) {
            throw new IllegalArgumentException("restitution needs at least one beat and one interval");
        }
        this.s1 = s1;
        this.beats = beats;
        this.levels = levels;
        this.value = value;
        this.intervals = Arrays.stream(intervals)
                .map(interval -> Measurements.positive("an interval", interval))
                .toArray();
    }

    /** For each coupling interval, paces {@code beats} beats at the period s1 from rest, and one more after that interval. */
    public static Restitution s1s2(double s1, int beats, double... couplings) {
        return new Restitution(Measurements.positive("the period", s1), beats, couplings, null, null);
    }

    /** Paces {@code beats} beats at each period in turn, with no pause, and measures the last two, to show alternans. */
    public static Restitution dynamic(int beats, double... periods) {
        if (beats < 3) {
            throw new IllegalArgumentException("dynamic pacing needs at least 3 beats at each period, not " + beats);
        }
        return new Restitution(0, beats, periods, null, null);
    }

    /** Returns this protocol with other levels than the field's {@linkplain Simulation#levels usual ones}. */
    public Restitution levels(double activation, double recovery) {
        return new Restitution(s1, beats, intervals, Measurements.checkedLevels(activation, recovery), value);
    }

    /** Returns this protocol with another stimulus. The default value is 2 × activation level − recovery level. */
    public Restitution stimulus(double value) {
        return new Restitution(s1, beats, intervals, levels, value);
    }

    /**
     * Runs the protocol, and returns the columns {@code interval}, {@code di}, {@code apd} and {@code block}. A stimulus
     * that brings no beat to the cell gets no row. {@code block} is 0 for a point of the curve, and 1 for a beat of a
     * cell that does not answer each stimulus with a whole beat, as in 2:1 block. Durations are those of {@link Beats}.
     *
     * <p>On a cable there is also the column {@code velocity}: the beat's speed along x, over the quarter of the cable
     * that has the cell at its middle, in the grid's unit of length for each unit of time.
     *
     * @param cell where the beats are measured
     */
    public Series measure(Gpu gpu, Scenario scenario, Settings settings, String field, int... cell) {
        try (Simulation sim = Simulation.start(gpu, scenario, Simulations.atRest(settings))) {
            double[] at = Measurements.levels(sim, field, levels);
            Function<int[], Beats> beatsAt = place -> levels == null
                    ? Beats.of(field, place)
                    : Beats.of(field, place).levels(at[0], at[1]);
            sim.observe(beatsAt.apply(cell).named(Pacer.TABLE));
            int paced = Math.max(1, sim.grid().width() / 20);
            Pacer pacer = new Pacer(
                    sim,
                    field,
                    value != null ? value : 2 * at[0] - at[1],
                    paced,
                    new SpeedGauge(sim, cell, paced, beatsAt));
            Series curve = sim.grid().width() > 1
                    ? Series.of("interval", "di", "apd", "block", "velocity")
                    : Series.of("interval", "di", "apd", "block");
            if (s1 > 0) {
                pairs(pacer, curve);
            } else {
                ramp(pacer, curve);
            }
            return curve;
        }
    }

    private void pairs(Pacer pacer, Series curve) {
        double lastS1 = (beats - 1) * s1;
        for (double coupling : intervals) {
            pacer.sim.reset();
            for (int beat = 0; beat < beats; beat++) {
                pacer.stimulateAt(beat * s1);
            }
            pacer.stimulateAt(lastS1 + coupling);
            pacer.finish(Math.max(s1, coupling));
            // Each S1 should have given one beat, so counting the beats finds the S2's beat however slowly it travels.
            Series table = pacer.table();
            if (table.size() < beats) {
                throw new IllegalArgumentException(
                        "only " + table.size() + " of " + beats + " S1 stimuli gave a whole"
                                + " beat at the measured cell, as in 2:1 block; try a longer period, or another stimulus or levels");
            }
            double[] last = table.row(table.size() - 1);
            // If one beat is missing and the last beat came with the S2, then an S1 failed.
            boolean block = table.size() == beats && last[T] - table.row(0)[T] > lastS1 + 0.9 * coupling;
            if ((table.size() > beats || block) && !Double.isNaN(last[DI] + last[APD])) {
                pacer.add(curve, coupling, last, block);
            }
        }
    }

    private void ramp(Pacer pacer, Series curve) {
        double[] lastStimuli = new double[intervals.length];
        double time = -intervals[0];
        for (int i = 0; i < intervals.length; i++) {
            for (int beat = 0; beat < beats; beat++) {
                time += intervals[i];
                pacer.stimulateAt(time);
            }
            lastStimuli[i] = time;
        }
        pacer.finish(Arrays.stream(intervals).max().orElseThrow());
        Series table = pacer.table();
        if (table.size() == 0) {
            throw new IllegalArgumentException(
                    "no whole beat reached the measured cell; try a longer period, or another stimulus or levels");
        }
        double travel = table.row(0)[T];
        for (int i = 0; i < intervals.length; i++) {
            double period = intervals[i];
            // Later beats travel no faster than the first, which met rested tissue.
            double from = travel + lastStimuli[i] - 1.1 * period;
            double to = travel + lastStimuli[i] + 0.9 * (i + 1 < intervals.length ? intervals[i + 1] : 2 * period);
            List<double[]> kept = IntStream.range(0, table.size())
                    .mapToObj(table::row)
                    .filter(beat -> beat[T] > from && beat[T] < to)
                    .toList();
            boolean block = kept.size() < 2
                    || kept.stream()
                            .anyMatch(beat -> beat[PERIOD] > 1.5 * period || Double.isNaN(beat[DI] + beat[APD]));
            kept.forEach(beat -> pacer.add(curve, period, beat, block));
        }
    }

    private record Pacer(Simulation sim, String field, double value, int width, SpeedGauge gauge) {
        static final String TABLE = "restitution_beats";

        void stimulateAt(double time) {
            sim.advanceTo(time);
            sim.field(field).fill(value, (x, y) -> x < width);
        }

        void add(Series curve, double interval, double[] beat, boolean block) {
            double[] row = {interval, beat[DI], beat[APD], block ? 1 : 0, gauge.speed(beat[T], table().column("t"))};
            curve.add(Arrays.copyOf(row, curve.columns().size()));
        }

        /** Waits for the last beat to arrive and to end. */
        void finish(double longest) {
            double travel = table().size() > 0 ? table().row(0)[T] : longest;
            sim.advanceTo(sim.time() + 2 * travel + 1.5 * longest);
        }

        Series table() {
            return sim.series(TABLE);
        }
    }
}
