package org.abubu.cli.internal;

import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.PingPong;
import org.abubu.Shader;
import org.abubu.Solver;
import org.abubu.StorageBuffer;

/** Times passes that only copy: the yardstick of the device's memory. */
final class Bandwidth {
    private static final int TEXEL_BYTES = 16;

    private Bandwidth() {}

    /** Returns the bytes read and written in a second, in a copy that is larger than the device's caches. */
    static double bytesPerSecond(Gpu gpu, double seconds) {
        int side = Math.min(gpu.maxTextureSize(), gpu.isSoftware() ? 2048 : 4096);
        double ms = msPerCopy(gpu, side * side, seconds);
        double rate = 2000.0 * TEXEL_BYTES * side * side / ms;
        return gpu.hasCompute() ? Math.max(rate, ofBuffers(gpu, seconds)) : rate;
    }

    private static double ofBuffers(Gpu gpu, double seconds) {
        int texels = gpu.isSoftware() ? 1 << 21 : 1 << 23; // OpenGL promises buffers of 128 MB, and no more.
        try (Gpu scope = gpu.scope()) {
            Solver copy = Solver.builder(scope, Shader.resource(Bandwidth.class, "copy.comp"))
                    .build()
                    .set("Source", StorageBuffer.create(scope, 4 * texels))
                    .set("Copied", StorageBuffer.create(scope, 4 * texels))
                    .setWorkSize(texels);
            return 2000.0 * TEXEL_BYTES * texels / msPerPass(scope, copy, seconds);
        }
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
