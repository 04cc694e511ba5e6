package org.abubu.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.abubu.Gpu;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.internal.spi.Core;

/** A copy of a run's state that can be taken without waiting for the device. */
final class StateCopy {
    private final States states;
    private final States copy;

    /** Shaders make the copies, since llvmpipe must be waited for before a blit. */
    private final List<Solver> copiers = new ArrayList<>();

    StateCopy(Gpu gpu, States states) {
        this.states = states;
        copy = states.blankCopy(gpu);
        states.textures.forEach((name, texture) -> {
            String type = Core.holdsIntegers(texture) ? "u" : "";
            Shader shader = Core.libraryShader("copy-texels.frag")
                    .define("SAMPLER", type + "sampler2D")
                    .define("TEXEL", type + "vec4");
            copiers.add(Solver.builder(gpu, shader)
                    .target("copied", Objects.requireNonNull(copy.textures.get(name)))
                    .build()
                    .set("source", texture));
        });
    }

    void take() {
        copiers.forEach(Solver::render);
        copy.copyArraysFrom(states);
    }

    void restore() {
        states.copyFrom(copy);
    }
}
