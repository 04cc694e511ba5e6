package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Saves the files of --out again and again in a run, each time with the step in its name. */
final class SnapshotOptions {
    @Option(
            names = "--snapshots",
            paramLabel = "T",
            description = "Also save each --out at every multiple of this time, as in u-00000250.npy for step 250.")
    @Nullable
    Double every;

    /** Takes the first snapshot if it is due, and returns the listener that takes the later ones. */
    BatchListener start(Simulation sim, List<Path> files, RunFiles results) throws IOException {
        List<Path> stills = new ArrayList<>(files);
        stills.removeIf(file -> FileEndings.of(file).equals("mp4"));
        double interval = every == null ? 0 : every;
        if (every != null && (!(interval > 0) || stills.isEmpty())) {
            throw new IllegalArgumentException("--snapshots needs a positive time, and a picture or a field in --out");
        }
        BatchListener listener = new BatchListener() {
            private long due = interval > 0 ? 0 : Long.MAX_VALUE;

            @Override
            public long nextStep(Simulation running) {
                due = interval > 0 ? BatchListener.nextMultiple(running, interval) : due;
                return due;
            }

            @Override
            public void between(Simulation running) throws IOException {
                for (Path file : running.steps() == due ? stills : List.<Path>of()) {
                    String name = String.valueOf(file.getFileName());
                    int dot = name.lastIndexOf('.');
                    String step = String.format(Locale.ROOT, "-%08d", running.steps());
                    results.writeAs(file, file.resolveSibling(name.substring(0, dot) + step + name.substring(dot)));
                }
            }
        };
        listener.between(sim);
        return listener;
    }
}
