package org.abubu.model;

import org.abubu.Grid;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.sim.Settings;
import org.abubu.testing.Fuzzing;

/** A target for Jazzer: an .ode file, from its bytes to the text of its shaders. */
public final class OdeFuzzer {
    private OdeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        compile("fuzz.ode", data);
    }

    static void compile(String name, byte[] data) {
        Fuzzing.readOrRefuse(() -> {
            Equations equations = Equations.parse(name, TextFiles.decode(data));
            Model.builder(equations).build();
            if (equations.states().size() <= 20) {
                Model.builder(equations, Grid.of(4, 2))
                        .timeStep(equations.system().discrete() ? 1 : 1e-3)
                        .method(Model.Method.values()[data.length % 3])
                        .build()
                        .glsl(Settings.defaults());
            }
        });
    }
}
