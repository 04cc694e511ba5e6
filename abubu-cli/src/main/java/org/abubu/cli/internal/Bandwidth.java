package org.abubu.cli.internal;

import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;

/** Times passes that only copy: the yardstick of the device's memory. */
final class Bandwidth {
    private static final int TEXEL_BYTES = 16;

    private Bandwidth() {}

    /** Returns the bytes read and written in a second, in a copy that is larger than the device's caches. */
    static double bytesPerSecond(Gpu gpu, double seconds) {
        int side = Math.min(gpu.maxTextureSize(), gpu.isSoftware() ? 2048 : 4096);
        double ms = msPerCopy(gpu, side * side, seconds);
        return 2000.0 * TEXEL_BYTES * side * side / ms;
    }

    /** Times a fragment shader that copies one RGBA32F texel for each cell. */
    static double msPerCopy(Gpu gpu, int cells, double seconds) {
        try (Gpu scope = gpu.scope()) {
            int side = (int) Math.ceil(Math.sqrt(cells));
            PingPong texture = PingPong.of(Float32Texture.create(scope, side, (cells + side - 1) / side));
            Solver.builder(scope, Shader.resource(Bandwidth.class, "noise.frag"))
                    .target("noise", texture)
                    .build()
                    .render();
            Solver copy = Solver.builder(scope, Shader.resource(Bandwidth.class, "copy.frag"))
                    .target("copied", texture)
                    .build();
            return msPerPass(scope, copy.set("source", texture), seconds);
        }
    }

    private static double msPerPass(Gpu gpu, Solver pass, double seconds) {
        pass.render(2);
        gpu.finish();
        for (int passes = 2; ; passes *= 2) {
            long start = System.nanoTime();
            pass.render(passes);
            gpu.finish();
            double taken = (System.nanoTime() - start) / 1e9;
            if (taken > seconds / 2) {
                return 1000 * taken / passes;
            }
        }
    }
}
