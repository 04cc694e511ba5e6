package org.abubu;

import java.util.EnumMap;
import java.util.Map;
import org.abubu.internal.field.TextureStore;
import org.abubu.internal.gl.Format;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.TextureMemory;

/** A texture of 1, 2 or 4 float32 channels. Shaders read it as a {@code sampler2D}. Fewer channels are faster. */
public final class Float32Texture extends Texture {
    private final Map<Channel, Field> fields = new EnumMap<>(Channel.class);

    private Float32Texture(Gpu gpu, Placement placement, int channels) {
        this(gpu, new TextureMemory(gpu.scope, "Float32Texture", placement, Format.of(false, channels)));
    }

    Float32Texture(Gpu gpu, TextureMemory memory) {
        super(gpu, memory);
    }

    /** Makes a texture of four channels. */
    public static Float32Texture create(Gpu gpu, int width, int height) {
        return create(gpu, width, height, 4);
    }

    /** Makes a texture of 1, 2 or 4 channels. */
    public static Float32Texture create(Gpu gpu, int width, int height, int channels) {
        return new Float32Texture(gpu, Placement.plain(width, height), channels);
    }

    /**
     * Makes a texture with four channels for each cell of a grid. How a volume's cells lie in it is not specified:
     * reach them through {@link #field}, and in shaders through the stencil.
     */
    public static Float32Texture create(Gpu gpu, Grid grid) {
        return create(gpu, grid, 4);
    }

    /** Makes a texture with 1, 2 or 4 channels for each cell of a grid. */
    public static Float32Texture create(Gpu gpu, Grid grid, int channels) {
        return new Float32Texture(gpu, new Placement(grid.data, true), channels);
    }

    /** Returns a live view of one channel, which lasts as long as the texture. */
    public Field field(Channel channel) {
        memory.resource.check();
        if (channel.index >= channels()) {
            throw new IllegalArgumentException("a texture of " + channels() + " channels has no channel " + channel);
        }
        return fields.computeIfAbsent(
                channel, unused -> new Field(new TextureStore(memory, memory.placement, channel.index, 1), null));
    }

    /** Sets one channel of each texel, and leaves the others. */
    public Float32Texture fill(Channel channel, CellFunction values) {
        field(channel).fill(values);
        return this;
    }

    /** Uploads all texels, row by row from the bottom, with each texel's channels together. */
    public Float32Texture write(float[] values) {
        memory.checkLength(values.length);
        memory.enter().write(0, height(), values);
        return this;
    }

    /** Returns all texels, in the order of {@link #write}. */
    public float[] read() {
        return read(new float[memory.length()]);
    }

    /** Reads all texels into an array of exactly their number, and returns it. */
    public float[] read(float[] destination) {
        memory.checkLength(destination.length);
        return memory.read(0, height(), destination);
    }
}
