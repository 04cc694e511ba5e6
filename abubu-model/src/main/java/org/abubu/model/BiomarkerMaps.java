package org.abubu.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.model.internal.measure.BeatRules;
import org.abubu.model.internal.measure.BiomarkerSampling;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.sim.Observation;
import org.abubu.sim.Observer;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * The biomarkers of {@link Beats}, for every cell. Given to {@link Simulation#observe}, it publishes a field for each of
 * {@link #NAMES}, except where the scenario has a field of that name. {@code eads} and {@code failed} count the early
 * afterdepolarisations and the beats that failed to repolarise. The others describe each cell's first whole beat, and
 * are NaN until it has had one.
 *
 * <p>It is an immutable description, and may serve several simulations.
 *
 * <p>Times are in the scenario's unit, which is ms in tissue, and levels in the field's.
 */
public final class BiomarkerMaps implements Observer {
    /** The names of the maps. */
    public static final List<String> NAMES = BeatRules.BIOMARKERS;

    private final String field;
    private final double @Nullable [] levels;
    private final @Nullable String calcium;
    private final double from;
    private final double interval;
    private final boolean latest;

    private BiomarkerMaps(
            String field,
            double @Nullable [] levels,
            @Nullable String calcium,
            double from,
            double interval,
            boolean latest) {
        this.field = field;
        this.levels = levels;
        this.calcium = calcium;
        this.from = from;
        this.interval = interval;
        this.latest = latest;
    }

    /** Returns maps of a field, whose beats are found as {@link Beats#of} finds them. */
    public static BiomarkerMaps of(String field) {
        return new BiomarkerMaps(field, null, null, 0, 0, false);
    }

    /** Returns these maps with other levels for finding the beats. */
    public BiomarkerMaps levels(double activation, double recovery) {
        return new BiomarkerMaps(
                field, Measurements.checkedLevels(activation, recovery), calcium, from, interval, latest);
    }

    /** Returns these maps with another field as the cytosolic calcium than the one that is marked or named so. */
    public BiomarkerMaps calcium(String calciumField) {
        return new BiomarkerMaps(field, levels, calciumField, from, interval, latest);
    }

    /** Returns maps that leave out everything before a time. */
    public BiomarkerMaps from(double time) {
        return new BiomarkerMaps(field, levels, calcium, Measurements.notNegative("the start", time), interval, latest);
    }

    /** Returns these maps with a time between samples. The default is each step, which peaks and upstrokes need. */
    public BiomarkerMaps every(double time) {
        return new BiomarkerMaps(field, levels, calcium, from, Measurements.positive("the interval", time), latest);
    }

    /** Returns maps of each cell's latest whole beat, in place of its first. */
    public BiomarkerMaps latest() {
        return new BiomarkerMaps(field, levels, calcium, from, interval, true);
    }

    @Override
    public void attach(Observation observation) {
        Simulation sim = observation.simulation();
        double[] fixed =
                Measurements.usesOwnLevels(sim, field, levels) ? null : Measurements.levels(sim, field, levels);
        Optional<String> found = CalciumField.name(sim, calcium);
        BiomarkerSampling sampling = new BiomarkerSampling(
                observation,
                Stream.concat(Stream.of(field), found.stream()).map(sim::field).toList(),
                new BeatRules(sim, field, fixed),
                latest,
                sim.stepAt(from),
                interval > 0 ? Measurements.steps(sim, interval, 0) : 1);
        String unit = sim.unit(field);
        String time = sim.timeUnit();
        Map<String, String> units = Map.of(
                "rest",
                unit,
                "amplitude",
                unit,
                "upstroke",
                time.isEmpty() ? "" : (unit.isEmpty() ? "1" : unit) + "/" + time,
                "ca_amplitude",
                found.map(sim::unit).orElse(""),
                "eads",
                "",
                "failed",
                "");
        for (String name : NAMES) {
            if (!sim.fieldNames().contains(name)) {
                observation
                        .field(name, sampling.map(NAMES.indexOf(name)), units.getOrDefault(name, time))
                        .cellwise(name);
            }
        }
    }
}
