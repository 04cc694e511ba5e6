package org.abubu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import org.abubu.internal.field.Ball;
import org.abubu.internal.field.FieldFiles;
import org.abubu.internal.field.FieldStore;
import org.abubu.internal.field.HostStore;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.FieldSummary;
import org.abubu.internal.spi.support.FileEndings;
import org.jspecify.annotations.Nullable;

/**
 * One number for each cell of a {@link Grid}. A field is a live view: it always shows the present values of what it was
 * made from, whether that is a texture or an array on the host. Shaders read any field through
 * {@link Solver.Builder#field}.
 *
 * <p>Arrays go row by row from y = 0, and slice by slice from z = 0, with NaN outside the grid's mask. A field
 * owns nothing: it lasts as long as its texture, or the Gpu that its array was given with, and is confined to that
 * Gpu's thread.
 */
public final class Field {
    final FieldStore store;

    private final @Nullable Runnable refresh;
    private Grid grid;

    Field(FieldStore store, @Nullable Runnable refresh) {
        this.store = store;
        this.refresh = refresh;
        grid = new Grid(store.placement.grid);
    }

    /**
     * Returns a view of an array on the host, with one value for each cell. The array is not copied. OpenGL is used
     * only when a shader reads the field.
     */
    public static Field of(Gpu gpu, Grid grid, double[] values) {
        checkLength(grid, values.length);
        return new Field(new HostStore(gpu.scope, grid.data, values), null);
    }

    /**
     * Returns a read-only view that runs {@code update} before each use. Use it for a quantity that is derived from the
     * state and should be computed only when it is read.
     */
    public Field computedBy(Runnable update) {
        return new Field(store, () -> {
            fresh();
            update.run();
        });
    }

    /** Returns the grid. */
    public Grid grid() {
        if (grid.data != store.placement.grid) { // A simulation has exchanged the grid.
            grid = new Grid(store.placement.grid);
        }
        return grid;
    }

    /** Returns whether the values are on the host rather than on the device. */
    public boolean isOnHost() {
        return store instanceof HostStore;
    }

    /** Returns false for a field from {@link #computedBy}. */
    public boolean isWritable() {
        return refresh == null;
    }

    /** Returns all values. */
    public float[] read() {
        float[] values = new float[data().cells.box()];
        Arrays.fill(values, Float.NaN);
        visit((index, value) -> values[index] = (float) value);
        return values;
    }

    /** Returns all values, without rounding a host field to float. */
    public double[] readDoubles() {
        double[] values = new double[data().cells.box()];
        Arrays.fill(values, Double.NaN);
        visit((index, value) -> values[index] = value);
        return values;
    }

    /** Returns one cell's value. This waits for the device. To record a series without waiting, use a probe. */
    public double get(int... cell) {
        int index = grid().indexOf(cell);
        double value = fresh().get(index);
        return data().isInside(index) ? value : Double.NaN;
    }

    /** Replaces all values, except those outside the mask. */
    public Field write(float[] values) {
        checkLength(grid(), values.length);
        return update((index, old) -> data().isInside(index) ? values[index] : old);
    }

    /** Replaces all values, except those outside the mask. */
    public Field write(double[] values) {
        checkLength(grid(), values.length);
        return update((index, old) -> data().isInside(index) ? values[index] : old);
    }

    /** Sets every cell to one value. */
    public Field fill(double value) {
        return update((index, old) -> value);
    }

    /** Sets every cell by its indices, and the same at every z. */
    public Field fill(CellFunction values) {
        return fill((x, y, z) -> values.at(x, y));
    }

    /** Sets every cell by its indices. */
    public Field fill(VoxelFunction values) {
        Cells cells = data().cells;
        return update((index, old) -> values.at(cells.x(index), cells.y(index), cells.z(index)));
    }

    /** Sets some cells to a value, the same ones at every z, and leaves the others. */
    public Field fill(double value, CellPredicate where) {
        return fill(value, (x, y, z) -> where.test(x, y));
    }

