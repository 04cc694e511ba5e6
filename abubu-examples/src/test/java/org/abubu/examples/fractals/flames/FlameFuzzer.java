package org.abubu.examples.fractals.flames;

import org.abubu.internal.spi.support.TextFiles;
import org.abubu.testing.Fuzzing;

/** A target for Jazzer: a gallery of flames. */
public final class FlameFuzzer {
    private FlameFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        Fuzzing.readOrRefuse(() -> FlameFile.parse("fuzz.json", TextFiles.decode(data)));
    }
}
