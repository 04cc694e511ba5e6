package org.abubu.internal.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.abubu.internal.spi.support.AtomicFiles;

/**
 * One array of a {@link Vti} file.
 *
 * @param type VTK's name for the type of a component
 * @param bytes those of one cell
 * @param source is asked only when the array is written, so that only one field's values are in memory at a time
 */
public record VtiArray(
        String name, String type, int components, int bytes, Supplier<ObjIntConsumer<ByteBuffer>> source) {
    /** The bytes of one array in the appended data. */
    record Encoded(long length, AtomicFiles.Content content) {}

    @FunctionalInterface
    private interface BlockSink {
        void accept(byte[] block, int length) throws IOException;
    }

    /** A multiple of every cell's size. */
    private static final int BLOCK = 3 << 15;

    public VtiArray {
        if (name.isBlank() || !Vti.fitsXml(name)) {
            throw new IllegalArgumentException("an array's name needs some text, on one line");
        }
    }

    /** Returns an array of values by cell index, as float64 if {@code wide}. */
    public static VtiArray of(String name, boolean wide, Supplier<IntToDoubleFunction> values) {
        return new VtiArray(name, wide ? "Float64" : "Float32", 1, wide ? Double.BYTES : Float.BYTES, () -> {
            IntToDoubleFunction read = values.get();
            return wide
                    ? (buffer, i) -> buffer.putDouble(read.applyAsDouble(i))
                    : (buffer, i) -> buffer.putFloat((float) read.applyAsDouble(i));
        });
    }

    Encoded raw(int cells) {
        long length = (long) bytes * cells;
        return new Encoded(Long.BYTES + length, out -> {
            writeWords(out, length);
            forEachBlock(cells, (block, filled) -> out.write(block, 0, filled));
        });
    }

    /** Each block is a zlib stream of its own. They follow their number, their plain sizes and their compressed sizes. */
    Encoded compressed(int cells) throws IOException {
        List<byte[]> blocks = new ArrayList<>();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            forEachBlock(cells, (block, filled) -> {
                ByteArrayOutputStream packed = new ByteArrayOutputStream();
                deflater.reset();
                try (OutputStream out = new DeflaterOutputStream(packed, deflater, 8192)) {
                    out.write(block, 0, filled);
                }
                blocks.add(packed.toByteArray());
            });
        } finally {
            deflater.end();
        }
        long[] sizes = blocks.stream().mapToLong(block -> block.length).toArray();
        long length = Long.BYTES * (3L + sizes.length)
                + blocks.stream().mapToLong(block -> block.length).sum();
        return new Encoded(length, out -> {
            writeWords(out, sizes.length, BLOCK, (long) bytes * cells % BLOCK);
            writeWords(out, sizes);
            for (byte[] block : blocks) {
                out.write(block);
            }
        });
    }

    private static void writeWords(OutputStream out, long... words) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(words.length * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asLongBuffer().put(words);
        out.write(buffer.array());
    }

    private void forEachBlock(int cells, BlockSink sink) throws IOException {
        ObjIntConsumer<ByteBuffer> put = source.get();
        byte[] block = new byte[BLOCK];
        ByteBuffer buffer = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < cells; i++) {
            put.accept(buffer, i);
            if (!buffer.hasRemaining() || i == cells - 1) {
                sink.accept(block, buffer.position());
                buffer.clear();
            }
        }
    }
}
