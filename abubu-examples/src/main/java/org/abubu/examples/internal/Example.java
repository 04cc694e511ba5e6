package org.abubu.examples.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.abubu.Shader;
import org.abubu.sim.Scenario;

/** An entry of the gallery. Its scenario is made only when asked for, so that the command starts quickly. */
public record Example(String name, String summary, Supplier<Scenario> factory) {
    public Scenario scenario() {
        return factory.get();
    }

    /**
     * Reads a file of src-shaders/examples: the packed copy, or in a checkout the source, which the viewer can watch.
     * Call it from {@code define}, so that a reload reads the file again.
     */
    public static Shader shader(String name) {
        String sources = System.getProperty("abubu.shaders");
        try {
            return sources == null
                    ? Shader.resource(Example.class, "/org/abubu/examples/" + name)
                    : Shader.file(Path.of(sources, name));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
