package org.abubu.cli.internal.gallery;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.sim.Parameter;
import org.abubu.sim.Preset;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;

/**
 * An example that exists twice, compiled from a model file and as a hand-written shader, with the parameter {@code code}
 * to choose. The compiled form is the default, since it packs four cells into a texel and so runs faster.
 *
 * @param name the name that checkpoints know both forms by
 * @param shader has every parameter of the compiled form, and may have more. Changing such an extra parameter also
 *     chooses the shader
 */
record CompiledOrHandWritten(String name, Scenario compiled, Scenario shader) implements Scenario {
    private static final Parameter CODE = Parameter.choice("code", "compiled", "hand-written")
            .description("the model file, or the shader")
            .rebuilds();

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(CODE), shader.parameters().stream()).toList();
    }

    @Override
    public List<Preset> presets() {
        return compiled.presets();
    }

    @Override
    public Grid grid() {
        return compiled.grid();
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) throws IOException {
        Simulation run = sim.simulation();
        List<String> shared =
                compiled.parameters().stream().map(Parameter::name).toList();
        boolean needsShader = shader.parameters().stream()
                .filter(parameter -> !shared.contains(parameter.name()))
                .anyMatch(parameter -> !parameter.parse(run.text(parameter)).equals(parameter.defaultValue()));
        (run.text(CODE).equals("hand-written") || needsShader ? shader : compiled).define(gpu, sim);
        sim.name(name);
    }
}
