package org.abubu.sim;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.abubu.Grid;
import org.jspecify.annotations.Nullable;

/** An immutable, named set of parameter values, with the grid and the length of run that suit them. */
public final class Preset {
    private final String name;
    private final Map<String, Object> values;
    private final @Nullable Grid grid;
    private final OptionalDouble duration;

    private Preset(String name, Map<String, Object> values, @Nullable Grid grid, OptionalDouble duration) {
        this.name = name;
        this.values = values;
        this.grid = grid;
        this.duration = duration;
    }

    /** Makes a preset that changes nothing yet. */
    public static Preset named(String name) {
        return new Preset(Labels.checked("preset", name), Map.of(), null, OptionalDouble.empty());
    }

    /** Returns this preset with a value, which is checked as by {@link Parameter#parse}. */
    public Preset with(Parameter parameter, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(parameter.name(), parameter.parse(value));
        return new Preset(name, Collections.unmodifiableMap(more), grid, duration);
    }

    /** Returns this preset with a grid in place of the scenario's. */
    public Preset withGrid(Grid grid) {
        return new Preset(name, values, grid, duration);
    }

    /** Returns this preset with its own length of run, in the scenario's time, or in steps if it has none. */
    public Preset withDuration(double duration) {
        return new Preset(name, values, grid, OptionalDouble.of(Labels.positive("a duration", duration)));
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the values by parameter name. */
    public Map<String, Object> values() {
        return values;
    }

    Optional<Grid> grid() {
        return Optional.ofNullable(grid);
    }

    OptionalDouble duration() {
        return duration;
    }

    @Override
    public String toString() {
        return name;
    }
}
