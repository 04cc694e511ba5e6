package org.abubu.model.internal.device;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Shader;
import org.abubu.Solver;

/** Finds out whether a shader may use quads.glsl to pass texels between neighbouring fragments. Results do not change. */
final class Quads {
    private static final Map<String, Boolean> KNOWN = new ConcurrentHashMap<>();

    private Quads() {}

    /** A graphics card has a cache for the fetches that this saves. The system property is for tests. */
    static boolean shareTexels(Gpu gpu) {
        return gpu.isSoftware()
                && !Boolean.getBoolean("abubu.plainFetches")
                && KNOWN.computeIfAbsent(gpu.renderer() + gpu.driver(), unused -> probe(gpu));
    }

    private static boolean probe(Gpu gpu) {
        try (Gpu scope = gpu.scope()) {
            Float32Texture verdicts = Float32Texture.create(scope, 5, 5, 1);
            Solver.builder(scope, Shader.resource(Quads.class, "/org/abubu/shaders/quads.frag"))
                    .target("exact", verdicts)
                    .build()
                    .render();
            float[] ones = new float[25];
            Arrays.fill(ones, 1);
            return Arrays.equals(verdicts.read(), ones);
        }
    }
}
