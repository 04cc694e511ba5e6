package org.abubu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.abubu.internal.field.FieldFiles;
import org.abubu.sim.Checkpoint;
import org.abubu.sim.Series;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that are too large, or whose headers claim so, in a JVM with a heap of 512 MB. */
class LimitsTest {
    private static final Grid LARGE = Grid.of(8192, 8192);
    private static final String MANIFEST = """
            {"format": 1, "scenario": "a", "startGrid": {"size": [32768, 32768], "origin": [0, 0, 0],
             "boundaries": ["FIXED", "FIXED", "FIXED"], "stencil": "FIVE_POINT", "fibres": "each"}}""";

    @FunctionalInterface
    private interface Reader {
        Object read(Path file) throws IOException;
    }

    @TempDir
    Path folder;

    @Test
    void anOversizedHeaderIsRefusedBeforeMemoryIsAllocated() {
        inSmallHeap("promises");
    }

    @Test
    @Tag("slow")
    void anOversizedFileIsRefusedBeforeItsContentsAreStored() {
        inSmallHeap("contents");
    }

    private void inSmallHeap(String part) {
        ProcessBuilder command = Outside.java(LimitsTest.class, part, folder.toString());
        command.command().add(1, "-Xmx512m");
        Outside.Result result = Outside.run(command);
        assertThat(result.status()).as(result.err()).isZero();
    }

    public static void main(String[] args) throws IOException {
        LimitsTest test = new LimitsTest();
        test.folder = Path.of(args[1]);
        if (args[0].equals("promises")) {
            test.arrays();
            test.pictures();
            test.texts();
            test.geometry();
            test.checkpoints();
        } else {
            test.contents();
        }
    }