    /** Sets some cells to a value, and leaves the others. */
    public Field fill(double value, VoxelPredicate where) {
        Cells cells = data().cells;
        return update((index, old) -> where.test(cells.x(index), cells.y(index), cells.z(index)) ? value : old);
    }

    /**
     * Sets the cells of a disc, and at least the cell at its centre, without waiting for the device. The disc wraps
     * round periodic edges, and is cut off at others. In a volume it reaches through every z.
     *
     * @param x the centre, from 0 at the left edge to 1 at the right
     * @param y the centre, from 0 at the bottom edge to 1 at the top; ignored on a cable
     * @param radius as a share of the grid's longest side
     */
    public Field paint(double x, double y, double radius, double value) {
        return paint(x, y, 0.5, radius, value, true);
    }

    /**
     * Sets the cells of a ball, as {@link #paint(double, double, double, double)} does those of a disc.
     *
     * @param z the centre, from 0 at the first slice to 1 beyond the last; ignored on a cable or a sheet
     */
    public Field paint(double x, double y, double z, double radius, double value) {
        return paint(x, y, z, radius, value, grid().dimensions() < 3);
    }

    private Field paint(double x, double y, double z, double radius, double value, boolean column) {
        if (!Double.isFinite(x + y + z + radius + value) || radius < 0) {
            throw new IllegalArgumentException("paint needs finite numbers and a radius of 0 or more, not (" + x + ", "
                    + y + (column ? "" : ", " + z) + "), radius " + radius + ", value " + value);
        }
        Grid grid = grid();
        double row = grid.dimensions() == 1 ? 0.5 : y * grid.height();
        int longest = Math.max(grid.width(), Math.max(grid.height(), grid.depth()));
        writable().paint(new Ball(grid.data, x * grid.width(), row, z * grid.depth(), radius * longest, column), value);
        return this;
    }

    /** Returns the least value inside the mask, or NaN if any value is NaN. A device field is reduced on the device. */
    public double min() {
        FieldSummary summary = fresh().summarise();
        return summary.allFinite() ? summary.min : fold(Double.POSITIVE_INFINITY, Math::min);
    }

    /** Returns the greatest value inside the mask, or NaN if any value is NaN. */
    public double max() {
        FieldSummary summary = fresh().summarise();
        return summary.allFinite() ? summary.max : fold(Double.NEGATIVE_INFINITY, Math::max);
    }

    /** Returns the mean inside the mask, or NaN if a value is NaN. */
    public double mean() {
        FieldSummary summary = fresh().summarise();
        return (summary.allFinite() ? summary.sum : fold(0, Double::sum)) / grid().cells();
    }

    /** Returns the least and the greatest finite value, or nothing if there is no finite value. */
    public Optional<double[]> finiteRange() {
        FieldSummary summary = fresh().summarise();
        return summary.min <= summary.max ? Optional.of(new double[] {summary.min, summary.max}) : Optional.empty();
    }

    /** Returns the indices of the first cell inside the mask, row by row, that is NaN or infinite. */
    public Optional<int[]> firstNonFinite() {
        OptionalInt index = fresh().firstNonFinite();
        return index.isEmpty() ? Optional.empty() : Optional.of(data().cellAt(index.getAsInt()));
    }

    /**
     * Writes a NumPy file of shape (nx,), (ny, nx) or (nz, ny, nx): float32, or float64 if the field holds doubles. Like every file
     * of the library, it is written whole or not at all.
     *
     * @throws IllegalArgumentException if the name has another format's ending, as in every method that saves a format
     */
    public void saveNpy(Path file) throws IOException {
        FieldFiles.saveNpy(FileEndings.require(file, "npy"), fresh());
    }

    /** Writes a CSV file with no header and a line for each row, from y = 0 and then slice by slice. */
    public void saveCsv(Path file) throws IOException {
        FieldFiles.saveCsv(FileEndings.require(file, "csv"), fresh());
    }

