package org.abubu.internal.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.abubu.internal.spi.support.AtomicFiles;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.MemoryUtil;

/** PNG files, encoded by stb. */
public final class Png {
    private Png() {}

    /** Takes 0xAARRGGBB pixels with the bottom row first. An opaque picture is saved without alpha. */
    public static void write(Path file, int[] pixels, int width, int height) throws IOException {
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
        AtomicFiles.write(file, encoded::writeTo);
    }
}
