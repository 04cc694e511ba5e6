package org.abubu.examples.internal;

import java.io.IOException;
import org.abubu.Gpu;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Parameter;
import org.abubu.sim.Simulation;

/**
 * For an example that has its equations twice. Compiled from a model file they run faster, since the compiler packs four
 * cells into a texel. The hand-written shader is the lesson, and the cross-check.
 */
public final class Code {
    public static final Parameter CODE = Parameter.choice("code", "compiled", "hand-written")
            .description("the model file, or the shader")
            .rebuilds();

    private Code() {}

    public static boolean isCompiled(Simulation.Builder sim) {
        return sim.simulation().text(CODE).equals("compiled");
    }

    /** Defines a model file's fields, rest and step. The example must have a parameter for each of the file's. */
    public static void compile(Class<?> example, String file, Gpu gpu, Simulation.Builder sim) throws IOException {
        Model.builder(Equations.resource(example, file))
                .backend(Model.Backend.GPU)
                .report(line -> {})
                .build()
                .define(gpu, sim);
    }
}
