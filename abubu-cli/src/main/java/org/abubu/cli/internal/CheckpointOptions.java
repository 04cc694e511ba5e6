package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.abubu.internal.spi.support.FileEndings;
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

    @Option(
            names = "--overwrite",
            description = "Replace a checkpoint of other or longer work, or a video when resuming.")
    boolean overwrite;

    /** The step of an earlier checkpoint of the same work, which this run computes again. */
    private long earlierSteps;

    private long savedAt = System.nanoTime();
    private long due = Long.MAX_VALUE;

    void check() {
        if (every != null && (file == null || !(every > 0))) {
            throw new IllegalArgumentException("--checkpoint-every needs a positive time, and --checkpoint FILE");
        }
        if (overwrite && file == null && resume == null) {
            throw new IllegalArgumentException("--overwrite needs --checkpoint FILE or --resume FILE");
        }
    }

    /** A resumed run continues its tables and series, but its video has only the time after the checkpoint. */
    void refuseEarlierVideo(Path output) throws IOException {
        if (resume != null && !overwrite && FileEndings.of(output).equals("mp4") && Files.isRegularFile(output)) {
            throw new IOException(output + ": would be lost, since the video of a resumed run starts at the checkpoint."
                    + " Name another video, or give --overwrite to replace it.");
        }
    }

    /** Refuses to replace a file, unless the run continues it or computes the same again. */
    void refuseOtherWork(Map<String, String> notes, boolean endsTrace) throws IOException {
        if (file == null || overwrite || !Files.isRegularFile(file) || Files.size(file) == 0) {
            return;
        }
        if (resume != null && Files.isSameFile(file, resume)) {
            if (endsTrace) {
                throw new IOException(file + ": holds a trace of another --probe or --every, which would be lost."
                        + " Leave those out, name another checkpoint, or give --overwrite to start a new trace.");
            }
            return;
        }
        Checkpoint earlier;
        try {
            earlier = Checkpoint.read(file);
        } catch (IOException e) {
            throw new IOException(e.getMessage() + ". Name another checkpoint, or give --overwrite to replace it.", e);
        }
        earlierSteps = earlier.steps();
        if (!Objects.equals(earlier.notes().get(RunIdentity.NOTE), notes.get(RunIdentity.NOTE))) {
            throw refusal("another run, with other options or inputs and at step " + earlierSteps);
        }
    }

    void refuseLongerWork(long lastStep) throws IOException {
        if (lastStep < earlierSteps) {
            throw refusal("a longer run, of " + earlierSteps + " steps where this one has " + lastStep);
        }
    }

    private IOException refusal(String work) {
        return new IOException(file + ": holds " + work + ", which would be lost. Continue it with --resume " + file
                + ", name another checkpoint, or give --overwrite to replace it.");
    }

    /** Returns false while the file still holds more of the same work than the run has computed again. */
    boolean hasCaughtUp(Simulation sim) {
        return sim.steps() >= earlierSteps;
    }

    long nextStep(Simulation sim) {
        due = every == null ? Long.MAX_VALUE : Progress.nextMultiple(sim, sim.steps(), every);
        return due;
    }

    /** Returns whether a checkpoint is due, and if so starts the wait for the next. */
    boolean isDue(Simulation sim) {
        boolean now = sim.steps() >= due || System.nanoTime() - savedAt > LONGEST_UNSAVED.toNanos();
        savedAt = now ? System.nanoTime() : savedAt;
        return now;
    }
}
