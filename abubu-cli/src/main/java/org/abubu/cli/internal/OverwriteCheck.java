package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.Fingerprints;

/** Keeps a run from writing over a file that it reads, under any of its names. */
final class OverwriteCheck {
    private OverwriteCheck() {}

    static void check(RunCommand run) throws IOException {
        List<Path> outputs = new ArrayList<>(run.outputs.files);
        outputs.addAll(run.measure.files().keySet());
        Optional.ofNullable(run.trace.file).ifPresent(outputs::add);
        // The checkpoint that a run resumes may be replaced, but only by the run's new checkpoint.
        refuse(outputs, Stream.ofNullable(run.checkpoints.resume).toList());
        Optional.ofNullable(run.checkpoints.file).ifPresent(outputs::add);
        refuse(outputs, inputs(run.target, run.job));
    }

    private static List<Path> inputs(String target, TargetOptions job) {
        List<String> names = new ArrayList<>();
        if (target.contains(".")) { // An example's name is no file's.
            names.add(target);
        }
        Optional.ofNullable(job.grid.geometry).map(Path::toString).ifPresent(names::add);
        Optional.ofNullable(job.grid.fibres).ifPresent(names::add);
        Stream.of(job.initial, job.model.fields, job.values)
                .flatMap(List::stream)
                .map(assignment -> StartFiles.fileName(assignment.substring(assignment.indexOf('=') + 1)))
                .forEach(names::add);
        return names.stream()
                .flatMap(name -> Fingerprints.fileNamed(name).stream())
                .toList();
    }

    private static void refuse(List<Path> outputs, List<Path> inputs) throws IOException {
        for (Path output : outputs) {
            for (Path input : inputs) {
                if (Files.exists(output) && Files.isSameFile(output, input)) {
                    throw new IOException(output + ": is an input of this run, which would be lost;"
                            + " give the output another name");
                }
            }
        }
    }
}
