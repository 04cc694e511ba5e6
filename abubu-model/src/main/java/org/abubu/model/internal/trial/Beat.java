package org.abubu.model.internal.trial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first whole beat of a trace.
 *
 * @param end when the potential falls back through the level at 90% of the way from peak to rest
 * @param duration the time spent above that level
 * @param upstroke the greatest rate of rise
 */
public record Beat(double rest, double peak, double end, double duration, double upstroke) {
    /** Follows a trace sample by sample. */
    static final class Finder {
        private final double interval;
        private final double leastRise;
        private final double kick;
        private final int sign;
        private double[] values = new double[1024];
        private int count;
        private int lowest;
        private int highest = -1;

        /** @param kick the rate that a stimulus adds at first, which is no part of the cell's own upstroke */
        Finder(double interval, double leastRise, double kick, int sign) {
            this.interval = interval;
            this.leastRise = leastRise;
            this.kick = sign * kick;
            this.sign = sign;
        }

        boolean hasRisen() {
            return highest >= 0;
        }

        /** Takes the next sample, and returns the beat if the sample ends it. */
        @Nullable
        Beat add(double potential) {
            double value = sign * potential;
            values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
            values[count++] = value;
            if (highest < 0) {
                lowest = value < values[lowest] ? count - 1 : lowest;
                highest = value - values[lowest] > leastRise ? count - 1 : -1;
                return null;
            }
            highest = value > values[highest] ? count - 1 : highest;
            double level = values[lowest] + 0.1 * (values[highest] - values[lowest]);
            return value < level ? measure(level) : null;
        }

        private Beat measure(double level) {
            int risen = highest;
            double steepest = 0;
            for (; values[risen - 1] >= level; risen--) {
                double kicked = Math.max(0, Math.min(interval, TrialCell.KICK - (risen - 1) * interval));
                steepest = Math.max(steepest, values[risen] - values[risen - 1] - kick * kicked);
            }
            double end = crossing(count - 1, level);
            return new Beat(values[lowest], values[highest], end, end - crossing(risen, level), steepest / interval);
        }

        private double crossing(int after, double level) {
            return interval * (after - (values[after] - level) / (values[after] - values[after - 1]));
        }
    }

    /** Whether another beat has the same duration, end, height and upstroke, each within the given share. */
    public boolean matches(Beat other, double timeShare, double heightShare, double upstrokeShare) {
        return Math.abs(other.duration - duration) <= timeShare * duration
                && Math.abs(other.end - end) <= timeShare * end
                && Math.abs(other.peak - peak) <= heightShare * (peak - rest)
                && (upstroke == 0 || Math.abs(other.upstroke - upstroke) <= upstrokeShare * upstroke);
    }
}
