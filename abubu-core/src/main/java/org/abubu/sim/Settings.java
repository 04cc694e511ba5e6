package org.abubu.sim;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.abubu.Field;
import org.abubu.Grid;
import org.abubu.internal.spi.support.Names;
import org.jspecify.annotations.Nullable;

/** How one run departs from its scenario's defaults. Settings are immutable, and are checked when the run starts. */
public final class Settings {
    // Set only on a fresh copy, before it is returned.
    final Map<String, Object> values = new LinkedHashMap<>();
    /** The parameters given to {@link #with}. A checkpoint adds values without naming them here. */
    final Set<String> named = new LinkedHashSet<>();

    final Map<String, Consumer<Field>> initial = new LinkedHashMap<>();
    final Map<String, String> choices = new LinkedHashMap<>();
    double timeStep;
    double sampleInterval;
    long seed;
    private boolean atRest;
    private @Nullable String preset;
    private UnaryOperator<Grid> grid = UnaryOperator.identity();

    private Settings() {}

    /** Returns settings that change nothing. */
    public static Settings defaults() {
        return new Settings();
    }

    private Settings changed(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.values.putAll(values);
        copy.named.addAll(named);
        copy.initial.putAll(initial);
        copy.choices.putAll(choices);
        copy.timeStep = timeStep;
        copy.sampleInterval = sampleInterval;
        copy.seed = seed;
        copy.atRest = atRest;
        copy.preset = preset;
        copy.grid = grid;
        change.accept(copy);
        return copy;
    }

    /** Returns these settings with one of the scenario's presets. */
    public Settings withPreset(String name) {
        return changed(copy -> copy.preset = name);
    }

    /**
     * Returns these settings with a parameter's value, as a number, a boolean or text. It wins over the preset's. One
     * that the scenario neither binds nor reads is refused, as {@link Simulation#set(String, Object)} describes.
     */
    public Settings with(String parameter, Object value) {
        return changed(copy -> {
            copy.values.remove(parameter);
            copy.values.put(parameter, value);
            copy.named.add(parameter);
        });
    }

    /** Returns these settings with a grid in place of the scenario's or the preset's. */
    public Settings withGrid(Grid grid) {
        return withGrid(unused -> grid);
    }

    /** Returns these settings with a change to the grid, such as {@code grid -> grid.withSize(128, 128)}. */
    public Settings withGrid(UnaryOperator<Grid> change) {
        return changed(copy -> copy.grid = start -> change.apply(grid.apply(start)));
    }

    /** Returns these settings with a time step, in the scenario's unit, in place of its own. */
    public Settings withTimeStep(double dt) {
        return changed(copy -> copy.timeStep = Labels.positive("the time step", dt));
    }

    /** Returns these settings with the scenario's own time step shortened, if need be, to divide this interval. */
    public Settings withSampleInterval(double interval) {
        return changed(copy -> copy.sampleInterval = Labels.positive("the sampling interval", interval));
    }

    /** Returns these settings with another seed for random numbers. The default is 0. */
    public Settings withSeed(long seed) {
        return changed(copy -> copy.seed = seed);
    }

    /**
     * Returns these settings with a field's starting values, which {@code writer} puts into it at each reset. This
     * replaces the scenario's own start and its timed events; the other fields start at rest.
     */
    public Settings withInitial(String field, Consumer<Field> writer) {
        return changed(copy -> copy.initial.put(field, writer));
    }

    Settings atRest() {
        return changed(copy -> copy.atRest = true);
    }

    Settings resuming(Map<String, String> made) {
        return changed(copy -> copy.choices.putAll(made));
    }

    boolean isAtRest() {
        return atRest;
    }

    boolean usesOwnStart() {
        return !atRest && initial.isEmpty();
    }

    /** Returns the name of the preset, if one was chosen. */
    public Optional<String> preset() {
        return Optional.ofNullable(preset);
    }

    /** Returns the grid that a scenario would start on. */
    public Grid gridFor(Scenario scenario) {
        return grid.apply(presetOf(scenario).flatMap(Preset::grid).orElseGet(scenario::grid));
    }

    Optional<Preset> presetOf(Scenario scenario) {
        List<Preset> presets = scenario.presets();
        List<String> names = presets.stream().map(Preset::name).toList();
        return preset().map(name -> presets.get(names.indexOf(Names.require("preset", name, names))));
    }
}
