package org.abubu.model.internal.device;

import java.util.HashMap;
import java.util.Map;
import org.abubu.Gpu;
import org.abubu.Uint32Texture;
import org.abubu.internal.spi.grid.GridTable;
import org.abubu.model.internal.scheme.Medium;
import org.abubu.model.internal.shader.PassCode;
import org.jspecify.annotations.Nullable;

/** The tables of one problem's {@link Medium} on the device. All programs of that problem share them. */
final class WeightTextures {
    private static final class Words implements GridTable.Destination {
        int width;
        int height;
        int[] all = {};

        @Override
        public GridTable.Rows open(int columns, int rows, int channels) {
            width = columns;
            height = rows;
            all = new int[Math.multiplyExact(channels * width, height)];
            return (row, words) -> System.arraycopy(words, 0, all, row * words.length, words.length);
        }
    }

    private final Gpu gpu;
    private final Map<Integer, Uint32Texture> textures = new HashMap<>();
    private @Nullable Medium current;

    WeightTextures(Gpu gpu) {
        this.gpu = gpu;
    }

    /** Returns the tables that a pass reads, by their samplers. Those of an earlier medium are freed. */
    Map<String, Uint32Texture> readBy(PassCode pass, Medium medium) {
        if (!medium.equals(current)) {
            textures.values().forEach(Uint32Texture::close);
            textures.clear();
            current = medium;
        }
        Map<String, Uint32Texture> read = new HashMap<>();
        for (int number : pass.tables) {
            read.put(PassCode.table(number), textures.computeIfAbsent(number, unused -> upload(medium.table(number))));
        }
        return read;
    }

    private Uint32Texture upload(GridTable table) {
        Words words = new Words();
        table.writeTo(words);
        return Uint32Texture.create(gpu, words.width, words.height, 4).write(words.all);
    }
}
