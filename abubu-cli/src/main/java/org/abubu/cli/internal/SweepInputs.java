package org.abubu.cli.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Fingerprints;
import org.abubu.model.Equations;
import org.abubu.sim.Sweep;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The files and options of a sweep's command line that affect its results but are hidden from {@code Sweep}. */
final class SweepInputs {
    /** Options that change no result, or whose whole effect the sweep records by itself. */
    private static final Set<String> UNNOTED =
            Set.of(("--out --shard --device --require-hardware --map --vary --points --time --steps --no-ensemble"
                            + " --no-pictures --preset --set --dt --seed --size --dx --geometry --fibres --fibers"
                            + " --regions --classpath --backend --precision --threads --method --measure --plain")
                    .split(" ", -1));

    /** The endings of meshes that come as several files of one name. */
    private static final Set<String> MESH_PARTS = Set.of("node", "ele", "face", "axi", "ortho", "pts", "elem", "lon");

    private SweepInputs() {}

    /** A file is identified by its contents, so it may be moved but not edited. */
    static void note(Sweep.Builder sweep, ParseResult parsed, boolean pictured) throws IOException {
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            String name = option.longestName();
            if (UNNOTED.contains(name)
                    || (!pictured && List.of("--colormap", "--range").contains(name))) {
                continue;
            }
            StringBuilder text = new StringBuilder();
            for (String value : option.stringValues()) {
                if (name.equals("--init") || name.equals("--parameter-field")) {
                    Map.Entry<String, String> file = Arguments.assignment(name, value);
                    text.append(file.getKey()).append('=').append(Fingerprints.of(Path.of(file.getValue())));
                } else if (name.equals("--state")) {
                    text.append(Fingerprints.of(Path.of(value)));
                } else {
                    text.append(value);
                }
                text.append(' ');
            }
            sweep.note(name, text.toString().strip());
        }
    }

    /** Returns the files that the options name, with those that are read along with them. */
    static Set<Path> files(SweepOptions options) throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        for (String name : names(options)) {
            Optional<Path> file = Fingerprints.fileNamed(StartFiles.fileName(name));
            if (file.isPresent()) {
                files.addAll(companions(file.get()));
            }
        }
        return files;
    }

    /** Returns each name of a file or folder in the options. */
    static List<String> names(SweepOptions options) {
        List<String> names = new ArrayList<>();
        rename(options, name -> {
            names.add(name);
            return name;
        });
        return names;
    }

    /** Applies a function to each name of a file or folder in the options. */
    static void rename(SweepOptions options, UnaryOperator<String> change) {
        TargetOptions job = options.job;
        UnaryOperator<String> ifFile = text -> text.matches("(?s).*\\.[A-Za-z]\\w*") ? change.apply(text) : text;
        if (job.classpath != null) {
            job.classpath = Arrays.stream(job.classpath.split(File.pathSeparator, -1))
                    .map(change)
                    .collect(Collectors.joining(File.pathSeparator));
        } else {
            options.target = ifFile.apply(options.target);
        }
        if (options.points != null) {
            options.points = Path.of(change.apply(options.points.toString()));
        }
        if (job.grid.geometry != null) {
            job.grid.geometry = Path.of(change.apply(job.grid.geometry.toString()));
        }
        if (job.grid.fibres != null) {
            job.grid.fibres = ifFile.apply(job.grid.fibres);
        }
        if (job.grid.regions != null) {
            job.grid.regions = Path.of(change.apply(job.grid.regions.toString()));
        }
        job.model.stimuli.replaceAll(text -> StimulusText.withMask(text, change));
        if (job.model.pacing.state != null) {
            job.model.pacing.state = Path.of(change.apply(job.model.pacing.state.toString()));
        }
        job.initial.replaceAll(text -> value(text, change));
        job.model.fields.replaceAll(text -> value(text, change));
        job.values.replaceAll(text -> value(text, ifFile));
        options.varied.replaceAll(text -> value(
                text, list -> SweepOptions.items(list).stream().map(ifFile).collect(Collectors.joining(","))));
    }

    private static String value(String assignment, UnaryOperator<String> change) {
        int start = assignment.indexOf('=') + 1;
        return assignment.substring(0, start) + change.apply(assignment.substring(start));
    }

    /** Returns a named file with those that are read along with it, or all the files of a folder. */
    static Set<Path> companions(Path named) throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        if (Files.isDirectory(named)) {
            try (Stream<Path> tree = Files.walk(named)) {
                tree.filter(Files::isRegularFile).forEach(files::add);
            }
            return files;
        }
        files.add(named);
        if (ModelOptions.isModelFile(named)) {
            files.addAll(Equations.read(named).files());
        } else if (MESH_PARTS.contains(FileEndings.of(named))) {
            String stem = named.getFileName().toString().replaceFirst("\\w+$", "");
            try (Stream<Path> siblings = Files.list(named.toAbsolutePath().getParent())) {
                siblings.filter(file -> file.getFileName().toString().startsWith(stem))
                        .filter(file -> MESH_PARTS.contains(FileEndings.of(file)) && Files.isRegularFile(file))
                        .forEach(files::add);
            }
        }
        return files;
    }
}
