package org.abubu.internal.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.abubu.DeviceFailureException;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Shader;
import org.abubu.Texture;
import org.abubu.internal.gl.ComputeLimits;
import org.abubu.internal.gl.Mirror;
import org.abubu.internal.pass.PassSpec;
import org.abubu.internal.pass.RenderPass;
import org.abubu.internal.resource.BufferMemory;
import org.abubu.internal.resource.TextureMemory;

/**
 * Keeps the texels of textures of one size in storage buffers, for the compute shaders of compiled models. The textures
 * stay in use for everything else, and each is brought up to date when it is next read.
 */
public final class BufferedTextures {
    /**
     * Where a texture lies. A doubled one has a second half straight after the first, and each pass writes the half
     * that it does not read.
     *
     * @param start the index of its first texel in the bank
     */
    public record Plane(int bank, int start, boolean doubled) {}

    private final Gpu gpu;
    private final List<TextureMemory> textures;
    private final int texels;
    private final List<Plane> planes = new ArrayList<>();
    private final List<Integer> bankChannels = new ArrayList<>();
    private final List<Long> bankTexels = new ArrayList<>();
    private final List<BufferMemory> banks = new ArrayList<>();
    private final List<Mirror> mirrors = new ArrayList<>();

    /** Whether each plane's newest values are in its second half. */
    private final BitSet flipped = new BitSet();

    private BufferedTextures(Gpu gpu, List<Float32Texture> textures) {
        this.gpu = gpu;
        this.textures = textures.stream().map(Core.ACCESS::memory).toList();
        texels = textures.get(0).width() * textures.get(0).height();
    }

    /**
     * Returns nothing, and leaves the textures as they are, if the device's buffers cannot hold them.
     *
     * @param doubled whether one pass may both read and write the texture with this index
     */
    public static Optional<BufferedTextures> of(Gpu gpu, List<Float32Texture> textures, IntPredicate doubled) {
        ComputeLimits limits = Objects.requireNonNull(Core.ACCESS.scope(gpu).enter().compute);
        BufferedTextures made = new BufferedTextures(gpu, textures);
        for (int i = 0; i < textures.size(); i++) {
            if (!made.place(textures.get(i).channels(), doubled.test(i), limits)) {
                return Optional.empty();
            }
        }
        return made.allocate() ? Optional.of(made) : Optional.empty();
    }

    /** A bank is one array in the shader, so its planes have the same number of channels. */
    private boolean place(int channels, boolean doubled, ComputeLimits limits) {
        long size = (doubled ? 2L : 1L) * texels;
        int bank = bankChannels.lastIndexOf(channels);
        if (bank < 0 || (bankTexels.get(bank) + size) * channels > limits.words()) {
            bank = bankChannels.size();
            bankChannels.add(channels);
            bankTexels.add(0L);
        }
        planes.add(new Plane(bank, bankTexels.get(bank).intValue(), doubled));
        bankTexels.set(bank, bankTexels.get(bank) + size);
        return bank < limits.buffers() && size * channels <= limits.words();
    }

    private boolean allocate() {
        try {
            for (int bank = 0; bank < bankTexels.size(); bank++) {
                banks.add(new BufferMemory(
                        Core.ACCESS.scope(gpu), bankTexels.get(bank).intValue() * bankChannels.get(bank)));
            }
        } catch (DeviceFailureException outOfMemory) {
            banks.forEach(bank -> bank.resource.close());
            Core.checkDevice(gpu);
            return false;
        }
        for (int i = 0; i < planes.size(); i++) {
            mirrors.add(new Mirror(textures.get(i).gl, banks.get(planes.get(i).bank).gl, firstWord(i)));
        }
        return true;
    }

    private long firstWord(int index) {
        Plane plane = planes.get(index);
        return (long) (plane.start + (flipped.get(index) ? texels : 0)) * bankChannels.get(plane.bank);
    }

    /** Returns the planes, in the order of the textures. */
    public List<Plane> planes() {
        return List.copyOf(planes);
    }

    /**
     * A compute shader on the planes. Bank k is its block {@code Bank}k, and bit i % 32 of {@code flips[i / 32]} is set
     * while plane i has its newest values in its second half.
     */
    public final class Pass {
        private final RenderPass pass;
        private final int[] reads;
        private final int[] writes;
        private final double[] flips = new double[(planes.size() + 31) / 32];

        /** Takes the indices of the planes that the shader reads, and of those that it writes whole. */
        public Pass(Shader shader, int[] reads, int[] writes) {
            this.reads = reads.clone();
            this.writes = writes.clone();
            PassSpec spec = new PassSpec(Core.ACCESS.scope(gpu), Core.ACCESS.source(shader));
            spec.placement = textures.get(0).placement;
            pass = new RenderPass(spec);
            IntStream.concat(IntStream.of(reads), IntStream.of(writes))
                    .map(index -> planes.get(index).bank)
                    .forEach(bank -> pass.buffers.set(pass.resource.scope, "Bank" + bank, banks.get(bank)));
        }

        public void set(String uniform, double... values) {
            pass.set(uniform, values);
        }

        public void set(String sampler, Texture texture) {
            pass.uniform(sampler).set(pass.resource.scope, Core.ACCESS.memory(texture), null, false);
        }

        /** Queues one dispatch of this many invocations. */
        public void run(int width, int height) {
            pass.resource.enter();
            for (int index : reads) {
                mirrors.get(index).updateBuffer();
            }
            Arrays.fill(flips, 0);
            for (int i = flipped.nextSetBit(0); i >= 0; i = flipped.nextSetBit(i + 1)) {
                flips[i / 32] += (double) (1L << (i % 32));
            }
            pass.set("flips", flips).setWorkSize(width, height, 1);
            pass.draw();
            for (int index : writes) {
                flipped.set(index, planes.get(index).doubled && !flipped.get(index));
                mirrors.get(index).bufferWritten(firstWord(index));
            }
        }

        public void close() {
            pass.resource.close();
        }
    }
}
