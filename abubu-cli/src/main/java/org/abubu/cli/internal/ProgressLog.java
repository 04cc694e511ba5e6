package org.abubu.cli.internal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Reports progress where standard error is no terminal: at most one plain line for each tenth of the run. */
final class ProgressLog {
    private static final Duration SHORTEST_GAP = Duration.ofSeconds(10);

    private final String name;
    private final long firstStep;
    private final long lastStep;
    private final PrintWriter messages;
    private Duration nextTime = SHORTEST_GAP;
    private int nextTenth;

    ProgressLog(String name, long firstStep, long lastStep, PrintWriter messages) {
        this.name = name;
        this.firstStep = firstStep;
        this.lastStep = lastStep;
        this.messages = messages;
    }

    void update(long step, Duration elapsed) {
        double share = (double) (step - firstStep) / (double) (lastStep - firstStep);
        if (elapsed.compareTo(nextTime) < 0 || 10 * share < nextTenth || step >= lastStep) {
            return;
        }
        if (lastStep == Progress.UNTIL_FINISHED) {
            messages.println(name + " is at step " + step + " after " + clock(elapsed.toSeconds()));
            nextTime = elapsed.multipliedBy(3);
        } else {
            messages.println(name + " " + (int) (100.0 * (double) step / (double) lastStep) + "% done, step " + step
                    + " of " + lastStep + " after " + clock(elapsed.toSeconds()) + ", about "
                    + clock(Math.round((double) elapsed.toSeconds() * (1 / share - 1))) + " left");
            nextTime = elapsed.plus(SHORTEST_GAP);
            nextTenth = (int) (10 * share) + 1;
        }
        messages.flush();
    }

    private static String clock(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
