package org.abubu.internal.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.abubu.internal.gl.Format;
import org.abubu.internal.pass.RenderPass;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.grid.Packing;

/** Sets some cells of a field on the device, to the value that it is given, without waiting. */
final class TextureRegion implements DoubleConsumer {
    private final List<RenderPass> passes = new ArrayList<>();

    TextureRegion(TextureStore field, BitSet cells) {
        TextureMemory texture = field.texture();
        Packing packing = field.placement.packing;
        int rowWords = (texture.gl.width * field.lanes + 31) / 32;
        int[] bits = new int[rowWords * packing.height()];
        cells.stream().map(packing::slot).forEach(slot -> {
            int x = slot % packing.width();
            bits[slot / packing.width() * rowWords + x / 32] |= 1 << (x % 32);
        });
        TextureMemory region =
                new TextureMemory(texture.helpers, "region", Placement.plain(rowWords, packing.height()), Format.R32UI);
        region.enter().write(0, packing.height(), bits);
        for (int lane = 0; lane < field.lanes; lane++) {
            RenderPass pass = field.lanePass("fill-region.frag", "filled", lane);
            pass.uniform("region").set(texture.helpers, region, null, false);
            passes.add(pass);
        }
    }

    @Override
    public void accept(double value) {
        for (RenderPass pass : passes) {
            pass.set("value", value).draw();
        }
    }
}
