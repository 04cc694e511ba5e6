package org.abubu.cli.internal.gallery;

import java.util.function.Supplier;
import org.abubu.sim.Scenario;

/**
 * An entry of the gallery. Its scenario is made only when asked for, so that the command starts quickly.
 *
 * @param program the class that {@code abubu new} copies
 */
public record Example(String name, String summary, Class<?> program, Supplier<Scenario> factory) {
    public Scenario scenario() {
        return factory.get();
    }
}
