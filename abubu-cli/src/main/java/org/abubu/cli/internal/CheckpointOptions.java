package org.abubu.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.abubu.AbubuException;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Saving a run as it goes, and continuing one. */
final class CheckpointOptions {
    private static final Duration LONGEST_UNSAVED = Duration.ofMinutes(5);

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Save the run at its end, every 5 minutes, and on Ctrl-C or SIGTERM.")
    @Nullable
    Path file;

    @Option(names = "--checkpoint-every", paramLabel = "T", description = "Also save at each multiple of this time.")
    @Nullable
    Double every;

    @Option(
            names = "--resume",
            paramLabel = "FILE",
            description = "Continue a checkpoint, with its settings. --time and --steps count from the first start.")
    @Nullable
    Path resume;

    void check() throws IOException {
        if (every != null && (file == null || !(every > 0))) {
            throw new IllegalArgumentException("--checkpoint-every needs a positive time, and --checkpoint FILE");
        }
        if (file != null) {
            Outputs.checkWritable(file);
        }
    }

    /** Saves checkpoints during a run. On Ctrl-C or SIGTERM, the process waits for this to close before it exits. */
    final class Saver implements BatchListener, AutoCloseable {
        private final Supplier<Map<String, String>> notes;
        private final PrintWriter messages;
        private final CountDownLatch closed = new CountDownLatch(1);
        private final Thread hook = new Thread(this::awaitClose);
        private volatile boolean signalled;
        private long savedAt = System.nanoTime();
        private long due = Long.MAX_VALUE;

        Saver(Supplier<Map<String, String>> notes, PrintWriter messages) {
            this.notes = notes;
            this.messages = messages;
            if (file != null) {
                Runtime.getRuntime().addShutdownHook(hook);
            }
        }

        private void awaitClose() {
            signalled = true;
            try {
                closed.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public long nextStep(Simulation sim) {
            due = every == null ? Long.MAX_VALUE : BatchListener.nextMultiple(sim, every);
            return due;
        }

        @Override
        public void between(Simulation sim) throws IOException {
            if (signalled) {
                save(sim);
                messages.println("\nstopped at step " + sim.steps() + "; continue with --resume " + file);
                throw new AbubuException("interrupted");
            }
            if (sim.steps() >= due || System.nanoTime() - savedAt > LONGEST_UNSAVED.toNanos()) {
                try {
                    save(sim);
                } catch (IOException e) { // The run may yet finish, or the next attempt succeed.
                    messages.println("warning: no checkpoint at step " + sim.steps() + ": " + e.getMessage());
                }
            }
        }

        void save(Simulation sim) throws IOException {
            savedAt = System.nanoTime();
            if (file != null) {
                Checkpoint.save(sim, file, notes.get());
            }
        }

        @Override
        public void close() {
            messages.flush();
            closed.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                signalled = true;
            }
        }
    }
}
