package org.abubu.sim;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.internal.settings.ParameterSpec;
import org.abubu.internal.settings.PresetSpec;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.sweep.SweptScenario;

/** Presents a scenario to the internal packages, which do not know the public types. */
record ScenarioAdapter(Scenario scenario) implements SweptScenario<Simulation> {
    @Override
    public Class<?> type() {
        return scenario.getClass();
    }

    @Override
    public List<ParameterSpec> parameters() {
        return scenario.parameters().stream().map(parameter -> parameter.spec).toList();
    }

    @Override
    public List<PresetSpec> presets() {
        return scenario.presets().stream().map(preset -> preset.spec).toList();
    }

    @Override
    public Grid grid() {
        return scenario.grid();
    }

    @Override
    public Optional<Map<String, String>> identity() throws IOException {
        return scenario instanceof Sweepable sweepable ? Optional.of(sweepable.identity()) : Optional.empty();
    }

    @Override
    public Optional<SweptScenario<Simulation>> ensemble(Map<String, Consumer<Field>> varied) {
        return scenario instanceof Sweepable cells
                ? cells.ensemble(varied).map(ScenarioAdapter::new)
                : Optional.empty();
    }

    @Override
    public Started<Simulation> start(Gpu gpu, RunSettings settings) {
        Simulation sim = Simulation.start(gpu, scenario, new Settings(settings));
        return new Started<>(sim, sim.engine());
    }
}
