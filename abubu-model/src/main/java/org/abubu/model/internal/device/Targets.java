package org.abubu.model.internal.device;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.abubu.Gpu;
import org.abubu.internal.spi.Core;
import org.abubu.internal.spi.sim.Simulations;
import org.abubu.model.internal.spec.ModelSpec;
import org.abubu.sim.Simulation;

/** Decides whether a model runs as fragment shaders or as compute shaders. */
final class Targets {
    static final String FRAGMENT = "fragment";
    static final String COMPUTE = "compute";

    private Targets() {}

    /**
     * Returns whether a run is to use compute shaders, and notes that in its checkpoints. A resumed run keeps its target
     * if the device has it. The trial is asked only if either target would do. The system property is for tests.
     */
    static boolean chooseCompute(Gpu gpu, ModelSpec spec, Simulation.Builder sim, Supplier<String> trial) {
        Optional<Boolean> asked = spec.user.compute;
        if (asked.orElse(false)) {
            Core.requireCompute(gpu, "the compute target");
        }
        String target = Simulations.choose(sim, "target", () -> {
            if (asked.isPresent() || !gpu.hasCompute()) {
                return asked.orElse(false) ? COMPUTE : FRAGMENT;
            }
            return Objects.requireNonNullElseGet(System.getProperty("abubu.target"), trial);
        });
        return asked.orElse(target.equals(COMPUTE) && gpu.hasCompute());
    }
}
