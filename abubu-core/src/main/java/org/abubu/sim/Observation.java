package org.abubu.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Texture;
import org.abubu.internal.spi.view.Plots;
import org.abubu.view.SpaceTimePlot;

/**
 * What an {@link Observer} tells its simulation while it attaches.
 *
 * <p>It belongs to the simulation, and is confined to its thread. Make textures and solvers with {@link #gpu}, so that
 * they are freed when the observation ends.
 */
public final class Observation {
    private static final int NOT_MEASURED = 0x999999;

    final Observer observer;
    final States states = new States();
    final Map<String, Output> fields = new LinkedHashMap<>();
    final Map<String, Series> series = new LinkedHashMap<>();
    final List<String> cellwise = new ArrayList<>();
    final List<Runnable> starts = new ArrayList<>();
    final List<LongConsumer> steps = new ArrayList<>();

    /** Tables that are kept with the state, but not offered by name. */
    final Map<String, Series> records = new LinkedHashMap<>();

    /** Tells apart observers whose states and names are alike. */
    String detail = "";

    /** Ways to carry on a measurement that was kept in an older form, by the name of a state that only that form has. */
    final Map<String, Runnable> olderForms = new LinkedHashMap<>();

    private final Simulation simulation;
    private final Gpu scope;

    Observation(Simulation simulation, Observer observer, Gpu scope) {
        this.simulation = simulation;
        this.observer = observer;
        this.scope = scope;
    }

    Map<String, Series> tables() {
        Map<String, Series> all = new LinkedHashMap<>(series);
        all.putAll(records);
        return all;
    }

    /** Returns what a checkpoint knows this observation by. */
    String signature() {
        StringBuilder text = new StringBuilder(String.join(",", fields.keySet()));
        tables().forEach((name, table) -> text.append(' ').append(name).append(table.columns()));
        return (text + " " + detail).strip();
    }

    /** Returns whether this can carry on from states of this shape. It changes to an older form if they have one. */
    boolean adaptTo(Map<String, String> shape) {
        for (String name : List.copyOf(olderForms.keySet())) {
            if (shape.containsKey(name) && !states.shape().containsKey(name)) {
                states.textures.clear();
                states.arrays.clear();
                Objects.requireNonNull(olderForms.get(name)).run();
            }
        }
        return states.shape().equals(shape);
    }

    /** Returns the simulation that is observed. */
    public Simulation simulation() {
        return simulation;
    }

    /** Returns a scope that closes when the observation ends. */
    public Gpu gpu() {
        return scope;
    }

    /** Declares a texture that holds the measurement in progress, so that it is kept with the simulation's state. */
    public Observation state(String name, Texture texture) {
        states.add(name, texture);
        return this;
    }

    /** Declares an array that holds the measurement in progress. */
    public Observation state(String name, double[] values) {
        states.add(name, values);
        return this;
    }

    /** Publishes a field beside the simulation's own. It may be NaN where nothing has been measured, shown in grey. */
    public Observation field(String name, Field field, String unit) {
        if (simulation.fieldNames().contains(name)) {
            throw new IllegalArgumentException("there is already a field named '" + name + "'");
        }
        Output output = new Output(field);
        output.unit = unit;
        output.nonFiniteColor = NOT_MEASURED;
        Labels.putNew(fields, "field", name, output);
        return this;
    }

    /** Publishes a series through {@link Simulation#series}. */
    public Observation series(String name, Series table) {
        if (simulation.series().containsKey(name)) {
            throw new IllegalArgumentException("there is already a series named '" + name + "'");
        }
        Labels.putNew(series, "series", name, table);
        return this;
    }

    /** Feeds a space-time plot at each step, and keeps its rows with the simulation's state. */
    public Observation record(SpaceTimePlot plot) {
        Plots.declareState(plot, this::state, this::state);
        return onStart(() -> {
                    plot.clear();
                    plot.record(simulation.time());
                })
                .afterStep(step -> plot.record(simulation.time()));
    }

    /** Runs an action when the measurement begins, and again after each reset. */
    public Observation onStart(Runnable action) {
        starts.add(action);
        return this;
    }

    /**
     * Says that in these published fields each cell's value depends on that cell alone, so that a {@link Sweep} may
     * measure many single cells on one grid.
     */
    public Observation cellwise(String... published) {
        cellwise.addAll(List.of(published));
        return this;
    }

    boolean isEnsemble() {
        return simulation.engine().definition.ensemble;
    }

    /** Runs an action after each step, with the number of steps done. */
    public Observation afterStep(LongConsumer action) {
        steps.add(action);
        return this;
    }
}
