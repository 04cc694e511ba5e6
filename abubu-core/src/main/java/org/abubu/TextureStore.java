package org.abubu;

import java.util.function.IntToDoubleFunction;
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
        int slot = placement.packing.slot(index);
        if (slot < 0) {
            return Double.NaN;
        }
        int width = placement.packing.width();
        float[] row = new float[rowLength()];
        texture.image().enter().read(slot / width, 1, row);
        texture.gpu().connection.checkResults();
        return row[offset(slot % width)];
    }

    @Override
    void visit(Visitor visitor) {
        pass(false, (index, value) -> {
            visitor.see(index, value);
            return value;
        });
    }

    @Override
    IntToDoubleFunction reader() {
        int width = placement.packing.width();
        int rowLength = rowLength();
        // The texels of a volume do not lie in the order of its cells.
        int bandRows = placement.packing.isCompact() ? texture.height() : bandRows();
        float[] band = new float[bandRows * rowLength];
        return new IntToDoubleFunction() {
            private int first = -bandRows;

            @Override
            public double applyAsDouble(int index) {
                int slot = placement.packing.slot(index);
                if (slot < 0) {
                    return Double.NaN;
                }
                int row = slot / width;
                if (row < first || row >= first + bandRows) {
                    first = row - row % bandRows;
                    texture.image().enter().read(first, Math.min(bandRows, texture.height() - first), band);
                    texture.gpu().connection.checkResults();
                }
                return band[(row - first) * rowLength + offset(slot % width)];
            }
        };
    }

    @Override
    void update(Update update) {
        pass(true, update);
    }

    private void pass(boolean writes, Update update) {
        int width = placement.packing.width();
        int rowLength = rowLength();
        int bandRows = bandRows();
        float[] band = new float[bandRows * rowLength];
        for (int first = 0; first < texture.height(); first += bandRows) {
            int rows = Math.min(bandRows, texture.height() - first);
            texture.image().enter().read(first, rows, band);
            texture.gpu().connection.checkResults();
            int start = first;
            placement.packing.forEach(first, rows, (slot, index) -> {
                int at = (slot / width - start) * rowLength + offset(slot % width);
                band[at] = (float) update.apply(index, band[at]);
            });
            if (writes) {
                GlTexture gl = texture.image().enter(); // The user's function may have used another Gpu.
                gl.write(first, rows, band);
            }
        }
    }

    private int bandRows() {
        return Math.min(texture.height(), Math.max(1, BAND / rowLength()));
    }

    private int rowLength() {
        return texture.width() * texture.channels();
    }

    private int offset(int x) {
        return lanes == 1 ? x * texture.channels() + channel : x;
    }

    @Override
    void paint(Ball ball, double value) {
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
                    .set("centre", ball.x(), ball.y(), ball.z())
                    .set("period", ball.period(0), ball.period(1), ball.period(2))
                    .set("radius", ball.radius())
                    .set("column", ball.column())
                    .set("value", value)
                    .render();
        }
    }

    @Override
    Summary summarise() {
        if (reduction == null) {
            // A volume is reduced as the sheet of its texels, which needs no table.
            TextureStore flat = placement.packing.isCompact()
                    ? new TextureStore(texture, Image.plain(texture.width(), texture.height()), channel, lanes)
                    : this;
            reduction = new Reduction(texture.image().helpers, new Field(flat, null), placement.packing);
        }
        return reduction.run();
    }
}
