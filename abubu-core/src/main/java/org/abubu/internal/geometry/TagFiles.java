package org.abubu.internal.geometry;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.abubu.internal.io.CsvMatrix;
import org.abubu.internal.io.Npy;
import org.abubu.internal.io.Png;
import org.abubu.internal.io.PngCheck;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Tags;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Numbers;
import org.abubu.internal.spi.support.TextFiles;

/** Reads a tag for each cell of a box from an array, a table or a picture. Cells outside the mask may hold anything. */
public final class TagFiles {
    /** Where a PNG file gives the bits of a channel. */
    private static final int DEPTH_OFFSET = 24;

    private final Path file;
    private final Cells cells;
    private final int[] tags;

    private TagFiles(Path file, Cells cells) {
        this.file = file;
        this.cells = cells;
        tags = new int[cells.count()];
    }

    public static Tags read(Path file, Cells cells) throws IOException {
        TagFiles reader = new TagFiles(file, cells);
        switch (FileEndings.of(file)) {
            case "npy" -> Npy.read(file, cells.shape(), reader::take);
            case "csv", "tsv", "txt", "dat" -> reader.table();
            case "png" -> reader.picture();
            default -> throw new IOException(file + ": tags are read from a .npy, .csv or .png file");
        }
        return Tags.of(reader.tags);
    }

    private void take(int index, double value) throws IOException {
        int rank = cells.rank(index);
        if (rank < 0) {
            return;
        }
        if (!(Math.abs(value) <= Tags.LARGEST) || Math.abs(value - Math.rint(value)) > 0) {
            throw new IOException(file + ": " + cell(index) + " holds " + Numbers.text(value)
                    + ", but each cell of the tissue needs a whole number within ±" + Tags.LARGEST);
        }
        tags[rank] = (int) value;
    }

    private String cell(int index) {
        int[] place = {cells.x(index), cells.y(index), cells.z(index)};
        return "cell " + Arrays.toString(Arrays.copyOf(place, cells.dimensions()));
    }

    private void table() throws IOException {
        double[] values = CsvMatrix.read(file, cells.nx, cells.ny * cells.nz);
        for (int index = 0; index < values.length; index++) {
            take(index, values[index]);
        }
    }

    private void picture() throws IOException {
        int[] size = PngCheck.size(file);
        if (size[0] != cells.nx || size[1] != cells.ny || cells.nz > 1) {
            throw new IOException(file + ": is a picture of " + size[0] + "x" + size[1] + ", but the grid is " + cells
                    + (cells.nz > 1 ? "; use .npy for a volume" : "; each pixel is one cell"));
        }
        int[] pixels = Png.read(file).argb;
        try (InputStream in = TextFiles.open(file)) {
            // The decoder keeps the upper 8 bits, which would make 0 of every small tag.
            if (in.readNBytes(DEPTH_OFFSET + 1)[DEPTH_OFFSET] > 8) {
                throw new IOException(file + ": has 16 bits a channel; save tags with 8 bits, or as .npy");
            }
        }
        for (int index = 0; index < pixels.length; index++) {
            int grey = pixels[index] & 0xff;
            if (pixels[index] != (0xff000000 | grey * 0x010101) && cells.rank(index) >= 0) {
                throw new IOException(file + ": " + cell(index) + " is coloured or transparent, but a cell's tag is"
                        + " its grey level, from 0 to 255; save the picture in opaque greys, or the tags as .npy");
            }
            take(index, grey);
        }
    }
}
