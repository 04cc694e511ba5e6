package org.abubu.internal.field;

import java.util.Map;
import org.abubu.internal.gl.Format;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.pass.PassSpec;
import org.abubu.internal.pass.RenderPass;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.grid.Packing;

/** Summarises a field in one pass, so that only a 256th of it crosses to the host. */
final class Reduction {
    private static final int BLOCK = 16;

    private final TextureMemory blocks;
    private final RenderPass pass;
    private final float[] values;
    private final Packing packing;

    Reduction(Scope scope, FieldStore field, Packing packing) {
        this.packing = packing;
        Placement size = Placement.plain((packing.width() + BLOCK - 1) / BLOCK, (packing.height() + BLOCK - 1) / BLOCK);
        blocks = new TextureMemory(scope, "summary", size, Format.RGBA32F);
        ShaderSource shader = ShaderSource.library("reduce.frag")
                .define(Map.of("SLOTS", Integer.toString(packing.slots())))
                .define(Map.of("BLOCK", Integer.toString(BLOCK)));
        pass = new RenderPass(new PassSpec(scope, shader)
                .field("source", field.layout(field::texture))
                .target("summary", blocks, null));
        values = new float[blocks.length()];
    }

    FieldSummary run() {
        pass.draw();
        blocks.read(0, blocks.gl.height, values);
        FieldSummary summary = new FieldSummary();
        for (int block = 0; block < values.length / 4; block++) {
            summary.add(values[4 * block], values[4 * block + 1], (double) values[4 * block + 2] * BLOCK * BLOCK);
            int place = (int) values[4 * block + 3];
            if (place < BLOCK * BLOCK) {
                int x = block % blocks.gl.width * BLOCK + place % BLOCK;
                int y = block / blocks.gl.width * BLOCK + place / BLOCK;
                summary.addNonFinite(packing.index(y * packing.width() + x));
            }
        }
        return summary;
    }
}
