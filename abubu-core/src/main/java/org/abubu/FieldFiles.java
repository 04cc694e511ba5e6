package org.abubu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.abubu.internal.io.CsvMatrix;
import org.abubu.internal.io.Npy;
import org.abubu.internal.io.Png;
import org.abubu.internal.io.PngCheck;
import org.abubu.internal.io.TextureCsv;
import org.abubu.internal.io.Vti;
import org.abubu.internal.spi.support.Numbers;

/** Moves a field's values to and from files. {@link Field} documents each format. */
final class FieldFiles {
    private FieldFiles() {}

    static void saveNpy(Field field, Path file) throws IOException {
        Npy.write(file, field.grid().cells.shape(), field.isOnHost(), values(field));
    }

    /** As {@link Field#readDoubles}, without the array. */
    private static IntToDoubleFunction values(Field field) {
        IntToDoubleFunction stored = field.fresh().reader();
        Grid grid = field.grid();
        return grid.isMasked() ? i -> grid.cells.rank(i) >= 0 ? stored.applyAsDouble(i) : Double.NaN : stored;
    }

    static void saveCsv(Field field, Path file) throws IOException {
        IntToDoubleFunction values = values(field);
        boolean wide = field.isOnHost();
        CsvMatrix.write(
                file,
                field.grid().width(),
                field.grid().cells.box(),
                i -> wide ? Numbers.text(values.applyAsDouble(i)) : Numbers.floatText((float) values.applyAsDouble(i)));
    }

    static void saveVti(Field field, Path file, String name, String comment) throws IOException {
        Grid grid = field.grid();
        new Vti(grid.size(), grid.spacing(), grid.origin(0), grid.origin(1), grid.origin(2))
                .write(file, name, comment, field.isOnHost(), values(field), i -> grid.cells.rank(i) >= 0);
    }

    static void saveTextureCsv(List<Field> channels, Path file) throws IOException {
        if (channels.isEmpty()
                || channels.stream()
                                .map(field -> field.grid().toString())
                                .distinct()
                                .count()
                        > 1) {
            throw new IllegalArgumentException("a texture needs one or more fields of one size");
        }
        Grid grid = flat(channels.get(0).grid(), file, "a texture");
        TextureCsv.write(
                file,
                grid.width(),
                grid.height(),
                channels.stream().map(Field::read).toList());
    }

    static double[] read(Grid grid, Path file) throws IOException {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (name.endsWith(".png")) {
            return brightness(flat(grid, file, "a picture"), file);
        }
        if (name.matches(".*\\.(vti|ckpt|npz|jpe?g|xlsx?|ods)")) {
            throw new IOException(file + ": a field is read from a .npy, .csv or .png file");
        }
        if (!name.matches(".*\\.(csv|tsv|txt|dat)")) {
            return Npy.read(file, grid.cells.shape());
        }
        return TextureCsv.isOne(file, grid.cells.box())
                ? readTextureCsv(grid, file, 0)
                : CsvMatrix.read(file, grid.width(), grid.height() * grid.depth());
    }

    static double[] readTextureCsv(Grid grid, Path file, int channel) throws IOException {
        return TextureCsv.read(file, flat(grid, file, "a texture").width(), grid.height(), channel);
    }

    private static Grid flat(Grid grid, Path file, String kind) throws IOException {
        if (grid.dimensions() == 3) {
            throw new IOException(file + ": " + kind + " cannot hold the " + grid + " volume; use .npy");
        }
        return grid;
    }

    /** Rec. 601 luma, over black. */
    private static double[] brightness(Grid grid, Path file) throws IOException {
        int[] size = PngCheck.size(file);
        if (size[0] != grid.width() || size[1] != grid.height()) {
            throw new IOException(file + ": is a picture of " + size[0] + "x" + size[1] + ", but the grid is " + grid
                    + "; each pixel is one cell");
        }
        return Arrays.stream(Png.read(file).argb)
                .mapToDouble(pixel -> (299 * (pixel >> 16 & 0xff) + 587 * (pixel >> 8 & 0xff) + 114 * (pixel & 0xff))
                        / 255_000.0
                        * ((pixel >>> 24) / 255.0))
                .toArray();
    }
}
