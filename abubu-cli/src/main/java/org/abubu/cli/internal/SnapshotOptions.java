package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Saves the files of --out again and again in a run, each time with the step in its name. */
final class SnapshotOptions {
    private static final Pattern NUMBERED = Pattern.compile("-(\\d{8,18})\\.\\w+$");

    @Option(
            names = "--snapshots",
            paramLabel = "T",
            description = "Also save each --out at every multiple of this time, as in u-00000250.npy for step 250."
                    + " A .pvd gets a frame at each.")
    @Nullable
    Double every;

    private long due = Long.MAX_VALUE;

    private static List<Path> stills(List<Path> files) {
        return files.stream()
                .filter(file -> !List.of("mp4", "pvd").contains(FileEndings.of(file)))
                .toList();
    }

    static Path name(Path file, long step) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return file.resolveSibling(
                name.substring(0, dot) + String.format(Locale.ROOT, "-%08d", step) + name.substring(dot));
    }

    /**
     * Checks the snapshots' names. There may be millions, so it takes the last, which is the longest, and those that a
     * file or another output has already.
     */
    void plan(FilePlan plan, List<Path> files, Simulation sim, long lastStep) throws IOException {
        if (every == null) {
            return;
        }
        if (!(every > 0) || files.stream().allMatch(file -> FileEndings.of(file).equals("mp4"))) {
            throw new IllegalArgumentException("--snapshots needs a positive time, and a picture or a field in --out");
        }
        due = 0;
        for (Path file : stills(files)) {
            FilePlan.checkWritable(name(file, lastStep == Progress.UNTIL_FINISHED ? 0 : lastStep));
            Set<Long> steps = new TreeSet<>();
            try (Stream<Path> neighbours = Files.list(file.toAbsolutePath().resolveSibling("."))) {
                Stream.concat(neighbours, plan.planned().stream())
                        .map(other -> NUMBERED.matcher(other.toString()))
                        .filter(Matcher::find)
                        .forEach(number -> steps.add(Long.parseLong(number.group(1))));
            }
            for (long step : steps) {
                boolean taken = step == 0
                        ? sim.steps() == 0
                        : step > sim.steps() && step <= lastStep && Progress.nextMultiple(sim, step - 1, every) == step;
                if (taken) {
                    plan.add(name(file, step));
                }
            }
        }
    }

    long nextStep(Simulation sim) {
        due = every == null ? Long.MAX_VALUE : Progress.nextMultiple(sim, sim.steps(), every);
        return due;
    }

    /** Returns the files that get a snapshot at the present step. */
    List<Path> due(Simulation sim, List<Path> files) {
        return sim.steps() == due ? stills(files) : List.of();
    }
}
