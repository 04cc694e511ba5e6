package org.abubu.examples.fractals.ifs;

import org.abubu.internal.spi.support.TextFiles;
import org.abubu.testing.Fuzzing;

/** A target for Jazzer: an .ifs file, typed maps and typed points. A system that is accepted must be bounded. */
public final class IfsFuzzer {
    private IfsFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        String text = TextFiles.decode(data);
        Fuzzing.readOrRefuse(() -> requireBounded(IfsReader.parse("fuzz.ifs", text, "")));
        Fuzzing.readOrRefuse(() -> requireBounded(IfsReader.parse("fuzz.ifs", text, "b")));
        Fuzzing.readOrRefuse(() -> requireBounded(IfsReader.rows(text)));
        Fuzzing.readOrRefuse(() -> IfsReader.points("target", text, 2));
    }

    private static void requireBounded(FunctionSystem system) {
        if (!Double.isFinite(system.radius) || !(system.contractivity < 1)) {
            throw new AssertionError("radius " + system.radius + ", contractivity " + system.contractivity);
        }
    }
}
