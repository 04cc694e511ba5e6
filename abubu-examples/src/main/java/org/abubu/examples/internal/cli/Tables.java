package org.abubu.examples.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.abubu.sim.Series;

/** Saves a series in the format that its file's ending names. */
final class Tables {
    private Tables() {}

    static void check(Path file) throws IOException {
        if (List.of("png", "mp4", "vti").contains(Arguments.extension(file))) {
            throw new IllegalArgumentException(file + ": a table is saved as .csv or .npy");
        }
        Outputs.checkWritable(file);
    }

    static void save(Series table, Path file) throws IOException {
        if (Arguments.extension(file).equals("npy")) {
            table.saveNpy(file);
        } else {
            table.saveCsv(file);
        }
    }
}
