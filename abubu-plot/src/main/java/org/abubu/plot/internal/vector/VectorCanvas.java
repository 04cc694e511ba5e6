package org.abubu.plot.internal.vector;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import org.abubu.Picture;
import org.abubu.plot.internal.Box;
import org.abubu.plot.internal.Canvas;
import org.abubu.plot.internal.Font;
import org.abubu.plot.internal.Glyphs;
import org.abubu.view.Colormap;

/** A page on which text and lines stay what they are. A pixel is its unit of length, and the resolution of its images. */
public abstract sealed class VectorCanvas implements Canvas permits SvgCanvas, PdfCanvas {
    private static final int RAMP = 256;

    final int width;
    final int height;

    /** The side of a pixel, in points of 1/72 inch. */
    final double pixel;

    /** The present path, in the format's own notation. */
    final StringBuilder path = new StringBuilder();

    /** Pixels as 0xAARRGGBB, with the bottom row first, and the box that they are stretched over. */
    static final class Image {
        final int[] argb;
        final int width;
        final int height;
        final Box to;

        Image(int[] argb, int width, Box to) {
            this.argb = argb;
            this.width = width;
            this.to = to;
            height = argb.length / width;
        }
    }

    VectorCanvas(int width, int height, double pixel) {
        this.width = width;
        this.height = height;
        this.pixel = pixel;
    }

    /** Writes the file, with a comment that says how it was made. */
    public abstract void writeTo(OutputStream out, String comment) throws IOException;

    abstract void image(Image image, boolean smooth);

    /** Fills the path, of any shape. */
    @Override
    public abstract void fill(int argb);

    /** Returns a number to a hundredth, which is finer than any printer. */
    static String number(double value) {
        return number(value, 2);
    }

    static String number(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public final void copy(Picture source, Box to, Box clip) {
        int[] pixels = source.read();
        Arrays.setAll(pixels, i -> OPAQUE | pixels[i]);
        clipped(clip, () -> image(new Image(pixels, source.width(), to), false));
    }

    @Override
    public final void overlay(Picture source, Box to) {
        int[] pixels = source.read();
        Arrays.setAll(pixels, i -> straightened(pixels[i]));
        image(new Image(pixels, source.width(), to), true);
    }

    private static int straightened(int premultiplied) {
        int alpha = premultiplied >>> 24;
        int straight = alpha << 24;
        for (int shift = 0; shift < 24 && alpha > 0; shift += 8) {
            straight |= Math.min(0xff, (premultiplied >> shift & 0xff) * 0xff / alpha) << shift;
        }
        return straight;
    }

    @Override
    public final void ramp(Colormap colormap, Box box) {
        int[] colors = new int[RAMP];
        Arrays.setAll(colors, row -> OPAQUE | colormap.color((row + 0.5) / RAMP));
        image(new Image(colors, 1, box), false);
    }

    @Override
    public final void rectangle(int left, int top, int wide, int high, int argb) {
        beginPath();
        outline(new Box(left, top, wide, high), false);
        fill(argb);
    }

    /** One shape, since a viewer would show the seams between four. */
    @Override
    public final void border(Box box, int thickness, int argb) {
        beginPath();
        outline(box.centred(box.width() + 2 * thickness, box.height() + 2 * thickness), false);
        outline(box, true);
        fill(argb);
    }

    /** Adds a box to the path. A hole runs the other way round. */
    final void outline(Box box, boolean hole) {
        moveTo(box.left(), box.top());
        lineTo(hole ? box.left() : box.right(), hole ? box.bottom() : box.top());
        lineTo(box.right(), box.bottom());
        lineTo(hole ? box.right() : box.left(), hole ? box.top() : box.bottom());
    }

    @Override
    public final void beginPath() {
        path.setLength(0);
    }

    @Override
    public final void fillBetween(double[][] one, double[][] other, int argb) {
        beginPath();
        moveTo(one[0][0], one[1][0]);
        for (int i = 1; i < one[0].length; i++) {
            lineTo(one[0][i], one[1][i]);
        }
        for (int i = other[0].length - 1; i >= 0; i--) {
            lineTo(other[0][i], other[1][i]);
        }
        fill(argb);
    }

    @Override
    public final double textWidth(String text, Font font, int size) {
        return size * Glyphs.set(Glyphs.drawable(text, font), font).width();
    }
}
