package org.abubu.cli.internal.gallery;

import java.util.Locale;
import java.util.function.Supplier;
import org.abubu.sim.Scenario;

/**
 * An entry of the gallery. Its scenario is made only when asked for, so that the command starts quickly.
 *
 * @param program the class that {@code abubu new} copies
 */
public record Example(String name, String summary, Class<?> program, Supplier<Scenario> factory) {
    /** Names the entry after its class, as in {@code fhn-ring} for {@code FhnRing}. Checkpoints use the same name. */
    static Example of(Class<?> program, Supplier<Scenario> factory, String summary) {
        String name = program.getSimpleName().replaceAll("(?<=[a-z])(?=[A-Z])", "-");
        return new Example(name.toLowerCase(Locale.ROOT), summary, program, factory);
    }

    public Scenario scenario() {
        return factory.get();
    }
}
