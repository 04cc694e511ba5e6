package org.abubu.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import org.abubu.internal.io.CsvMatrix;
import org.abubu.internal.io.TextureCsv;
import org.abubu.sim.Series;

/** Reads the input as a sheet, a cable, a texture and a table. */
public final class CsvTarget {
    private CsvTarget() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        Path csv = Fuzzing.write("a.csv", data);
        Fuzzing.attempt(csv, file -> CsvMatrix.read(file, 3, 2));
        Fuzzing.attempt(csv, file -> CsvMatrix.read(file, 3, 1));
        Fuzzing.attempt(csv, file -> TextureCsv.isOne(file, 2));
        Fuzzing.attempt(csv, file -> TextureCsv.read(file, 2, 1, 1));
        Fuzzing.attempt(csv, Series::read);
    }
}
