package org.abubu.examples.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
        void write() throws IOException;
    }

    private static final List<String> FORMATS = List.of("png", "npy", "vti", "mp4");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The final field as .png, .npy or .vti, or the whole run as .mp4. Repeats."
                    + " The default is NAME.png.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--field", paramLabel = "NAME", description = "The field to save. The default is the main one.")
    @Nullable
    String field;

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Mixin
    VideoOptions video = new VideoOptions();

    /** Refuses, before any time is spent, what could not be written. */
    void check() throws IOException {
        for (Path file : files) {
            if (!FORMATS.contains(Arguments.extension(file))) {
                throw new IllegalArgumentException(
                        "--out " + file + ": the name must end in one of ." + String.join(", .", FORMATS));
            }
            checkWritable(file);
        }
    }

    static void checkWritable(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder, not a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new IOException(file + ": its folder does not exist");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new IOException(file + ": no permission to write there");
        }
    }

    /** Prepares a file at the start of a run that will end at {@code lastStep}, or sooner if it finishes. */
    Writer prepare(Path file, Simulation sim, long lastStep) throws IOException {
        String name = field == null ? sim.fieldNames().get(0) : field;
        sim.field(name);
        return switch (Arguments.extension(file)) {
            case "npy" -> () -> sim.field(name).saveNpy(file);
            case "vti" -> () -> sim.field(name).saveVti(file, Names.require("field", name, sim.fieldNames()));
            case "mp4" -> video.prepare(file, sim, picture.prepare(sim, field, lastStep), lastStep);
            default -> {
                PictureOptions.Drawing drawing = picture.prepare(sim, field, lastStep);
                yield () -> drawing.savePng(file);
            }
        };
    }
}
