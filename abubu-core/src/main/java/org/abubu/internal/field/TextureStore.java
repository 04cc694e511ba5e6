package org.abubu.internal.field;

import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.pass.PassSpec;
import org.abubu.internal.pass.RenderPass;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Resource;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.FieldSummary;
import org.jspecify.annotations.Nullable;

/** Values in one channel of a texture, or in all four channels with four cells in each texel. */
public final class TextureStore extends FieldStore {
    /** Transfers go through the host in bands of about this many floats, so that a large field needs no large copy. */
    private static final int BAND = 1 << 18;

    private final TextureMemory texture;
    private final int rowLength;
    private final RenderPass[] brushes;
    private @Nullable Reduction reduction;

    public TextureStore(TextureMemory texture, Placement placement, int channel, int lanes) {
        super(texture.resource, placement, channel, lanes);
        this.texture = texture;
        rowLength = texture.gl.width * texture.gl.format.channels;
        brushes = new RenderPass[lanes];
    }

    /** Returns a store with cell x in lane x % 4 of texel x / 4. */
    public static TextureStore packed(TextureMemory texture, GridData grid) {
        Cells cells = grid.cells;
        boolean fits = texture.gl.width == (cells.nx + 3) / 4 && texture.gl.height == cells.ny;
        if (texture.gl.format.channels != 4 || !fits || cells.dimensions() == 3) {
            throw new IllegalArgumentException(texture + " cannot hold the " + grid + " grid at four cells a texel");
        }
        Placement placement = new Placement(grid, true);
        new Resource(texture.helpers, "Field", placement, () -> {}).check(); // Lets a simulation exchange the grid.
        return new TextureStore(texture, placement, 0, 4);
    }

    @Override
    public TextureMemory texture() {
        return texture;
    }

    /** Returns a store of the same layout in a texture of the same size and format. */
    public TextureStore in(TextureMemory other) {
        return new TextureStore(other, placement, channel, lanes);
    }

    /** Returns the column, row and channel that hold a cell's value. */
    public int[] texelOf(int index) {
        int slot = placement.packing.slot(index);
        int x = slot % placement.packing.width();
        return new int[] {x / lanes, slot / placement.packing.width(), channel + x % lanes};
    }

    @Override
    public double get(int index) {
        return reader(1).applyAsDouble(index);
    }

    @Override
    public void visit(Visitor visitor) {
        transfer(false, (index, value) -> {
            visitor.see(index, value);
            return value;
        });
    }

    @Override
    IntToDoubleFunction reader() {
        // The texels of a volume do not lie in the order of its cells.
        return reader(placement.packing.isCompact() ? texture.gl.height : bandRows());
    }

    private IntToDoubleFunction reader(int bandRows) {
        int width = placement.packing.width();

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
                    texture.read(first, Math.min(bandRows, texture.gl.height - first), band);
                }
                return band[(row - first) * rowLength + offset(slot % width)];
            }
        };
    }

    @Override
    public void update(Update update) {
        transfer(true, update);
    }

    private void transfer(boolean writes, Update update) {
        int width = placement.packing.width();
        int bandRows = bandRows();
        float[] band = new float[bandRows * rowLength];
        for (int first = 0; first < texture.gl.height; first += bandRows) {
            int rows = Math.min(bandRows, texture.gl.height - first);
            texture.read(first, rows, band);
            int start = first;
            placement.packing.forEach(first, rows, (slot, index) -> {
                int at = (slot / width - start) * rowLength + offset(slot % width);
                band[at] = (float) update.apply(index, band[at]);
            });
            if (writes) {
                texture.enter().write(first, rows, band); // Enters again, as the update may have used another Gpu.
            }
        }
    }

    private int bandRows() {
        return Math.min(texture.gl.height, Math.max(1, BAND / rowLength));
    }

    private int offset(int x) {
        return lanes == 1 ? x * texture.gl.format.channels + channel : x;
    }

    @Override
    public void paint(Ball ball, double value) {
        for (int lane = 0; lane < lanes; lane++) {
            if (brushes[lane] == null) {
                brushes[lane] = lanePass("paint.frag", "painted", lane);
            }
            brushes[lane]
                    .set("centre", ball.x(), ball.y(), ball.z())
                    .set("period", ball.period(0), ball.period(1), ball.period(2))
                    .set("radius", ball.radius())
                    .set("column", ball.column() ? 1 : 0)
                    .set("value", value)
                    .draw();
        }
    }

    /** Makes a pass that writes only the field's channel, or one of its four lanes. */
    RenderPass lanePass(String shader, String output, int lane) {
        PassSpec spec = new PassSpec(texture.helpers, ShaderSource.library(shader));
        spec.channels = 1 << (channel + lane);
        return new RenderPass(spec.target(output, texture, null))
                .set("lanes", lanes)
                .set("lane", lane);
    }

    @Override
    public DoubleConsumer regionSetter(BitSet cells) {
        return new TextureRegion(this, cells);
    }

    @Override
    public FieldSummary summarise() {
        return reduction().run();
    }

    public Reduction reduction() {
        if (reduction == null) {
            // A volume is reduced as the sheet of its texels, which needs no table.
            TextureStore flat = placement.packing.isCompact()
                    ? new TextureStore(texture, Placement.plain(texture.gl.width, texture.gl.height), channel, lanes)
                    : this;
            reduction = new Reduction(texture.helpers, flat, placement.packing);
        }
        return reduction;
    }
}
