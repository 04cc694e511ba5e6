package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.abubu.Field;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Names;
import org.abubu.sim.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files of --out, each in the format that its ending names. */
final class Outputs {
    /** Writes one file at the end of the run. */
    @FunctionalInterface
    interface Writer {
        void write(Path file) throws IOException;
    }

    private static final List<String> FORMATS = List.of("png", "svg", "pdf", "npy", "csv", "vti", "mp4", "pvd");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The final field as .png, .svg, .pdf, .npy, .csv or .vti, or the whole run as .mp4 or .pvd."
                    + " Repeats. The default is NAME.png.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--field",
            paramLabel = "NAME",
            description = "The field to save, by default the main one. Repeats for .pvd; other files get the first.")
    List<String> fields = new ArrayList<>();

    @Option(
            names = "--texture-csv",
            split = ",",
            paramLabel = "FIELD",
            description = "Write a .csv of --out as Abubu.js's textures, with these fields as their channels.")
    List<String> channels = new ArrayList<>();

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Mixin
    VideoOptions video = new VideoOptions();

    /** The option that named the files. */
    String option = "--out";

    /** Returns the first --field, if there is one. */
    @Nullable
    String field() {
        return fields.isEmpty() ? null : fields.get(0);
    }

    /** Returns the files that are series for ParaView, which {@link SeriesOutputs} writes. */
    List<Path> series() {
        return files.stream().filter(file -> FileEndings.of(file).equals("pvd")).toList();
    }

    /** Refuses names whose endings give no format. */
    void check() {
        if (fields.size() > 1 && series().isEmpty()) {
            throw new IllegalArgumentException("several --field need --out FILE.pvd; the other formats hold one field");
        }
        if (!series().isEmpty() && !option.equals("--out")) {
            throw new IllegalArgumentException(option + " " + series().get(0) + ": a map joins a series by --field "
                    + field() + " --out " + series().get(0));
        }
        if (!channels.isEmpty()
                && files.stream().noneMatch(file -> FileEndings.of(file).equals("csv"))) {
            throw new IllegalArgumentException("--texture-csv needs --out FILE.csv");
        }
        for (Path file : files) {
            if (FileEndings.of(file).equals("mp4") && picture.paper().isPresent()) {
                throw new IllegalArgumentException("a video has no printed size; give --picture-size in pixels");
            }
            if (!FORMATS.contains(FileEndings.of(file))) {
                throw new IllegalArgumentException(
                        option + " " + file + ": the name must end in one of ." + String.join(", .", FORMATS));
            }
        }
    }

    boolean drawsPicture() {
        return files.stream().map(FileEndings::of).anyMatch(List.of("png", "svg", "pdf", "mp4")::contains);
    }

    /** Prepares a file at the start of a run that will end at {@code lastStep}, or sooner if it finishes. */
    Writer prepare(Path named, Simulation sim, long lastStep, String command) throws IOException {
        String field = field();
        String name =
                Names.requireQualified("field", field == null ? sim.fieldNames().get(0) : field, sim.fieldNames());
        channels.forEach(sim::field);
        Supplier<String> origin = () -> sim.describe() + "\ncommand: " + command;
        return switch (FileEndings.of(named)) {
            case "npy" -> file -> sim.field(name).saveNpy(file);
            case "csv" ->
                channels.isEmpty()
                        ? file -> sim.field(name).saveCsv(file)
                        : file -> Field.saveTextureCsv(
                                file, channels.stream().map(sim::field).toList());
            case "vti" -> file -> sim.field(name).saveVti(file, name, origin.get());
            case "mp4" -> video.prepare(sim, picture.prepare(sim, field, lastStep), lastStep, origin);
            default -> {
                PictureOptions.Drawing drawing = picture.prepare(sim, field, lastStep);
                yield file -> drawing.save(file, origin.get());
            }
        };
    }
}
