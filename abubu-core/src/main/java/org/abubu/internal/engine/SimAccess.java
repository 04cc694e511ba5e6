package org.abubu.internal.engine;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.abubu.internal.series.SeriesRows;
import org.abubu.internal.settings.RunSettings;

/**
 * Converts between the public types of a simulation and their internal state. The type parameters stand for
 * Simulation, its Builder, Observation, Series and Settings, so that this package does not depend on those classes.
 */
public record SimAccess<S, B, O, R, T>(
        Function<S, Engine> engine,
        Function<B, Definition> definition,
        Function<O, ObservationState> observation,
        Function<R, SeriesRows> rows,
        Function<T, RunSettings> settings,
        Function<RunSettings, T> publicSettings) {
    /** Set when the class {@code Settings} is initialised. */
    public static final AtomicReference<SimAccess<?, ?, ?, ?, ?>> INSTALLED = new AtomicReference<>();
}
