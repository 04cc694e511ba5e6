package org.abubu.internal.field;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.io.CsvMatrix;
import org.abubu.internal.io.Npy;
import org.abubu.internal.io.Png;
import org.abubu.internal.io.PngCheck;
import org.abubu.internal.io.TextureCsv;
import org.abubu.internal.io.Vti;
import org.abubu.internal.io.VtiArray;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.FileEndings;
import org.abubu.internal.spi.support.Numbers;

/** Moves a field's values to and from files. {@code Field} documents each format. */
public final class FieldFiles {
    private FieldFiles() {}

    public static void saveNpy(Path file, FieldStore field) throws IOException {
        Npy.write(file, field.placement.grid.cells.shape(), field.holdsDoubles(), values(field));
    }

    /** Returns the values by index, with NaN outside the mask. */
    private static IntToDoubleFunction values(FieldStore field) {
        IntToDoubleFunction stored = field.reader();
        GridData grid = field.placement.grid;
        return i -> grid.isInside(i) ? stored.applyAsDouble(i) : Double.NaN;
    }

    public static void saveCsv(Path file, FieldStore field) throws IOException {
        IntToDoubleFunction values = values(field);

        Cells cells = field.placement.grid.cells;
        CsvMatrix.write(file, cells.nx, cells.box(), i -> {
            double value = values.applyAsDouble(i);
            return field.holdsDoubles() ? Numbers.text(value) : Numbers.floatText((float) value);
        });
    }

    public static void saveVti(Path file, FieldStore field, String name, String comment) throws IOException {
        new Vti(field.placement.grid, false)
                .write(
                        file,
                        List.of(vtiArray(name, field.holdsDoubles(), () -> field)),
                        comment,
                        OptionalDouble.empty());
    }

    public static VtiArray vtiArray(String name, boolean wide, Supplier<FieldStore> field) {
        return VtiArray.of(name, wide, () -> values(field.get()));
    }

    public static void saveTextureCsv(Path file, GridData grid, List<float[]> channels) throws IOException {
        TextureCsv.write(file, flat(grid, file, "a texture").cells.nx, grid.cells.ny, channels);
    }

    public static double[] read(GridData grid, Path file) throws IOException {
        return switch (FileEndings.of(file)) {
            case "png" -> brightness(flat(grid, file, "a picture"), file);
            case "csv", "tsv", "txt", "dat" ->
                TextureCsv.isOne(file, grid.cells.box())
                        ? readTextureCsv(grid, file, 0)
                        : CsvMatrix.read(file, grid.cells.nx, grid.cells.ny * grid.cells.nz);
            case "vti", "ckpt", "npz", "jpg", "jpeg", "xls", "xlsx", "ods" ->
                throw new IOException(file + ": a field is read from a .npy, .csv or .png file");
            default -> Npy.read(file, grid.cells.shape());
        };
    }

    public static double[] readTextureCsv(GridData grid, Path file, int channel) throws IOException {
        return TextureCsv.read(file, flat(grid, file, "a texture").cells.nx, grid.cells.ny, channel);
    }

    private static GridData flat(GridData grid, Path file, String kind) throws IOException {
        if (grid.cells.dimensions() == 3) {
            throw new IOException(file + ": " + kind + " cannot hold the " + grid + " volume; use .npy");
        }
        return grid;
    }

    /** Rec. 601 luma, over black. */
    private static double[] brightness(GridData grid, Path file) throws IOException {
        int[] size = PngCheck.size(file);
        if (size[0] != grid.cells.nx || size[1] != grid.cells.ny) {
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
