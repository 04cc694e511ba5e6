package org.abubu.internal.field;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.abubu.internal.resource.TextureMemory;

/**
 * The contents of textures and arrays, which {@link #run} puts back. They are kept on the host in compressed bands, so
 * blank or uniform contents take almost no memory on the host, and the copy takes none on the device.
 */
public final class SavedContents implements Runnable {
    private static final int BAND_WORDS = 1 << 16;

    private final List<Runnable> restorers = new ArrayList<>();

    /** A field stands for the whole texture or array that it lies in. */
    public SavedContents(List<TextureMemory> textures, List<double[]> arrays, List<FieldStore> fields) {
        Set<TextureMemory> onDevice = new HashSet<>(textures);
        Set<double[]> onHost = Collections.newSetFromMap(new IdentityHashMap<>());
        onHost.addAll(arrays);
        for (FieldStore field : fields) {
            if (field instanceof HostStore host) {
                Optional.ofNullable(host.array).ifPresent(onHost::add);
            } else {
                onDevice.add(field.texture());
            }
        }
        onDevice.forEach(this::keep);
        onHost.forEach(this::keep);
    }

    @Override
    public void run() {
        restorers.forEach(Runnable::run);
    }

    private void keep(TextureMemory memory) {
        int rowWords = memory.gl.width * memory.gl.format.words();
        int bandRows = Math.max(1, BAND_WORDS / rowWords);
        for (int row = 0; row < memory.gl.height; row += bandRows) {
            int first = row;
            int rows = Math.min(bandRows, memory.gl.height - first);
            int length = rows * rowWords;

            ByteBuffer bytes = ByteBuffer.allocate(4 * length);
            bytes.asIntBuffer().put(memory.read(first, rows, new int[length]));
            byte[] packed = pack(bytes.array());
            restorers.add(() -> {
                int[] restored = new int[length];
                unpack(packed, 4 * length).asIntBuffer().get(restored);
                memory.enter().write(first, rows, restored);
            });
        }
    }

    private void keep(double[] values) {
        for (int at = 0; at < values.length; at += BAND_WORDS) {
            int first = at;
            int length = Math.min(BAND_WORDS, values.length - first);
            ByteBuffer bytes = ByteBuffer.allocate(8 * length);
            bytes.asDoubleBuffer().put(values, first, length);
            byte[] packed = pack(bytes.array());
            restorers.add(() -> unpack(packed, 8 * length).asDoubleBuffer().get(values, first, length));
        }
    }

    /** Returns no bytes at all for a blank band. */
    private static byte[] pack(byte[] bytes) {
        if (Arrays.equals(bytes, new byte[bytes.length])) {
            return new byte[0];
        }
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(bytes);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] part = new byte[8192];
        while (!deflater.finished()) {
            packed.write(part, 0, deflater.deflate(part));
        }
        deflater.end();
        return packed.toByteArray();
    }

    private static ByteBuffer unpack(byte[] packed, int length) {
        byte[] bytes = new byte[length];
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            inflater.inflate(bytes);
        } catch (DataFormatException e) {
            throw new IllegalStateException(e);
        } finally {
            inflater.end();
        }
        return ByteBuffer.wrap(bytes);
    }
}
