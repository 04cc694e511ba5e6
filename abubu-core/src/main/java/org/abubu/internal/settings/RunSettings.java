package org.abubu.internal.settings;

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
import org.abubu.internal.spi.support.BackendRequest;
import org.abubu.internal.spi.support.Names;
import org.jspecify.annotations.Nullable;

/** How one run departs from its scenario's defaults. Runs share an instance, so change only a new one or a copy. */
public final class RunSettings {
    public final Map<String, Object> values = new LinkedHashMap<>();
    /** The parameters that the user set. A checkpoint's values are not among them. */
    public final Set<String> setByUser = new LinkedHashSet<>();

    public final Map<String, Consumer<Field>> initial = new LinkedHashMap<>();
    /** The choices, such as a layout, that an earlier run made and that this run must repeat. */
    public final Map<String, String> choices = new LinkedHashMap<>();

    public double timeStep;
    public double sampleInterval;
    public long seed;
    public boolean atRest;
    public BackendRequest request = BackendRequest.NONE;
    public @Nullable String preset;
    public UnaryOperator<Grid> grid = UnaryOperator.identity();

    /** Returns a copy with a change. */
    public RunSettings with(Consumer<RunSettings> change) {
        RunSettings copy = new RunSettings();
        copy.values.putAll(values);
        copy.setByUser.addAll(setByUser);
        copy.initial.putAll(initial);
        copy.choices.putAll(choices);
        copy.timeStep = timeStep;
        copy.sampleInterval = sampleInterval;
        copy.seed = seed;
        copy.atRest = atRest;
        copy.request = request;
        copy.preset = preset;
        copy.grid = grid;
        change.accept(copy);
        return copy;
    }

    /** Puts the value last, so that it wins over an earlier value under another spelling of the name. */
    public void set(String parameter, Object value) {
        values.remove(parameter);
        values.put(parameter, value);
        setByUser.add(parameter);
    }

    public boolean usesOwnStart() {
        return !atRest && initial.isEmpty();
    }

    public Grid gridFor(ScenarioSpec scenario) {
        return grid.apply(presetOf(scenario).map(PresetSpec::grid).orElseGet(scenario::grid));
    }

    public Optional<PresetSpec> presetOf(ScenarioSpec scenario) {
        List<PresetSpec> presets = scenario.presets();
        List<String> names = presets.stream().map(PresetSpec::name).toList();
        return Optional.ofNullable(preset)
                .map(name -> presets.get(names.indexOf(Names.require("preset", name, names))));
    }
}
