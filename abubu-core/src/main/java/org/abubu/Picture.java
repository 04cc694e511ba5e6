package org.abubu;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.file.Path;
import org.abubu.internal.gl.Format;
import org.abubu.internal.io.Png;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.support.FileEndings;

/** A texture of 8-bit red, green, blue and alpha, for a window or a file. Shaders see each channel from 0 to 1. */
public final class Picture extends Texture {
    /** A file is written in bands, so that a large picture needs no second copy. */
    private static final int BAND_ROWS = 64;

    private Picture(Gpu gpu, int width, int height) {
        super(gpu, new TextureMemory(gpu.scope, "Picture", Placement.plain(width, height), Format.RGBA8));
    }

    /** Makes a transparent picture. */
    public static Picture create(Gpu gpu, int width, int height) {
        return new Picture(gpu, width, height);
    }

    /** Returns the pixels as 0xAARRGGBB, row by row from the bottom. */
    public int[] read() {
        return memory.readWords();
    }

    /** Returns the pixels as 0xAARRGGBB, row by row from the top, as windows and image libraries want them. */
    public int[] readTopDown() {
        return readTopDown(new int[memory.length()]);
    }

    /**
     * As {@link #readTopDown()}, into an array that can be used again for each frame. Alpha is not premultiplied, as in
     * JavaFX's {@code PixelFormat.getIntArgbInstance()} and AWT's {@code TYPE_INT_ARGB}.
     *
     * @return the destination
     * @throws IllegalArgumentException if its length is not the width times the height
     */
    public int[] readTopDown(int[] destination) {
        memory.checkLength(destination.length);
        int width = width();
        memory.read(0, height(), destination);
        for (int low = 0, high = destination.length - width; low < high; low += width, high -= width) {
            for (int x = 0; x < width; x++) {
                int pixel = destination[low + x];
                destination[low + x] = destination[high + x];
                destination[high + x] = pixel;
            }
        }
        return destination;
    }

    /**
     * Returns a copy as an image of {@code TYPE_INT_ARGB}, which any thread may use and which outlasts the Gpu. It needs
     * the module {@code java.desktop}, but no display. AWT is not loaded until this is called.
     */
    public BufferedImage toBufferedImage() {
        BufferedImage image = new BufferedImage(width(), height(), BufferedImage.TYPE_INT_ARGB);
        readTopDown(((DataBufferInt) image.getRaster().getDataBuffer()).getData());
        return image;
    }

    /**
     * Writes a PNG file, whole or not at all. It looks as the screen would, with row 0 at the bottom.
     *
     * @throws IllegalArgumentException if the name has another format's ending, such as .svg
     */
    public void savePng(Path file) throws IOException {
        savePng(file, "");
    }

    /** As {@link #savePng(Path)}, with a comment such as {@code Simulation.describe()} in the file. */
    public void savePng(Path file, String comment) throws IOException {
        FileEndings.require(file, "png");
        int width = width();
        int height = height();
        int[] band = new int[width * Math.min(height, BAND_ROWS)];
        int[] held = {-1};
        Png.Rows rows = (y, row) -> {
            int first = y - y % BAND_ROWS;
            if (held[0] != first) {
                memory.read(first, Math.min(BAND_ROWS, height - first), band);
                held[0] = first;
            }
            System.arraycopy(band, (y - first) * width, row, 0, width);
        };
        Png.write(file, rows, width, height, comment);
    }
}
