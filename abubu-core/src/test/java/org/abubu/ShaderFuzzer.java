package org.abubu;

import java.util.Map;
import org.abubu.internal.glsl.DriverLog;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.testing.Fuzzing;

/** A target for Jazzer: all that is done to a shader's text before and after the driver sees it. */
public final class ShaderFuzzer {
    private ShaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        Fuzzing.readOrRefuse(() -> {
            ShaderSource source = Shader.of("fuzz.frag", TextFiles.decode(data)).source();
            for (var uniform : source.declared("uniform").stream().limit(3).toList()) {
                source = source.fold(Map.of(uniform.name(), "1.0"));
            }
            source = source.withoutInput("cc").guardLoops();
            source.declared("out");
            source.text();
            String place = "0:" + (data.length % 23) + "(" + (data.length % 41) + "): error: ";
            throw new ShaderException(DriverLog.explain(
                    source,
                    place
                            + (data.length % 2 == 0
                                    ? "`a' undeclared"
                                    : "syntax error, unexpected '}', expecting ',' or ';'")));
        });
    }
}
