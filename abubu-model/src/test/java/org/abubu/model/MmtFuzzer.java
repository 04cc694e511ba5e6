package org.abubu.model;

/** A target for Jazzer: an .mmt file, from its bytes to the text of its shaders. */
public final class MmtFuzzer {
    private MmtFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        OdeFuzzer.compile("fuzz.mmt", data);
    }
}
