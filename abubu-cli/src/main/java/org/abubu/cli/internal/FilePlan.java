package org.abubu.cli.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.FileClaim;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.model.Model;
import org.abubu.sim.Scenario;

/**
 * The names that a run will write, checked before its first step. Each must be writable, must not be an input under any
 * of its names, and must belong to one output of one run.
 */
final class FilePlan implements Closeable {
    private final List<Path> inputs = new ArrayList<>();
    private final Set<Path> planned = new HashSet<>();
    private final List<FileClaim> claims = new CopyOnWriteArrayList<>();

    /** Starts with the files that the options name. {@link #addInputsOf} adds those of the target. */
    FilePlan(TargetOptions job) throws IOException {
        List<String> names = new ArrayList<>();
        Optional.ofNullable(job.grid.geometry).map(Path::toString).ifPresent(names::add);
        Optional.ofNullable(job.grid.regions).map(Path::toString).ifPresent(names::add);
        job.model.stimuli.forEach(text -> StimulusText.maskOf(text).ifPresent(names::add));
        Optional.ofNullable(job.model.pacing.state).map(Path::toString).ifPresent(names::add);
        Optional.ofNullable(job.grid.fibres).ifPresent(names::add);
        Stream.of(job.initial, job.model.fields, job.values)
                .flatMap(List::stream)
                .map(assignment -> StartFiles.fileName(assignment.substring(assignment.indexOf('=') + 1)))
                .forEach(names::add);
        for (String name : names) {
            Optional<Path> file = Fingerprints.fileNamed(name);
            if (file.isPresent()) {
                inputs.addAll(
                        ModelOptions.isModelFile(file.get())
                                ? List.of(file.get())
                                : SweepInputs.companions(file.get()));
            }
        }
    }

    List<Path> inputs() {
        return List.copyOf(inputs);
    }

    /** Adds a model's file and the files that it imports. */
    void addInputsOf(Scenario scenario) {
        if (scenario instanceof Model model) {
            model.equations().files().stream().filter(Files::isRegularFile).forEach(inputs::add);
        }
    }

    /** Adds a file that the run reads. It counts for the names that are planned from now on. */
    void addInput(Path file) {
        inputs.add(file);
    }

    /** Returns the names so far, with links followed. */
    Set<Path> planned() {
        return Set.copyOf(planned);
    }

    /** Plans a name, and keeps other runs from writing it. */
    void claim(Path file) throws IOException {
        add(file);
        claims.add(FileClaim.take(file));
        AtomicFiles.removeDrafts(file);
    }

    /** Plans a name that other runs may write too. */
    void add(Path file) throws IOException {
        checkWritable(file);
        for (Path input : inputs) {
            if (Files.isRegularFile(file) && Files.isSameFile(file, input)) {
                throw new IOException(
                        file + ": is an input of this run, which would be lost; give the output another name");
            }
        }
        if (!AtomicFiles.isStream(file) && !planned.add(AtomicFiles.target(file))) {
            throw new IllegalArgumentException(file + " is named for two outputs");
        }
    }

    static void checkWritable(Path file) throws IOException {
        Path folder = AtomicFiles.target(file).getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder, not a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new IOException(file + ": its folder does not exist");
        }
        boolean exists = true;
        try {
            Files.readAttributes(file, BasicFileAttributes.class); // This finds a name that is too long.
        } catch (NoSuchFileException e) {
            exists = false;
        } catch (FileSystemException e) {
            throw AtomicFiles.failure(file, e);
        }
        // A file is replaced by renaming another, which needs the folder's permission too.
        if ((exists && !Files.isWritable(file)) || !(AtomicFiles.isStream(file) || Files.isWritable(folder))) {
            throw new IOException(file + ": no permission to write there");
        }
    }

    /** Releases the claims. Any thread may call this. */
    @Override
    public void close() throws IOException {
        for (FileClaim claim : claims) {
            claim.close();
        }
    }
}
