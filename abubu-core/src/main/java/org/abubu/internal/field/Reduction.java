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
import org.abubu.internal.spi.support.FieldSummary;

/** Summarises a field in one pass, so that only a 256th of it crosses to the host. */
public final class Reduction {
    private static final int BLOCK = 16;

    /** The values that are not finite, in the order of reduce.frag's kinds. */
    private static final double[] KINDS = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN};

    public final TextureMemory blocks;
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
        draw();
        return summary(blocks.read(0, blocks.gl.height, values), 0);
    }

    /** Queues the pass that writes {@link #blocks}. */
    public void draw() {
        pass.draw();
    }

    /** Finishes the work on the blocks' values, which start at {@code read[first]}. */
    public FieldSummary summary(float[] read, int first) {
        FieldSummary summary = new FieldSummary();
        for (int block = 0; block < values.length / 4; block++) {
            int at = first + 4 * block;
            summary.add(read[at], read[at + 1], (double) read[at + 2] * BLOCK * BLOCK);
            int place = (int) read[at + 3];
            if (place < BLOCK * BLOCK) {
                int x = block % blocks.gl.width * BLOCK + place % BLOCK;
                int y = block / blocks.gl.width * BLOCK + place / BLOCK;
                summary.addNonFinite(packing.index(y * packing.width() + x), KINDS[(int) (4 * (read[at + 3] - place))]);
            }
        }
        return summary;
    }
}
