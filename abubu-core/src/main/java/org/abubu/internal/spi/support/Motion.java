package org.abubu.internal.spi.support;

import java.util.function.LongSupplier;

/**
 * Tells whether a number changes so often that it should be read as a uniform, and not compiled in. The two forms round
 * differently, so only counts of steps decide, and never the clock.
 */
public final class Motion {
    /** A number rests when this many steps have passed since its last change. */
    public static final int STEPS_TO_REST = 2048;

    /** A value that is switched on and off again compiles less if it stays a constant. */
    private static final int CHANGES_TO_MOVE = 3;

    static final int STORED_NUMBERS = 6;

    /** For a model's parameter, the value at which the steps were last checked. */
    public double checked;

    /** The least value for which that check holds. */
    public double low;

    /** The greatest value for which that check holds. */
    public double high;

    private final LongSupplier step;
    private double value;
    private long lastChange;

    /** The steps with a change since the last rest, or -1 before the first value. */
    private int changes = -1;

    Motion(LongSupplier step) {
        this.step = step;
    }

    /** Notes a value, which is a change if it differs from the one before. */
    public void note(double next) {
        if (changes >= 0 && Double.compare(value, next) != 0) {
            change();
        }
        changes = Math.max(0, changes);
        value = next;
    }

    /** Notes a change. Those before the first step do not count, and those between two steps count as one. */
    public void change() {
        long now = step.getAsLong();
        if (now > 0 && now != lastChange) {
            changes = now < restsAt() ? Math.min(CHANGES_TO_MOVE, Math.max(0, changes) + 1) : 1;
            lastChange = now;
        }
    }

    public boolean isMoving() {
        return changes >= CHANGES_TO_MOVE && step.getAsLong() < restsAt();
    }

    /** Returns the first step at which the number is a constant again, unless it changes before. */
    public long restsAt() {
        return lastChange + STEPS_TO_REST;
    }

    /** Forgets the changes so far. */
    public void rest() {
        changes = Math.min(0, changes);
        lastChange = 0;
    }

    double[] save() {
        return new double[] {value, (double) lastChange, changes, checked, low, high};
    }

    void restore(double[] saved) {
        value = saved[0];
        lastChange = (long) saved[1];
        changes = (int) saved[2];
        checked = saved[3];
        low = saved[4];
        high = saved[5];
    }
}
