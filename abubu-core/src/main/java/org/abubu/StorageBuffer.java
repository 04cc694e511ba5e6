package org.abubu;

import java.util.Arrays;
import org.abubu.internal.resource.BufferMemory;

/**
 * An array of 32-bit numbers on the device, which shaders read and write as a {@code buffer} block. It needs OpenGL 4.3.
 * Blocks have the layout std430 unless they name another, so a {@code vec3} in an array takes four numbers.
 *
 * <p>A new buffer is zero. The Gpu that made it frees it on closing, and only that Gpu's thread may use it.
 */
public final class StorageBuffer implements AutoCloseable {
    final BufferMemory memory;
    final Gpu gpu;

    private StorageBuffer(Gpu gpu, int length) {
        this.gpu = gpu;
        gpu.requireCompute("a StorageBuffer");
        memory = new BufferMemory(gpu.scope, length);
    }

    /**
     * Makes a buffer of this many floats or integers.
     *
     * @throws GpuUnavailableException unless {@link Gpu#hasCompute}
     */
    public static StorageBuffer create(Gpu gpu, int length) {
        return new StorageBuffer(gpu, length);
    }

    /** Returns the count of 32-bit numbers. */
    public int length() {
        return memory.words;
    }

    /** Sets every number to 0, on the device. */
    public void clear() {
        memory.enter().clear();
    }

    /** Uploads all numbers. A block with both kinds can take its floats through {@link Float#floatToRawIntBits}. */
    public StorageBuffer write(int[] values) {
        if (values.length != length()) {
            throw new IllegalArgumentException(
                    "the array has " + values.length + " values, but the buffer holds " + length());
        }
        memory.enter().write(values);
        return this;
    }

    /** Uploads all numbers. */
    public StorageBuffer write(float[] values) {
        int[] bits = new int[values.length];
        Arrays.setAll(bits, i -> Float.floatToRawIntBits(values[i]));
        return write(bits);
    }

    /** Waits for the device, and returns all numbers as integers. */
    public int[] readInts() {
        int[] values = new int[length()];
        memory.enter().read(values);
        memory.resource.scope.shared.checkResults();
        return values;
    }

    /** Waits for the device, and returns all numbers as floats. */
    public float[] readFloats() {
        int[] bits = readInts();
        float[] values = new float[bits.length];
        for (int i = 0; i < bits.length; i++) {
            values[i] = Float.intBitsToFloat(bits[i]);
        }
        return values;
    }

    /** Frees the buffer. A second call does nothing; any other later use throws. */
    @Override
    public void close() {
        memory.resource.close();
    }
}
