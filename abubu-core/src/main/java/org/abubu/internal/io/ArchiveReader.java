package org.abubu.internal.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.abubu.internal.spi.support.TextFiles;

/** Reads what {@link ArchiveWriter} wrote. Damage is a {@link ZipException} or an {@link EOFException}. */
public final class ArchiveReader implements Closeable {
    private static final int CHUNK = 1 << 13;
    private static final int MOST_TEXT = 16 << 20;

    private final ZipFile zip;

    public ArchiveReader(Path file) throws IOException {
        TextFiles.open(file).close();
        zip = new ZipFile(file.toFile());
    }

    /** Compares each entry with its checksum, which ZipFile does not. */
    public void verify() throws IOException {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                in.transferTo(OutputStream.nullOutputStream());
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("the checksum of " + entry.getName() + " is wrong");
                }
            }
        }
    }

    private InputStream open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it has no " + name);
        }
        return zip.getInputStream(entry);
    }

    public String text(String name) throws IOException {
        try (InputStream in = open(name)) {
            return new String(in.readNBytes(MOST_TEXT), StandardCharsets.UTF_8);
        }
    }

    /** Checks that an array is there, with this very type and shape. */
    public void expect(String name, String type, int[] shape) throws IOException {
        openArray(name, type, shape).close();
    }

    private InputStream openArray(String name, String type, int[] shape) throws IOException {
        InputStream in = open(name + ".npy");
        byte[] header = Npy.header(shape, type);
        if (!Arrays.equals(in.readNBytes(header.length), header)) {
            in.close();
            throw new ZipException(name + " is not an array of " + type + " " + Arrays.toString(shape));
        }
        return in;
    }

    /** {@code take} consumes the element at an index, in C order. */
    public void array(String name, String type, int[] shape, ObjIntConsumer<ByteBuffer> take) throws IOException {
        int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        int size = type.charAt(2) - '0';
        try (InputStream in = openArray(name, type, shape)) {
            for (int i = 0; i < count; ) {
                int wanted = Math.min(CHUNK, count - i) * size;
                ByteBuffer chunk = ByteBuffer.wrap(in.readNBytes(wanted)).order(ByteOrder.LITTLE_ENDIAN);
                if (chunk.remaining() < wanted) {
                    throw new EOFException(name + " ends early");
                }
                while (chunk.hasRemaining()) {
                    take.accept(chunk, i++);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
