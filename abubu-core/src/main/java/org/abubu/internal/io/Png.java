package org.abubu.internal.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.abubu.internal.spi.support.AtomicFiles;
import org.abubu.internal.spi.support.TextFiles;
import org.abubu.internal.spi.support.Version;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImage;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.MemoryUtil;

/** PNG files, encoded and decoded by stb. */
public final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int HEADER = 24;
    private static final int AFTER_IHDR = 33;
    private static final int MOST_BYTES = 1 << 28;
    private static final int MOST_PIXELS = 1 << 26;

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

    private Png() {}

    /** Reads a file of any colour type, at 8 bits a channel. */
    public static Pixels read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = TextFiles.open(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        if (bytes.length < HEADER || !Arrays.equals(bytes, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length)) {
            throw new IOException(file + ": not a PNG file");
        }
        long width = Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(HEADER - 8));
        long height = Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(HEADER - 4));
        if ((double) width * (double) height > MOST_PIXELS || bytes.length > MOST_BYTES) {
            throw new IOException(file + ": a picture of " + width + " x " + height + " is over the limit of "
                    + MOST_PIXELS + " pixels and " + MOST_BYTES + " bytes");
        }
        ByteBuffer encoded = MemoryUtil.memAlloc(bytes.length).put(bytes).flip();
        int[] columns = {0};
        int[] rows = {0};
        ByteBuffer rgba = STBImage.stbi_load_from_memory(encoded, columns, rows, new int[1], 4);
        MemoryUtil.memFree(encoded);
        if (rgba == null) {
            throw new IOException(file + ": the PNG is damaged or cut short (" + STBImage.stbi_failure_reason() + ")");
        }
        try {
            return new Pixels(columns[0], rows[0], rgba);
        } finally {
            STBImage.stbi_image_free(rgba);
        }
    }

    /** Takes 0xAARRGGBB pixels with the bottom row first. An opaque picture is saved without alpha. */
    public static void write(Path file, int[] pixels, int width, int height, String comment) throws IOException {
        int channels = Arrays.stream(pixels).allMatch(pixel -> pixel >>> 24 == 0xff) ? 3 : 4;
        if ((long) pixels.length * channels > Integer.MAX_VALUE / 2) {
            throw new IOException(file + ": " + width + " x " + height + " is too large for the PNG encoder");
        }
        ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        ByteBuffer rows = MemoryUtil.memAlloc(pixels.length * channels);
        try (STBIWriteCallback sink = STBIWriteCallback.create((context, data, size) -> {
            byte[] bytes = new byte[size];
            STBIWriteCallback.getData(data, size).get(bytes);
            encoded.writeBytes(bytes);
        })) {
            for (int y = height - 1; y >= 0; y--) {
                for (int x = 0; x < width; x++) {
                    int pixel = pixels[y * width + x];
                    rows.put((byte) (pixel >> 16)).put((byte) (pixel >> 8)).put((byte) pixel);
                    if (channels == 4) {
                        rows.put((byte) (pixel >> 24));
                    }
                }
            }
            if (!STBImageWrite.stbi_write_png_to_func(sink, 0, width, height, channels, rows.flip(), 0)) {
                throw new IOException(file + ": out of memory while encoding the picture");
            }
        } finally {
            MemoryUtil.memFree(rows.clear());
        }
        byte[] png = encoded.toByteArray();
        AtomicFiles.write(file, out -> {
            out.write(png, 0, AFTER_IHDR);
            out.write(textChunk("Software", "Abubu for the JVM " + Version.TEXT));
            out.write(comment.isEmpty() ? new byte[0] : textChunk("Comment", comment));
            out.write(png, AFTER_IHDR, png.length - AFTER_IHDR);
        });
    }

    /** Plain ASCII goes into a tEXt chunk, which more programs show, and other text into an iTXt. */
    private static byte[] textChunk(String keyword, String text) {
        boolean plain = text.chars().allMatch(c -> c < 0x7f);
        byte[] body = ((plain ? "tEXt" : "iTXt") + keyword + "\0".repeat(plain ? 1 : 5) + text.replace('\0', ' '))
                .getBytes(StandardCharsets.UTF_8);
        CRC32 crc = new CRC32();
        crc.update(body);
        return ByteBuffer.allocate(body.length + 8)
                .putInt(body.length - 4)
                .put(body)
                .putInt((int) crc.getValue())
                .array();
    }
}
