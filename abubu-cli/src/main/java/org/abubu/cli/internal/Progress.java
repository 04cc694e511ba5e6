package org.abubu.cli.internal;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;

/** Advances a simulation, and shows the progress if that takes long. */
final class Progress {
    /** A last step for a run that goes on until its scenario has finished. */
    static final long UNTIL_FINISHED = Long.MAX_VALUE;

    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final long NANOS_PER_BATCH = 500_000_000;

    private Progress() {}

    /** Waits for the device, and returns the seconds that the steps took. */
    static double advance(
            Simulation sim, long lastStep, String name, PrintWriter messages, List<BatchListener> listeners) {
        long start = System.nanoTime();
        long paused = 0;
        long firstStep = sim.steps();
        @Nullable ProgressBar bar = null;
        ProgressLog log = new ProgressLog(name, firstStep, lastStep, messages);
        try {
            // Each batch ends by waiting for the device, so batches grow until that costs nothing.
            for (long batch = 16; sim.steps() < lastStep && !sim.isFinished(); ) {
                long before = System.nanoTime();
                long stop = listeners.stream()
                        .mapToLong(listener -> listener.nextStep(sim))
                        .reduce(lastStep, Math::min);
                long count = Math.min(batch, stop - sim.steps());
                sim.advanceUnchecked(count);
                sim.gpu().finish();
                long now = System.nanoTime();
                batch *= count == batch && now - before < NANOS_PER_BATCH / 2 ? 2 : 1;
                listeners.forEach(listener -> listener.between(sim));
                paused += System.nanoTime() - now;
                if (!onTerminal()) {
                    log.update(sim.steps(), Duration.ofNanos(now - start));
                } else if (bar == null && now - start > QUIET.toNanos() && sim.steps() < lastStep) {
                    bar = bar(name, sim.steps(), lastStep, Duration.ofNanos(now - start), messages);
                }
                if (bar != null) {
                    bar.stepTo(sim.steps());
                }
            }
            sim.advance(0); // Checks the last steps.
            return (System.nanoTime() - start - paused) / 1e9;
        } finally {
            if (bar != null) {
                bar.close();
                messages.println();
                messages.flush();
            }
        }
    }

    /** Returns the first step beyond a given one that is at or after a multiple of an interval. */
    static long nextMultiple(Simulation sim, long after, double interval) {
        double count = Math.floor((double) after * sim.timeStep() / interval);
        long step = sim.stepAt(count * interval);
        for (int more = 1; step <= after && more <= 2; more++) {
            step = sim.stepAt((count + more) * interval);
        }
        return Math.max(step, after + 1);
    }

    private static ProgressBar bar(String name, long done, long lastStep, Duration elapsed, PrintWriter messages) {
        return new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(lastStep == UNTIL_FINISHED ? -1 : lastStep)
                .startsFrom(done, elapsed.truncatedTo(ChronoUnit.MILLIS))
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .setConsumer(new DelegatingProgressBarConsumer(
                        line -> {
                            messages.print("\r" + line);
                            messages.flush();
                        },
                        79))
                .build();
    }

    /** Only the shell's launcher can see whether standard error is a terminal. On Windows, Java's console stands in. */
    @SuppressWarnings("SystemConsoleNull") // abubu.cmd asks for the console that is null without a terminal.
    private static boolean onTerminal() {
        String terminal = System.getProperty("abubu.terminal", "");
        return terminal.equals("true") || (terminal.equals("console") && System.console() != null);
    }
}
