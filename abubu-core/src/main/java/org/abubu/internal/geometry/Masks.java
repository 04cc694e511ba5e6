package org.abubu.internal.geometry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.abubu.internal.geometry.voxels.Voxels;
import org.abubu.internal.io.Npy;
import org.abubu.internal.io.Png;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.support.Numbers;

/** Masks and fibres that come as arrays or pictures. */
public final class Masks {
    private static final int HALF = 128;

    private Masks() {}

    static Voxels npy(Path file) throws IOException {
        int[] shape = Npy.shape(file);
        if (shape.length < 1 || shape.length > 3) {
            throw new IOException(file + ": a mask has the shape (nz, ny, nx), (ny, nx) or (nx,), not "
                    + Npy.tuple(shape) + (shape.length == 4 ? "; is this a file of fibres?" : ""));
        }
        int[] size = Voxels.box(
                file,
                "",
                IntStream.rangeClosed(1, shape.length)
                        .mapToDouble(i -> shape[shape.length - i])
                        .toArray());
        BitSet tissue = new BitSet(Arrays.stream(size).reduce(1, Math::multiplyExact));
        int[] count = {0};
        Npy.read(file, shape, (cell, value) -> {
            // A field or a level set that was read as a mask would silently give a wrong shape.
            if (value < 0 || Math.abs(value - Math.rint(value)) > 0 || Double.isInfinite(value)) {
                throw new IOException(file + ": it holds " + Numbers.text(value) + ", but a mask has 0 or NaN for empty"
                        + " space and 1, 2, ... for tissue; save a comparison, such as array > 0.5");
            }
            if (value > 0) {
                tissue.set(cell);
                if (++count[0] > Voxels.MOST_TISSUE) {
                    throw new IOException(file + ": " + Voxels.tooMuchTissue(count[0]));
                }
            }
        });
        return Voxels.of(file, size, tissue, "every value is 0 or NaN");
    }

    static Voxels png(Path file) throws IOException {
        Png.Pixels picture = Png.read(file);
        BitSet tissue = new BitSet();
        for (int cell = 0; cell < picture.argb.length; cell++) {
            int pixel = picture.argb[cell];
            int brightest = Math.max(pixel >> 16 & 0xff, Math.max(pixel >> 8 & 0xff, pixel & 0xff));
            if (pixel >>> 24 >= HALF && brightest >= HALF) {
                tissue.set(cell);
            }
        }
        int[] size = {picture.width, picture.height};
        return Voxels.of(file, size, tissue, "tissue is drawn bright and opaque, and no pixel is");
    }

    /** Reads an NPY file of fibres, which has a vector for each cell of the box. */
    public static Fibres fibres(Path file, Cells cells) throws IOException {
        int[] shape = Npy.shape(file);
        int[] box = cells.shape();
        int components = shape.length == 0 ? 0 : shape[shape.length - 1];
        if (shape.length != box.length + 1
                || !Arrays.equals(shape, 0, box.length, box, 0, box.length)
                || (components != 3 && components != box.length)) {
            int[] wanted = Arrays.copyOf(box, box.length + 1);
            wanted[box.length] = box.length;
            throw new IOException(file + ": its shape is " + Npy.tuple(shape) + ", but fibres for this grid need "
                    + Npy.tuple(wanted) + ": the axes end with y, x and the components (fx, fy, ...)");
        }
        float[] fibres = new float[Math.multiplyExact(3, cells.count())];
        Npy.read(file, shape, (index, value) -> {
            int rank = cells.rank(index / components);
            if (rank >= 0) {
                fibres[3 * rank + index % components] = (float) value;
            }
        });
        Fibres usable = Fibres.of(fibres);
        if (IntStream.range(0, cells.count()).noneMatch(usable::isUsable)) {
            throw new IOException(file + ": no cell of the tissue has a usable fibre: all are zero or not finite");
        }
        return usable;
    }
}
