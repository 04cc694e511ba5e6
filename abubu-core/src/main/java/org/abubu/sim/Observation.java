package org.abubu.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Texture;
import org.abubu.internal.engine.ObservationState;
import org.abubu.internal.engine.PublishedField;
import org.abubu.internal.settings.Checks;
import org.abubu.view.SpaceTimePlot;

/**
 * What an {@link Observer} tells its simulation while it attaches.
 *
 * <p>An observation is confined to its simulation's thread. Make textures and solvers with {@link #gpu}, so that
 * they are freed when the observation ends.
 */
public final class Observation {
    private static final int NOT_MEASURED = 0x999999;

    final ObservationState state;
    final Map<String, Series> series = new LinkedHashMap<>();
    private final Simulation simulation;

    Observation(Simulation simulation, ObservationState state) {
        this.simulation = simulation;
        this.state = state;
    }

    /** Returns the simulation that is observed. */
    public Simulation simulation() {
        return simulation;
    }

    /** Returns a scope that closes when the observation ends. */
    public Gpu gpu() {
        return state.scope;
    }

    /** Declares a texture that holds the measurement in progress, so that it is kept with the simulation's state. */
    public Observation state(String name, Texture texture) {
        state.states.add(name, texture);
        return this;
    }

    /** Declares an array that holds the measurement in progress. */
    public Observation state(String name, double[] values) {
        state.states.add(name, values);
        return this;
    }

    /** Publishes a field beside the simulation's own. It may be NaN where nothing has been measured, shown in grey. */
    public Observation field(String name, Field field, String unit) {
        if (simulation.fieldNames().contains(name)) {
            throw new IllegalArgumentException("there is already a field named '" + name + "'");
        }
        PublishedField published = new PublishedField(name, field);
        published.unit = unit;
        published.nonFiniteColor = NOT_MEASURED;
        Checks.putNew(state.fields, "field", name, published);
        return this;
    }

    /** Publishes a series through {@link Simulation#series}. */
    public Observation series(String name, Series table) {
        if (simulation.series().containsKey(name)) {
            throw new IllegalArgumentException("there is already a series named '" + name + "'");
        }
        Checks.putNew(series, "series", name, table);
        state.tables.put(name, table.rows);
        return this;
    }

    /** Feeds a space-time plot at each step, and keeps its rows with the simulation's state. */
    public Observation record(SpaceTimePlot plot) {
        plot.declareState(this::state, this::state);
        return onStart(() -> {
                    plot.clear();
                    plot.record(simulation.time());
                })
                .afterStep(step -> plot.record(simulation.time()));
    }

    /** Runs an action when the measurement begins, and again after each reset. */
    public Observation onStart(Runnable action) {
        state.onStart.add(action);
        return this;
    }

    /**
     * Says that in these published fields each cell's value depends on that cell alone, so that a {@link Sweep} may
     * measure many single cells on one grid.
     */
    public Observation cellwise(String... published) {
        state.cellwise.addAll(List.of(published));
        return this;
    }

    /** Runs an action after each step, with the number of steps done. */
    public Observation afterStep(LongConsumer action) {
        state.afterStep.add(new ObservationState.Action(action, step -> step + 1));
        return this;
    }
}
