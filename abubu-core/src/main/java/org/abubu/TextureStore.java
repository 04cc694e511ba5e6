package org.abubu;

import org.abubu.internal.gl.GlTexture;
import org.jspecify.annotations.Nullable;

/** One channel of a texture, or all four with four cells in a texel. */
final class TextureStore extends FieldStore {
    /** Transfers go through the host in bands of about this many floats, so that a large field needs no large copy. */
    private static final int BAND = 1 << 18;

    private final Float32Texture texture;
    private final Solver[] brushes;
    private @Nullable Reduction reduction;

    TextureStore(Float32Texture texture, Placement placement, int channel, int lanes) {
        super(placement, channel, lanes);
        this.texture = texture;
        brushes = new Solver[lanes];
    }

    @Override
    Lease lease() {
        return texture.image().lease;
    }

    @Override
    Float32Texture texture() {
        return texture;
    }

    @Override
    double get(int index) {
        int width = placement.grid.width();
        float[] row = new float[rowLength()];
        texture.image().enter().read(index / width, 1, row);
        texture.gpu().connection.checkResults();
        return row[offset(index % width)];
    }

    @Override
    void visit(Visitor visitor) {
        pass(false, (index, value) -> {
            visitor.see(index, value);
            return value;
        });
    }

    @Override
    void update(Update update) {
        pass(true, update);
    }

    private void pass(boolean writes, Update update) {
        int width = placement.grid.width();
        int rowLength = rowLength();
        int bandRows = Math.min(texture.height(), Math.max(1, BAND / rowLength));
        float[] band = new float[bandRows * rowLength];
        for (int first = 0; first < texture.height(); first += bandRows) {
            int rows = Math.min(bandRows, texture.height() - first);
            texture.image().enter().read(first, rows, band);
            texture.gpu().connection.checkResults();
            for (int y = 0; y < rows; y++) {
                for (int x = 0; x < width; x++) {
                    int at = y * rowLength + offset(x);
                    band[at] = (float) update.apply((first + y) * width + x, band[at]);
                }
            }
            if (writes) {
                GlTexture gl = texture.image().enter(); // The user's function may have used another Gpu.
                gl.write(first, rows, band);
            }
        }
    }

    private int rowLength() {
        return texture.width() * texture.channels();
    }

    private int offset(int x) {
        return lanes == 1 ? x * texture.channels() + channel : x;
    }

    @Override
    void paint(double x, double y, double radius, double value) {
        for (int lane = 0; lane < lanes; lane++) {
            if (brushes[lane] == null) {
                brushes[lane] = Solver.builder(texture.image().helpers, Shader.library("paint.frag"))
                        .target("painted", texture)
                        .onlyChannel(channel + lane)
                        .build()
                        .set("lanes", lanes)
                        .set("lane", lane);
            }
            brushes[lane]
                    .set("centre", x, y)
                    .set("radius", radius)
                    .set("value", value)
                    .render();
        }
    }

    @Override
    Summary summarise() {
        if (reduction == null) {
            reduction = new Reduction(texture.image().helpers, new Field(this, null));
        }
        return reduction.run();
    }
}
