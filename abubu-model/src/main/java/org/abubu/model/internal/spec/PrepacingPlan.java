package org.abubu.model.internal.spec;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.abubu.internal.spi.support.Numbers;

/**
 * How long cells are paced before a run.
 *
 * @param beats empty to go on until the beats repeat
 * @param period empty for the run's own period
 * @param cycleField whether each cell's cycle is published
 */
public record PrepacingPlan(OptionalInt beats, OptionalDouble period, boolean cycleField) {
    /** No beats: each cell is left alone for the period, in ms. O'Hara and Rudy's needs 300 to reach its speed at rest. */
    public static final PrepacingPlan REST = new PrepacingPlan(OptionalInt.of(-1), OptionalDouble.of(1000), false);

    public boolean isRest() {
        return equals(REST);
    }

    @Override
    public String toString() {
        return (beats.isPresent() ? Integer.toString(beats.getAsInt()) : "steady")
                + (period.isPresent() ? "," + Numbers.text(period.getAsDouble()) : "");
    }
}
