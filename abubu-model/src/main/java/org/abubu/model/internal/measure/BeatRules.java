package org.abubu.model.internal.measure;

import java.util.List;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** What the biomarkers of one field need to know of its levels and its unit of time. */
public final class BeatRules {
    /** The biomarkers, in the order of a table's columns. The last two count events, and the others describe a beat. */
    public static final List<String> BIOMARKERS = List.of(
            "apd30",
            "apd50",
            "apd90",
            "rest",
            "amplitude",
            "upstroke",
            "ca_amplitude",
            "ca_duration",
            "eads",
            "failed");

    /** The ms after activation within which a second rise is the dome of the beat. */
    private static final double DOME = 100;

    /** The ms after activation at which a cell that is still excited counts as not having repolarised. */
    private static final double OVERDUE = 800;

    /** The rescaled activation and recovery levels, or null for a potential in mV whose beats set their own. */
    final double @Nullable [] levels;

    final Rescaling rescaling;

    /** The ms in a unit of time. */
    final double milliseconds;

    /** The time after activation at which a beat is overdue. No beat is, if nothing says how long a unit of time is. */
    final double overdue;

    public BeatRules(Simulation sim, String field, double @Nullable [] levels) {
        rescaling = Rescaling.of(sim, field, levels == null);
        this.levels = levels == null ? null : new double[] {rescaling.apply(levels[0]), rescaling.apply(levels[1])};
        milliseconds = Measurements.milliseconds(sim);
        boolean timed = sim.unit(field).equals("mV") || List.of("ms", "s").contains(sim.timeUnit());
        overdue = timed ? OVERDUE / milliseconds : Float.MAX_VALUE;
    }

    boolean isLate(double sinceActivation) {
        return sinceActivation * milliseconds > DOME;
    }
}
