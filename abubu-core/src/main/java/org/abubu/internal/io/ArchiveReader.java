package org.abubu.internal.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.abubu.internal.spi.support.Excerpt;
import org.abubu.internal.spi.support.TextFiles;

/** Reads what {@link ArchiveWriter} wrote. Damage is a {@link ZipException} or an {@link EOFException}. */
public final class ArchiveReader implements Closeable {
    private static final int CHUNK = 1 << 13;
    private static final int MOST_ENTRIES = 1 << 16;
    private static final long MOST_UNPACKED = 1L << 36;

    /** As {@link Npy} writes it, a header has 128 bytes. */
    private static final int MOST_HEADER = 1 << 10;

    static final int MOST_TEXT = 4 << 20;

    private final Path file;
    private final ZipFile zip;

    public ArchiveReader(Path file) throws IOException {
        this.file = file;
        TextFiles.open(file).close();
        try {
            zip = new ZipFile(file.toFile());
        } catch (OutOfMemoryError e) {
            // ZipFile allocates one array for as many entries as the file claims to have.
            throw overLimit("its list of entries is", MOST_ENTRIES + " entries");
        }
    }

    private IOException overLimit(String what, String limit) {
        return new IOException(file + ": " + what + " over the limit of " + limit);
    }

    /**
     * Compares each array with its checksum, which ZipFile does not. The sizes are checked first, and nothing is
     * unpacked beyond them.
     */
    public void verify() throws IOException {
        if (zip.size() > MOST_ENTRIES) {
            throw overLimit("its list of entries is", MOST_ENTRIES + " entries");
        }
        List<? extends ZipEntry> arrays =
                zip.stream().filter(entry -> isArray(entry.getName())).toList();
        double total = 0;
        for (ZipEntry entry : arrays) {
            checkSize(entry);
            total += (double) entry.getSize();
        }
        if (total > MOST_UNPACKED) {
            throw overLimit("its arrays are", (MOST_UNPACKED >> 30) + " GB");
        }
        for (ZipEntry entry : arrays) {
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                byte[] discarded = new byte[CHUNK];
                for (long left = entry.getSize(); left > 0; left -= CHUNK) {
                    int wanted = (int) Math.min(left, CHUNK);
                    if (in.readNBytes(discarded, 0, wanted) < wanted) {
                        throw new EOFException(Excerpt.quoted(entry.getName()) + " ends early");
                    }
                }
                checkSum(entry, in);
            }
        }
    }

    /** The Finder adds a hidden twin of each entry when it packs a folder. */
    private static boolean isArray(String name) {
        return name.endsWith(".npy") && !name.startsWith("__MACOSX/");
    }

    private void checkSize(ZipEntry entry) throws IOException {
        // Each array but a table is held whole when it is restored.
        long heap = Runtime.getRuntime().maxMemory();
        if (entry.getSize() > heap && !entry.getName().matches("observers/\\d+/series/.*")) {
            throw overLimit(
                    Excerpt.quoted(entry.getName()) + " unpacks to " + (entry.getSize() >> 20) + " MB, which is",
                    "Java's memory, " + (heap >> 20) + " MB; raise that with -Xmx");
        }
        double promised;
        try (InputStream in = zip.getInputStream(entry)) {
            promised = Npy.promisedBytes(file, in);
        } catch (IOException e) {
            promised = Double.NaN;
        }
        double header = (double) entry.getSize() - promised;
        if (!(header > 0 && header <= MOST_HEADER)) {
            throw new ZipException(Excerpt.quoted(entry.getName()) + " is not the array that its header promises");
        }
    }

    private static void checkSum(ZipEntry entry, CheckedInputStream read) throws IOException {
        if (read.read() >= 0 || read.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("the checksum of " + Excerpt.quoted(entry.getName()) + " is wrong");
        }
    }

    private ZipEntry entry(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it has no " + name);
        }
        return entry;
    }

    public String text(String name) throws IOException {
        ZipEntry entry = entry(name);
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            byte[] bytes = in.readNBytes(MOST_TEXT + 1);
            if (bytes.length > MOST_TEXT) {
                throw overLimit(name + " is", (MOST_TEXT >> 20) + " MB");
            }
            checkSum(entry, in);
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }

    /** Checks that an array is there, with exactly this type and shape. */
    public void expect(String name, String type, int[] shape) throws IOException {
        openArray(name, type, shape).close();
    }

    private InputStream openArray(String name, String type, int[] shape) throws IOException {
        InputStream in = zip.getInputStream(entry(name + ".npy"));
        byte[] header = Npy.header(shape, type);
        if (!Arrays.equals(in.readNBytes(header.length), header)) {
            in.close();
            throw new ZipException(name + " is not an array of " + type + " " + Arrays.toString(shape));
        }
        return in;
    }

    /** {@code take} consumes the element at an index, in C order. */
    public void array(String name, String type, int[] shape, ObjIntConsumer<ByteBuffer> take) throws IOException {
        long count = Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
        if (count > Integer.MAX_VALUE) {
            throw overLimit(name + " is", "2^31 values");
        }
        int size = type.charAt(2) - '0';
        try (InputStream in = openArray(name, type, shape)) {
            for (int i = 0; i < count; ) {
                int wanted = (int) Math.min(CHUNK, count - i) * size;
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
