package org.abubu.examples.fractals.genomes;

import org.abubu.internal.spi.support.TextFiles;
import org.abubu.testing.Fuzzing;

/** A target for Jazzer: a file of flames in flam3's XML. */
public final class GenomeFuzzer {
    private GenomeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        Fuzzing.readOrRefuse(() -> {
            GenomeFile file = GenomeFile.parse("fuzz.flame", TextFiles.decode(data));
            file.grid("1");
            file.genome("1").fingerprint();
        });
    }
}