    /**
     * Writes a VTK image for ParaView, with a point at each cell's centre. It has the values under this name, with NaN
     * outside the mask, and an array {@code tissue} that is 1 inside the mask and 0 outside. A grid with regions or
     * fibres adds the arrays {@code region} and {@code fibres}.
     */
    public void saveVti(Path file, String name) throws IOException {
        saveVti(file, name, "");
    }

    /** As {@link #saveVti(Path, String)}, with a comment such as {@code Simulation.describe()} in the file. */
    public void saveVti(Path file, String name, String comment) throws IOException {
        FieldFiles.saveVti(FileEndings.require(file, "vti"), fresh(), name, comment);
    }

    /** Writes fields as the channels of textures that Abubu.js can load: one line, with 0 outside the mask. */
    public static void saveTextureCsv(Path file, List<Field> channels) throws IOException {
        FileEndings.require(file, "csv");
        if (channels.stream().map(field -> field.grid().toString()).distinct().count() != 1) {
            throw new IllegalArgumentException("a texture needs one or more fields of one size");
        }
        FieldFiles.saveTextureCsv(
                file, channels.get(0).data(), channels.stream().map(Field::read).toList());
    }

    /**
     * Replaces the values by those of a file of the grid's shape, in the format that its name ends in.
     *
     * <ul>
     *   <li>{@code .npy}: any float, integer or boolean type.
     *   <li>{@code .csv}: rows as {@link #saveCsv} writes them, with any usual separator, decimal mark, title or header;
     *       or a texture of Abubu.js, of which the first channel is taken.
     *   <li>{@code .png}: each pixel's brightness from 0 to 1, with y = 0 at the bottom.
     * </ul>
     *
     * @throws IOException if the file is damaged or ambiguous, has another shape or holds a non-finite value inside the
     *     mask; the field is then unchanged
     */
    public Field load(Path file) throws IOException {
        writable();
        return take(file, FieldFiles.read(data(), file));
    }

    /** As {@link #load}, from any channel of Abubu.js's textures: 0 to 3 for the first, 4 to 7 for the next. */
    public Field loadTextureCsv(Path file, int channel) throws IOException {
        writable();
        return take(file, FieldFiles.readTextureCsv(data(), file, channel));
    }

    private Field take(Path file, double[] values) throws IOException {
        for (int i = 0; i < values.length; i++) {
            if (data().isInside(i) && !Double.isFinite(store.holdsDoubles() ? values[i] : (float) values[i])) {
                throw new IOException(file + ": cell " + Arrays.toString(data().cellAt(i)) + " holds " + values[i]
                        + ", which is not a finite " + (store.holdsDoubles() ? "number" : "float32"));
            }
        }
        return write(values);
    }

    FieldStore fresh() {
        store.resource.check();
        if (refresh != null) {
            refresh.run();
        }
        return store;
    }

    private FieldStore writable() {
        store.resource.check();
        if (refresh != null) {
            throw new IllegalStateException("this field is computed from others, and cannot be written");
        }
        return store;
    }

    private Field update(FieldStore.Update update) {
        writable().update(update);
        return this;
    }

    private void visit(FieldStore.Visitor visitor) {
        fresh().visit(
                        data().isMasked()
                                ? (i, value) -> visitor.see(i, data().isInside(i) ? value : Double.NaN)
                                : visitor);
    }

    private double fold(double start, DoubleBinaryOperator step) {
        double[] result = {start};
        store.visit((i, value) -> result[0] = data().isInside(i) ? step.applyAsDouble(result[0], value) : result[0]);
        return result[0];
    }

    private GridData data() {
        return store.placement.grid;
    }

    private static void checkLength(Grid grid, int length) {
        if (length != grid.data.cells.box()) {
            throw new IllegalArgumentException(
                    "the array has " + length + " values, but the " + grid + " grid needs " + grid.data.cells.box());
        }
    }
}
