package org.abubu.internal.sweep;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.internal.engine.Engine;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.settings.ScenarioSpec;

/** What a sweep needs of a scenario. {@code S} is the public simulation, which the user's functions receive. */
public interface SweptScenario<S> extends ScenarioSpec {
    record Started<S>(S sim, Engine engine) {}

    /** Returns what decides the results besides the parameters and the grid, if the scenario says. */
    Optional<Map<String, String>> identity() throws IOException;

    /** Returns a scenario in which each cell runs as this scenario's single cell does, if there is such a scenario. */
    Optional<SweptScenario<S>> ensemble(Map<String, Consumer<Field>> varied);

    Started<S> start(Gpu gpu, RunSettings settings);
}
