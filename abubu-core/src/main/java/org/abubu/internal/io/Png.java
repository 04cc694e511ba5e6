package org.abubu.internal.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.Version;
import org.apache.commons.io.IOUtils;
import org.lwjgl.stb.STBImage;
import org.lwjgl.system.MemoryUtil;

/** PNG files. stb decodes them. They are written a row at a time, since stb's encoder copies the whole picture twice. */
public final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte RGB = 2;
    private static final byte RGBA = 6;
    private static final byte FILTER_SUB = 1;
    private static final int CHUNK = 1 << 16;

    /** A picture as 0xAARRGGBB, with the bottom row first. */
    public static final class Pixels {
        public final int width;
        public final int height;
        public final int[] argb;

        private Pixels(int width, int height, ByteBuffer rgba) {
            this.width = width;
            this.height = height;
            argb = new int[width * height];
            ByteBuffer rows = rgba.duplicate().order(ByteOrder.BIG_ENDIAN);
            for (int y = height - 1; y >= 0; y--) {
                for (int x = 0; x < width; x++) {
                    argb[y * width + x] = Integer.rotateRight(rows.getInt(), 8);
                }
            }
        }
    }

    /** Gives row y of a picture, counted from the bottom, as 0xAARRGGBB. */
    @FunctionalInterface
    public interface Rows {
        void read(int y, int[] into);
    }

    private Png() {}

    /** Reads a file of any colour type, at 8 bits a channel. */
    public static Pixels read(Path file) throws IOException {
        int[] size = PngCheck.size(file);
        int[] columns = {0};
        int[] rows = {0};
        ByteBuffer encoded = MemoryUtil.memAlloc((int) Math.min(Files.size(file), PngCheck.MOST_BYTES));
        ByteBuffer rgba;
        try (FileChannel in = FileChannel.open(file)) {
            IOUtils.read(in, encoded);
            PngCheck.contents(file, encoded.flip().slice(), size);
            rgba = STBImage.stbi_load_from_memory(encoded, columns, rows, new int[1], 4);
        } finally {
            MemoryUtil.memFree(encoded.clear());
        }
        if (rgba == null) {
            throw PngCheck.damaged(file, String.valueOf(STBImage.stbi_failure_reason()));
        }
        try {
            return new Pixels(columns[0], rows[0], rgba);
        } finally {
            STBImage.stbi_image_free(rgba);
        }
    }

    /** Takes 0xAARRGGBB pixels with the bottom row first. An opaque picture is saved without alpha. */
    public static void write(Path file, int[] pixels, int width, int height, String comment) throws IOException {
        write(file, (y, row) -> System.arraycopy(pixels, y * width, row, 0, width), width, height, comment);
    }

    /** Writes a picture that is asked for a row at a time. */
    public static void write(Path file, Rows pixels, int width, int height, String comment) throws IOException {
        AtomicFiles.write(file, out -> write(out, pixels, width, height, comment));
    }

    public static void write(OutputStream out, Rows pixels, int width, int height, String comment) throws IOException {
        int channels = isOpaque(pixels, width, height) ? 3 : 4;
        byte[] header = ByteBuffer.allocate(13)
                .putInt(width)
                .putInt(height)
                .put((byte) 8)
                .put(channels == 3 ? RGB : RGBA)
                .array();
        out.write(SIGNATURE);
        out.write(chunk("IHDR", header));
        out.write(textChunk("Software", "Abubu for the JVM " + Version.TEXT));
        out.write(comment.isEmpty() ? new byte[0] : textChunk("Comment", comment));
        writeRows(out, pixels, width, height, channels);
        out.write(chunk("IEND", new byte[0]));
    }

    private static boolean isOpaque(Rows source, int width, int height) {
        int[] pixels = new int[width];
        int common = -1;
        for (int y = 0; y < height; y++) {
            source.read(y, pixels);
            for (int pixel : pixels) {
                common &= pixel;
            }
        }
        return common >>> 24 == 0xff;
    }

    private static void subtractLeft(int[] pixels, int channels, byte[] row) {
        int left = 0;
        int at = 1;
        for (int pixel : pixels) {
            row[at++] = (byte) ((pixel >> 16) - (left >> 16));
            row[at++] = (byte) ((pixel >> 8) - (left >> 8));
            row[at++] = (byte) (pixel - left);
            if (channels == 4) {
                row[at++] = (byte) ((pixel >> 24) - (left >> 24));
            }
            left = pixel;
        }
    }

    private static void writeRows(OutputStream out, Rows source, int width, int height, int channels)
            throws IOException {
        int[] pixels = new int[width];
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] row = new byte[1 + width * channels];
        row[0] = FILTER_SUB;
        try (OutputStream zip = new DeflaterOutputStream(packed)) {
            for (int y = height - 1; y >= 0; y--) {
                source.read(y, pixels);
                subtractLeft(pixels, channels, row);
                zip.write(row);
                if (packed.size() >= CHUNK) {
                    out.write(chunk("IDAT", packed.toByteArray()));
                    packed.reset();
                }
            }
        }
        out.write(chunk("IDAT", packed.toByteArray()));
    }

    /** Plain ASCII goes into a tEXt chunk, which more programs show, and other text into an iTXt. */
    private static byte[] textChunk(String keyword, String text) {
        boolean plain = text.chars().allMatch(c -> c < 0x7f);
        String body = keyword + "\0".repeat(plain ? 1 : 5) + text.replace('\0', ' ');
        return chunk(plain ? "tEXt" : "iTXt", body.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12)
                .putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), 4, data.length + 4);
        return chunk.putInt((int) crc.getValue()).array();
    }
}
