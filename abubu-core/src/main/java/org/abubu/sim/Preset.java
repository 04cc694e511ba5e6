package org.abubu.sim;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.abubu.Grid;
import org.abubu.internal.settings.Checks;
import org.abubu.internal.settings.PresetSpec;
import org.jspecify.annotations.Nullable;

/** An immutable, named set of parameter values, with the grid and the length of run that suit them. */
public final class Preset {
    final PresetSpec spec;

    private Preset(String name, Map<String, Object> values, @Nullable Grid grid, double duration) {
        spec = new PresetSpec(name, values, grid, duration);
    }

    /** Makes a preset that changes nothing yet. */
    public static Preset named(String name) {
        return new Preset(Checks.name("preset", name), Map.of(), null, 0);
    }

    /** Returns this preset with a value, which is checked as by {@link Parameter#parse}. */
    public Preset with(Parameter parameter, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values());
        more.put(parameter.name(), parameter.parse(value));
        return new Preset(name(), Collections.unmodifiableMap(more), spec.grid(), spec.duration());
    }

    /** Returns this preset with a grid in place of the scenario's. */
    public Preset withGrid(Grid grid) {
        return new Preset(name(), values(), grid, spec.duration());
    }

    /** Returns this preset with its own length of run, in the scenario's time, or in steps if it has none. */
    public Preset withDuration(double duration) {
        return new Preset(name(), values(), spec.grid(), Checks.positive("a duration", duration));
    }

    /** Returns the name. */
    public String name() {
        return spec.name();
    }

    /** Returns the values by parameter name. */
    public Map<String, Object> values() {
        return spec.values();
    }

    @Override
    public String toString() {
        return spec.name();
    }
}
