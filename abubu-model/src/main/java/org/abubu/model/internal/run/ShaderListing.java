package org.abubu.model.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.model.internal.spec.Pulse;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Settings;
import org.abubu.sim.Simulation;

/** Starts a model without running it, to list the fragment shaders of one step. */
public record ShaderListing(List<Parameter> parameters, List<Preset> presets, Grid grid, Scenario definition)
        implements Scenario {
    /** Returns the shaders. {@code model} gives the parameters and presets that the settings may name. */
    public static List<String> of(Scenario model, ModelSpec spec, List<Pulse> usual, Settings settings) {
        List<String> shaders = new ArrayList<>();
        Scenario listing = new ShaderListing(model.parameters(), model.presets(), model.grid(), (gpu, sim) -> {
            shaders.addAll(new ModelRun(spec, StoredReading.convention(spec.system, sim), gpu, sim, usual)
                    .define()
                    .shaders());
            sim.rest(() -> {}).init(() -> {});
        });
        try (Gpu gpu = Gpu.builder().headlessOnDemand()) {
            Simulation.start(gpu, listing, settings).close();
        }
        return List.copyOf(shaders);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        definition.define(gpu, sim);
    }
}
