package org.abubu.internal.spi.support;

/** The seed, the step and the time of a run, from which its passes take their random numbers and the time of their sides. */
public final class StepClock {
    /** Which of the run's constants change often. */
    public final Motions motions = new Motions();

    private final long seed;
    private long step;
    private double time;
    private long ticks;
    private int followers;

    public StepClock(long seed, long step) {
        this.seed = seed;
        this.step = step;
    }

    /** Begins a step. Each pass then starts that step's numbers afresh, even if it has taken the step before. */
    public void begin(long step, double time) {
        this.step = step;
        this.time = time;
        ticks++;
    }

    /** Returns how often a step has begun. */
    public long ticks() {
        return ticks;
    }

    public double time() {
        return time;
    }

    /** Returns the first of 2^32 parts of each step that no other caller gets. */
    public long reserveParts() {
        return (long) followers++ << 32;
    }

    public boolean isFollowed() {
        return followers > 0;
    }

    public long key(long part) {
        return RandomKeys.key(seed, step, part);
    }
}