    private static void refused(Path file, Reader reader, String... words) throws IOException {
        assertThatIOException()
                .isThrownBy(() -> reader.read(file))
                .withMessageContainingAll(words)
                .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(500));
        Files.delete(file);
    }

    private static double[] field(Path file) throws IOException {
        return FieldFiles.read(LARGE.data, file);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private Path file(String name, byte[] start) throws IOException {
        return Files.write(folder.resolve(name), start);
    }

    private Path repeated(String name, String start, String piece, int times) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(bytes(start));
            repeat(out, bytes(piece.repeat(1000)), times / 1000);
        }
        return folder.resolve(name);
    }

    private static void repeat(OutputStream out, byte[] piece, int times) throws IOException {
        for (int i = 0; i < times; i++) {
            out.write(piece);
        }
    }

    /** Adds zeros, for which most file systems need no room. */
    private static Path lengthened(Path file, long length) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(length);
        }
        return file;
    }

    private static byte[] npy(String type, String shape) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        return bytes("\u0093NUMPY\1\0v\0" + header + " ".repeat(117 - header.length()) + "\n");
    }

    private void arrays() throws IOException {
        refused(file("a.npy", npy("<f8", "8192, 8192")), LimitsTest::field, "cut short", "promises");
        refused(file("a.npy", npy("<f8", "99999, 99999")), Series::read, "cut short", "promises");
        refused(file("a.npy", npy("|u1", "0, 99999999999")), Grid::read, "limit of 2^31");
        refused(file("a.npy", bytes("\u0093NUMPY\2\0\0\0\0\177")), Grid::read, "64 kB");
        refused(lengthened(file("a.npy", npy("|u1", "9000, 9000")), 82_000_000), Series::read, "limit", "8388608");
    }

    private static byte[] png(int side, byte[] packed) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.write(bytes("\u0089PNG\r\n\u001a\n"));
        byte[] header = ByteBuffer.allocate(17)
                .put(bytes("IHDR"))
                .putInt(side)
                .putInt(side)
                .put(bytes("\b\6"))
                .array();
        byte[] data = bytes("IDAT" + new String(packed, StandardCharsets.ISO_8859_1));
        for (byte[] chunk : List.of(header, data, bytes("IEND"))) {
            CRC32 crc = new CRC32();
            crc.update(chunk);
            png.write(ByteBuffer.allocate(chunk.length + 8)
                    .putInt(chunk.length - 4)
                    .put(chunk)
                    .putInt((int) crc.getValue())
                    .array());
        }
        return png.toByteArray();
    }

    private void pictures() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(new byte[1 << 20]);
        }
        byte[] zeros = packed.toByteArray();
        refused(file("a.png", png(2, zeros)), Grid::read, "over the limit for 2 x 2");
        refused(file("a.png", png(8193, zeros)), Grid::read, "limit of 67108864 pixels");
        refused(file("a.png", png(8192, zeros)), LimitsTest::field, "cut short");
        refused(lengthened(file("a.png", png(2, zeros)), 270_000_000), Grid::read, "limit", "268435456 bytes");
        byte[] longChunk = png(2, zeros);
        ByteBuffer.wrap(longChunk).putInt(33, 1 << 30);
        refused(file("a.png", longChunk), Grid::read, "ends early");
    }

    private void texts() throws IOException {
        refused(lengthened(file("a.csv", bytes("t\n")), 40_000_000), Series::read, "limit of 33554432 bytes");
        refused(lengthened(file("a.csv", bytes("1\n")), 100_000_000), LimitsTest::field, ":2: this is not a text");
        refused(repeated("a.csv", "", "1", 34_000_000), LimitsTest::field, "16777216 characters", "limit");
        refused(repeated("a.csv", "", "1;", 1_100_000), LimitsTest::field, "limit of 1048576 cells");
        refused(repeated("a.csv", "", "1 ", 1_100_000), Series::read, "limit of 1048576 cells");
        refused(repeated("a.csv", "", "a,", 11_000), Series::read, "limit of 10000 columns");
        refused(repeated("a.csv", "8192,8192,", "1", 70_000), LimitsTest::field, "limit of 400 characters");
        refused(repeated("a.csv", "1\n", "a", 70_000), LimitsTest::field, ":2: 'aaaa", "...' is not a number");
    }

    private void geometry() throws IOException {
        Reader surface = file -> Grid.read(file, 1);
        refused(file("a.bbg", bytes("1 1 1 1\n2 2 2 1\n900000000 1 1 1\n")), Grid::read, ":3:", "limit of 1,073,741");
        Grid far = Grid.read(file("a.bbg", bytes("1 1 1 1\n1024 1024 1024 1\n")), 1);
        assertThat(far.describe()).contains("2 voxels in a box of 1024x1024x1024", "not connected");
        refused(repeated("a.bbg", "", "1 ", 40_000), Grid::read, "65536 characters", "limit");
        refused(repeated("a.json", "{\"a\":", "[", 100_000), Grid::read, "more than 32 deep");
        refused(repeated("a.json", "{\"", "a", 100_000), Grid::read, "limit of 65536 characters");
        String structure = "{'mx': 1, 'my': 1, 'full_width': 99999, 'full_height': 99999, 'fullTexelIndex': []}";
        refused(file("a.json", bytes(structure.replace('\'', '"'))), Grid::read, "limit of 1,073,741,824");
        ByteBuffer stl = ByteBuffer.allocate(84).order(ByteOrder.LITTLE_ENDIAN);
        refused(file("a.stl", stl.putInt(80, -1).array()), surface, "announces 4,294,967,295 triangles");
        file("a.face", bytes("2000000000 0\n"));
        refused(file("a.node", bytes("2000000000 3\n")), surface, "from 1 to 16,777,216");
        refused(file("a.node", bytes("16000000 3\n")), surface, "cut short");
        refused(file("a.node", bytes("1 3\n0 0 0 0\n")), surface, "triangles, from 1 to 16,777,216");
    }

    /** Returns a checkpoint whose fibres are a header and zeros, and claim to unpack to so many bytes. */
    private Path checkpoint(String manifest, byte[] header, int megabytes, long claimed) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        String name = "startGrid/fibres.npy";
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            zip.putNextEntry(new ZipEntry("checkpoint.json"));
            zip.write(bytes(manifest));
            zip.putNextEntry(new ZipEntry(name));
            zip.write(header);
            repeat(zip, new byte[1 << 20], megabytes);
        }
        int size = packed.toString(StandardCharsets.ISO_8859_1).lastIndexOf(name) - 22; // In the central directory.
        ByteBuffer zip = ByteBuffer.wrap(packed.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        return file("a.ckpt", zip.putInt(size, (int) claimed).array());
    }

    private void checkpoints() throws IOException {
        byte[] all = npy("<f4", "1073741824, 3");
        byte[] one = npy("<f4", "1, 3");
        refused(checkpoint(" ".repeat(5 << 20), one, 0, 128), Checkpoint::read, "limit of 4 MB");
        refused(checkpoint("{\"a\":" + "[".repeat(1 << 20), one, 0, 128), Checkpoint::read, "damaged");
        refused(checkpoint(MANIFEST, all, 0, 128), Checkpoint::read, "not the array that its header promises");
        refused(checkpoint(MANIFEST, all, 1, 4_000_000_000L), Checkpoint::read, "3814 MB", "limit of Java's memory");
        refused(checkpoint(MANIFEST, one, 8, 128 + (8 << 20)), Checkpoint::read, "not the array");
        refused(checkpoint(MANIFEST, one, 8, 140), Checkpoint::read, "checksum");
    }

    private void contents() throws IOException {
        String tooMuch = "limit of 33,554,432";
        refused(repeated("a.csv", "t\n", "1\n", 8_400_000), Series::read, "limit", "8388608 cells");
        refused(repeated("a.bbg", "", "1 1 1 1\n", 33_600_000), Grid::read, tooMuch);
        refused(repeated("a.json", "{\"fullTexelIndex\":[", "1,1,1,1,", 33_600_000), Grid::read, tooMuch);
        String mask = new String(npy("|u1", "6000, 6000"), StandardCharsets.ISO_8859_1);
        refused(repeated("a.npy", mask, "\1", 36_000_000), Grid::read, tooMuch);
        Reader surface = file -> Grid.read(file, 1);
        refused(repeated("a.stl", "solid\n", "endloop\n", 16_800_000), surface, "limit of 16,777,216 triangles");
    }
}
