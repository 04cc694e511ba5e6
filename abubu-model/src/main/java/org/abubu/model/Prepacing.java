package org.abubu.model;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.abubu.model.internal.measure.Measurements;
import org.abubu.model.internal.spec.PrepacingPlan;

/**
 * How a single cell is paced before a {@link Model} starts from where that cell ends: {@code
 * Prepacing.beats(500).every(1000)}. It is immutable.
 *
 * <p>The run's summary gets {@code prepace_beats}, and {@code prepace_cycle}: 1 if the last beats were alike, 2 or more
 * for alternans of that period, and 0 if they were still changing.
 */
public final class Prepacing {
    private static final int MOST_BEATS = 1_000_000;

    final PrepacingPlan plan;

    private Prepacing(PrepacingPlan plan) {
        this.plan = plan;
    }

    /** Paces for a number of beats, from 0 to a million. */
    public static Prepacing beats(int count) {
        if (count < 0 || count > MOST_BEATS) {
            throw new IllegalArgumentException("pre-pacing takes from 0 to " + MOST_BEATS + " beats, not " + count);
        }
        return new Prepacing(new PrepacingPlan(OptionalInt.of(count), OptionalDouble.empty(), false));
    }

    /** Paces until the beats repeat, singly or as alternans. The run fails to start if 10,000 beats do not get there. */
    public static Prepacing steady() {
        return new Prepacing(new PrepacingPlan(OptionalInt.empty(), OptionalDouble.empty(), false));
    }

    /** Returns this pre-pacing with a period, in the model's unit of time. The default is the run's own period. */
    public Prepacing every(double period) {
        return new Prepacing(new PrepacingPlan(
                plan.beats(),
                OptionalDouble.of(Measurements.positive("the period of pre-pacing", period)),
                plan.cycleField()));
    }

    /** Returns this pre-pacing with each cell's {@code prepace_cycle} as a field too, which a sweep's table then shows. */
    public Prepacing withCycleField() {
        return new Prepacing(new PrepacingPlan(plan.beats(), plan.period(), true));
    }

    @Override
    public String toString() {
        return plan.toString();
    }
}
