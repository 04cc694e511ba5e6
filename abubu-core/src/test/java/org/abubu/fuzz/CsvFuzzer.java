package org.abubu.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import org.abubu.Grid;
import org.abubu.internal.io.CsvMatrix;
import org.abubu.internal.io.TextureCsv;
import org.abubu.internal.spi.sim.NamedValues;
import org.abubu.sim.Series;

/** Reads the input as a sheet, a cable, a texture, a table and a cell's state. */
public final class CsvFuzzer {
    private CsvFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        Path csv = FuzzFiles.write("a.csv", data);
        FuzzFiles.attempt(csv, file -> CsvMatrix.read(file, 3, 2));
        FuzzFiles.attempt(csv, file -> CsvMatrix.read(file, 3, 1));
        FuzzFiles.attempt(csv, file -> TextureCsv.isOne(file, 2));
        FuzzFiles.attempt(csv, file -> TextureCsv.read(file, 2, 1, 1));
        FuzzFiles.attempt(csv, file -> Grid.of(3, 2).withRegions(file));
        FuzzFiles.attempt(csv, Series::read);
        FuzzFiles.attempt(csv, NamedValues::read);
    }
}
