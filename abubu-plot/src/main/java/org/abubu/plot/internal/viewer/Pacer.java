package org.abubu.plot.internal.viewer;

/** Shares each frame between stepping and drawing, so that the controls stay responsive. Times are in seconds. */
public final class Pacer {
    static final long UNLIMITED = 1_000_000;

    /** The longest that stepping keeps the controls waiting, unless one step or the drawing takes more. */
    private static final double PATIENCE = 0.08;

    private final double period;
    private final boolean fixed;
    private double affordable = 1;
    private double overhead;
    private long wanted = UNLIMITED;

    /** Unless the frame rate is fixed, it drops when drawing would take more than a quarter of the time. */
    public Pacer(double framesPerSecond, boolean fixed) {
        period = 1 / framesPerSecond;
        this.fixed = fixed;
    }

    static double now() {
        return System.nanoTime() * 1e-9;
    }

    double period() {
        return period;
    }

    /** Returns the most steps that a frame takes. */
    long wanted() {
        return wanted;
    }

    public void want(long steps) {
        wanted = Math.max(1, Math.min(UNLIMITED, steps));
    }

    /** Forgets what a step costs, as when the model or the grid has changed. */
    void restart() {
        affordable = 1;
    }

    /** Returns the steps for the next frame. */
    public long steps() {
        return Math.max(1, Math.min(wanted, Math.round(affordable)));
    }

    /** Updates the cost of a step. The count grows slowly, since later steps may cost more than the first. */
    public void stepped(long steps, double seconds) {
        double least = fixed ? period / 4 : Math.max(overhead, Math.min(PATIENCE, 3 * overhead));
        double budget = Math.max(period - overhead, least);
        affordable = steps * Math.min(4, budget / Math.max(seconds, 1e-9));
    }

    /** Updates the cost of the rest of a frame. One slow frame, such as a compilation, counts for little. */
    public void drew(double seconds) {
        overhead += 0.25 * (Math.min(seconds, period + 2 * overhead) - overhead);
    }
}
