package org.abubu.examples.internal;

import java.util.function.Supplier;
import org.abubu.Shader;
import org.abubu.sim.Scenario;

/** An entry of the gallery. Its scenario is made only when asked for, so that the command starts quickly. */
public record Example(String name, String summary, Supplier<Scenario> factory) {
    public Scenario scenario() {
        return factory.get();
    }

    /** Reads a file of src-shaders/examples. */
    public static Shader shader(String name) {
        return Shader.resource(Example.class, "/org/abubu/examples/" + name);
    }
}
