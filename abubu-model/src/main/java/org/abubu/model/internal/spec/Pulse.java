package org.abubu.model.internal.spec;

import java.util.function.Function;
import org.abubu.Grid;
import org.abubu.VoxelPredicate;

/**
 * A train of equal pulses in one region.
 *
 * @param place the region in words, for messages
 * @param delay the time from the start of the whole stimulus to the first of these pulses
 * @param duration NaN if none was given
 * @param period infinite for a single pulse
 * @param holds whether the amount is a value to set, and not a rate to add
 * @param amount NaN if none was given
 */
public record Pulse(
        String place,
        Function<Grid, VoxelPredicate> region,
        double start,
        double delay,
        double duration,
        double period,
        long count,
        boolean holds,
        double amount) {
    public Pulse timed(double newStart, double newDuration) {
        return new Pulse(place, region, newStart, delay, newDuration, period, count, holds, amount);
    }

    public Pulse repeated(double newDelay, double newPeriod, long newCount) {
        return new Pulse(place, region, start, newDelay, duration, newPeriod, newCount, holds, amount);
    }

    public Pulse acting(boolean newHolds, double newAmount) {
        return new Pulse(place, region, start, delay, duration, period, count, newHolds, newAmount);
    }

    public Pulse everywhere() {
        return new Pulse(place, grid -> (x, y, z) -> true, start, delay, duration, period, count, holds, amount);
    }
}
