package org.abubu;

import org.abubu.internal.spi.grid.Packing;

/** Summarises a field in one pass, so that only a 256th of it crosses to the host. */
final class Reduction {
    private static final int BLOCK = 16;

    private final Float32Texture blocks;
    private final Solver solver;
    private final float[] values;
    private final Packing packing;

    Reduction(Gpu scope, Field field, Packing packing) {
        this.packing = packing;
        blocks = Float32Texture.create(
                scope, (packing.width() + BLOCK - 1) / BLOCK, (packing.height() + BLOCK - 1) / BLOCK);
        solver = Solver.builder(
                        scope,
                        Shader.library("reduce.frag").define("BLOCK", BLOCK).define("SLOTS", packing.slots()))
                .field("source", field)
                .target("summary", blocks)
                .build();
        values = new float[4 * blocks.width() * blocks.height()];
    }

    Summary run() {
        solver.render();
        blocks.read(values);
        Summary summary = new Summary();
        for (int block = 0; block < values.length / 4; block++) {
            summary.add(values[4 * block], values[4 * block + 1], (double) values[4 * block + 2] * BLOCK * BLOCK);
            int place = (int) values[4 * block + 3];
            if (place < BLOCK * BLOCK) {
                int x = block % blocks.width() * BLOCK + place % BLOCK;
                int y = block / blocks.width() * BLOCK + place / BLOCK;
                summary.addNonFinite(packing.index(y * packing.width() + x));
            }
        }
        return summary;
    }
}
