package org.abubu.model;

/** A target for Jazzer: a CellML file, from its bytes to the text of its shaders. */
public final class CellmlFuzzer {
    private CellmlFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        OdeFuzzer.compile("fuzz.cellml", data);
    }
}
