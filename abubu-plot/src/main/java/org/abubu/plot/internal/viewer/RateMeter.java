package org.abubu.plot.internal.viewer;

/** Counts frames and steps against the wall clock, while the simulation runs. */
public final class RateMeter {
    private static final double INTERVAL = 0.5;

    private static final class Tally {
        double seconds;
        double frames;
        double steps;
        double work;

        void add(double moreSeconds, long moreSteps, double moreWork) {
            seconds += moreSeconds;
            frames++;
            steps += (double) moreSteps;
            work += moreWork;
        }

        double rate(double count) {
            return seconds > 0 ? count / seconds : 0;
        }
    }

    private final Tally total = new Tally();
    private Tally growing = new Tally();
    private Tally recent = growing;

    void frame(double seconds, long steps, double work) {
        total.add(seconds, steps, work);
        growing.add(seconds, steps, work);
        if (growing.seconds >= INTERVAL) {
            recent = growing;
            growing = new Tally();
        }
    }

    public double stepsPerSecond() {
        return total.rate(total.steps);
    }

    public double framesPerSecond() {
        return total.rate(total.frames);
    }

    double recentFramesPerSecond() {
        return recent.rate(recent.frames);
    }

    double recentWorkPerSecond() {
        return recent.rate(recent.work);
    }

    long recentStepsPerFrame() {
        return Math.round(recent.steps / Math.max(1, recent.frames));
    }
}
