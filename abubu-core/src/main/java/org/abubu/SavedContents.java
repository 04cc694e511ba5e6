package org.abubu;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * The contents of textures and arrays, which {@link #run} puts back. They are kept on the host in compressed bands, so
 * blank or uniform ones take next to no memory, and none takes any on the device.
 */
final class SavedContents implements Runnable {
    private static final int BAND_WORDS = 1 << 16;

    private final List<Runnable> restorers = new ArrayList<>();

    /** A field stands for the whole texture or array that it lies in. */
    SavedContents(List<Texture> textures, List<double[]> arrays, List<Field> fields) {
        Set<Image> images = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<double[]> hosted = Collections.newSetFromMap(new IdentityHashMap<>());
        textures.forEach(texture -> images.add(texture.image()));
        hosted.addAll(arrays);
        for (Field field : fields) {
            if (field.store instanceof HostStore host) {
                Optional.ofNullable(host.array).ifPresent(hosted::add);
            } else {
                images.add(field.store.texture().image());
            }
        }
        images.forEach(this::keep);
        hosted.forEach(this::keep);
    }

    @Override
    public void run() {
        restorers.forEach(Runnable::run);
    }

    private void keep(Image image) {
        int rowWords = image.gl.width * image.gl.format.words();
        int bandRows = Math.max(1, BAND_WORDS / rowWords);
        for (int row = 0; row < image.gl.height; row += bandRows) {
            int first = row;
            int rows = Math.min(bandRows, image.gl.height - first);
            int length = rows * rowWords;
            int[] words = new int[length];
            image.enter().read(first, rows, words);
            image.lease.gpu.connection.checkResults();
            ByteBuffer bytes = ByteBuffer.allocate(4 * length);
            bytes.asIntBuffer().put(words);
            byte[] packed = pack(bytes.array());
            restorers.add(() -> {
                int[] restored = new int[length];
                unpack(packed, 4 * length).asIntBuffer().get(restored);
                image.enter().write(first, rows, restored);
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
