package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.sim.Series;

/** Saves a series in the format that its file's ending names. */
final class TableFiles {
    /** Any other ending gets CSV, so that a name such as trace.dat will do. */
    private static final List<String> OTHER_FORMATS = List.of(
            "png mp4 vti ckpt ode cellml mmt xml ifs flame flam3 frag glsl bbg json stl node face ele".split(" ", -1));

    private TableFiles() {}

    static void checkEnding(Path file) {
        if (OTHER_FORMATS.contains(FileEndings.of(file))) {
            throw new IllegalArgumentException(file + ": a table is saved as .csv or .npy");
        }
        FileEndings.require(file, FileEndings.of(file).equals("npy") ? "npy" : "csv");
    }

    static void save(Series table, Path file) throws IOException {
        if (FileEndings.of(file).equals("npy")) {
            table.saveNpy(file);
        } else {
            table.saveCsv(file);
        }
    }
}
