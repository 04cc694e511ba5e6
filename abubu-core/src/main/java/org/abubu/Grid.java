package org.abubu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.abubu.internal.geometry.Geometry;
import org.abubu.internal.geometry.Voxels;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a cable, a sheet or a volume: how many, how far apart, which of them exist, and how they are coupled.
 * Cell i's centre is at origin + (i + ½)·spacing. Of a volume, only the cells inside the mask are stored and stepped. A
 * grid is an immutable value, and needs no Gpu.
 */
public final class Grid {
    /** What happens at the grid's outer edges. The walls of a mask always pass no flux. */
    public enum Boundary {
        /** A missing neighbour takes the value of the nearest cell. */
        NO_FLUX,
        /** Opposite edges are joined. */
        PERIODIC,
        /** The outer faces hold a value: 0, unless the shader gives {@code laplacian} another. */
        FIXED
    }

    /** The Laplacian's stencil on a sheet. On a cable both have three points, and in a volume seven. */
    public enum Stencil {
        /** The four sides. */
        FIVE_POINT,
        /** Sides and corners, weighted 4 to 1, whose leading error is the same in all directions. */
        NINE_POINT
    }

    /** Where the cells lie. Until a spacing is given it is 0, or NaN if the cells are from a file. */
    private record Frame(double spacing, boolean assumed, List<Double> origin) {}

    private record Coupling(List<Boundary> boundaries, Stencil stencil) {}

    final Cells cells;
    final @Nullable Fibres fibres;

    private final Frame frame;
    private final Coupling coupling;

    private Grid(Cells cells, @Nullable Fibres fibres, Frame frame, Coupling coupling) {
        this.cells = cells;
        this.fibres = fibres;
        this.frame = frame;
        this.coupling = coupling;
    }

    /** Returns a cable (one size), a sheet (two) or a volume (three), with spacing 1, no-flux edges and no fibres. */
    public static Grid of(int... size) {
        return from(Cells.whole(size), null);
    }

    static Grid from(Cells cells, @Nullable Fibres fibres) {
        List<Boundary> closed = List.of(Boundary.NO_FLUX, Boundary.NO_FLUX, Boundary.NO_FLUX);
        return new Grid(
                cells, fibres, new Frame(0, false, List.of(0.0, 0.0, 0.0)), new Coupling(closed, Stencil.FIVE_POINT));
    }

    /**
     * Reads the tissue of a voxel file: BeatBox's {@code .bbg} with its fibres, an Abubu.js structure in {@code .json},
     * or a mask in {@code .npy} or {@code .png}. None of these stores the size of a voxel, so follow this with
     * {@link #withSpacing}: until then, whatever needs the spacing throws.
     *
     * @throws IOException if the file is damaged, empty of tissue or over the limits
     * @throws IllegalArgumentException if it is a surface, which needs {@link #read(Path, double)}
     */
    public static Grid read(Path file) throws IOException {
        return read(Geometry.read(file, Double.NaN), Double.NaN);
    }

    /**
     * Reads a voxel file as {@link #read(Path)} does, or fills a closed surface with voxels: {@code .stl}, or TetGen's
     * {@code .node} with its {@code .face} or {@code .ele}. A voxel is tissue if its centre is inside. The spacing is in
     * the surface's unit, and the grid's {@link #origin} keeps the surface's coordinates.
     *
     * @throws IOException also if the surface is open, or holds no voxel or too many at this spacing
     */
    public static Grid read(Path file, double spacing) throws IOException {
        return read(Geometry.read(file, checkedSpacing(spacing)), spacing);
    }

    private static Grid read(Voxels voxels, double spacing) {
        Grid grid = from(voxels.cells, voxels.fibres).withOrigin(voxels.origin[0], voxels.origin[1], voxels.origin[2]);
        return new Grid(grid.cells, grid.fibres, new Frame(spacing, false, grid.frame.origin), grid.coupling);
    }

    /** Returns this grid with other numbers of cells. A grid with a mask, or with fibres that vary, cannot be resized. */
    public Grid withSize(int... size) {
        if (Arrays.equals(size, size())) {
            return new Grid(cells, fibres, frame, coupling);
        }
        if (isMasked() || (fibres != null && !fibres.isUniform())) {
            throw new IllegalArgumentException(
                    "a grid with " + (isMasked() ? "a mask" : "fibres") + " cannot be resized from " + this);
        }
        return new Grid(Cells.whole(size), fibres, frame, coupling);
    }

    /** Returns this grid with another distance between cells; tissue is measured in cm. */
    public Grid withSpacing(double spacing) {
        return withSpacing(spacing, false);
    }

    Grid withSpacing(double spacing, boolean assumed) {
        return new Grid(cells, fibres, new Frame(checkedSpacing(spacing), assumed, frame.origin), coupling);
    }

    boolean isSpacingAssumed() {
        return frame.assumed;
    }

    private static double checkedSpacing(double spacing) {
        if (!(spacing >= 1e-15 && spacing <= 1e15)) {
            throw new IllegalArgumentException(
                    "the spacing must be a positive number from 1e-15 to 1e15, not " + Numbers.text(spacing));
        }
        return spacing;
    }

    /** Returns this grid with the outer corner of its first cell at a point, such as in a mesh's coordinates. */
    public Grid withOrigin(double x, double y, double z) {
        if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) <= 1e30)) {
            throw new IllegalArgumentException("the origin cannot be (" + x + ", " + y + ", " + z + ")");
        }
        return new Grid(
                cells, fibres, new Frame(frame.spacing, frame.assumed, List.of(x + 0.0, y + 0.0, z + 0.0)), coupling);
    }

    /** Returns this grid with one boundary on all edges. */
    public Grid withBoundary(Boundary boundary) {
        return withBoundary(boundary, boundary, boundary);
    }

    /** Returns this grid with one boundary on the left and right, and another at the bottom and top. */
    public Grid withBoundary(Boundary x, Boundary y) {
        return withBoundary(x, y, boundary(2));
    }

    /** Returns this grid with a boundary for both ends of each axis. */
    public Grid withBoundary(Boundary x, Boundary y, Boundary z) {
        return new Grid(cells, fibres, frame, new Coupling(List.of(x, y, z), stencil()));
    }

    /** Returns this grid with another stencil. */
    public Grid withStencil(Stencil stencil) {
        return new Grid(cells, fibres, frame, new Coupling(coupling.boundaries, Objects.requireNonNull(stencil)));
    }

    /** As {@link #withMask(VoxelPredicate)}, with the same cells at every z. */
    public Grid withMask(CellPredicate inside) {
        return withMask((x, y, z) -> inside.test(x, y));
    }

    /** Returns this grid with only the given cells, in place of any earlier mask. The others read as NaN. */
    public Grid withMask(VoxelPredicate inside) {
        Cells chosen = cells.where(index -> inside.test(cells.x(index), cells.y(index), cells.z(index)));
        return new Grid(chosen, fibres == null ? null : fibres.moved(cells, chosen), frame, coupling);
    }

    /** Returns this grid with all fibres in one direction, given by a vector of any length but 0. */
    public Grid withFibres(double x, double y, double z) {
        float[] vector = new float[3];
        Fibres.store(x, y, z, vector, 0);
        Fibres uniform = Fibres.of(vector);
        if (!uniform.isUsable(0)) {
            throw new IllegalArgumentException("(" + x + ", " + y + ", " + z + ") is no direction for fibres");
        }
        return new Grid(cells, uniform, frame, coupling);
    }

    /**
     * Returns this grid with a fibre for each cell inside the mask. A cell whose vector is zero or not finite conducts
     * equally in all directions.
     */
    public Grid withFibres(FibreFunction direction) {
        float[] vectors = new float[Math.multiplyExact(3, cells())];
        cells.forEach((rank, index) -> {
            double[] f = direction.at(cells.x(index), cells.y(index), cells.z(index));
            if (f.length != 2 && f.length != 3) {
                throw new IllegalArgumentException("the fibre of cell " + Arrays.toString(cellAt(index)) + " has "
                        + f.length + " components, not 2 or 3");
            }
            Fibres.store(f[0], f[1], f.length > 2 ? f[2] : 0, vectors, rank);
        });
        return new Grid(cells, Fibres.of(vectors), frame, coupling);
    }

    /**
     * Returns this grid with the fibres of a NumPy file, of shape (nz, ny, nx, 3) or, for a sheet, (ny, nx, 2).
     *
     * @throws IOException if the file is damaged, has another shape or gives no cell a usable fibre
     */
    public Grid withFibres(Path file) throws IOException {
        return new Grid(cells, Geometry.fibres(file, cells), frame, coupling);
    }

    /**
     * Describes the tissue for a person, in a few lines: its cells, its size in cm, any pieces that no path through
     * faces joins to the largest, and any cells without a usable fibre.
     */
    public String describe() {
        return GridSummary.of(this);
    }

    /** Returns the number of cells along each axis, x first: one number for each dimension. */
    public int[] size() {
        return cells.size();
    }

    /** Returns 1 for a cable, 2 for a sheet and 3 for a volume. */
    public int dimensions() {
        return cells.dimensions();
    }

    /** Returns the number of cells along x. */
    public int width() {
        return cells.nx;
    }

    /** Returns the number of cells along y, which is 1 on a cable. */
    public int height() {
        return cells.ny;
    }

    /** Returns the number of cells along z, which is 1 on a cable or a sheet. */
    public int depth() {
        return cells.nz;
    }

    /** Returns the number of cells inside the mask. */
    public int cells() {
        return cells.count();
    }

    /**
     * Returns the distance between cells.
     *
     * @throws IllegalStateException if the grid was read from a file, and has not been given one
     */
    public double spacing() {
        if (Double.isNaN(frame.spacing)) {
            throw new IllegalStateException("the " + this + " grid was read from a file that does not store the size of"
                    + " a voxel; give it in cm, as in Grid.read(file).withSpacing(0.025)");
        }
        return spacingOrOne();
    }

    private double spacingOrOne() {
        return hasSpacing() ? frame.spacing : 1;
    }

    /** Returns false while neither {@link #withSpacing} nor a file has given a spacing. */
    public boolean hasSpacing() {
        return frame.spacing > 0;
    }

    /** Returns where the grid starts on an axis: 0 for x, 1 for y, 2 for z. */
    public double origin(int axis) {
        return frame.origin.get(axis);
    }

    /** Returns the boundary at both ends of an axis: 0 for x, 1 for y, 2 for z. */
    public Boundary boundary(int axis) {
        return coupling.boundaries.get(axis);
    }

    /** Returns the stencil. */
    public Stencil stencil() {
        return coupling.stencil;
    }

    /** Returns whether the grid was given fibres. Without them, {@code diffuse} takes them to lie along x. */
    public boolean hasFibres() {
        return fibres != null;
    }

    /** Returns a cell's fibre as x, y and z of a unit vector, or zeros if it has no usable one or is not inside. */
    public double[] fibre(int x, int y, int z) {
        int rank = cells.rank(x, y, z);
        if (rank < 0 || fibres == null) {
            return new double[] {rank < 0 ? 0 : 1, 0, 0};
        }
        return new double[] {fibres.component(rank, 0), fibres.component(rank, 1), fibres.component(rank, 2)};
    }

    /**
     * Returns the largest time step at which forward Euler is stable for {@code diffuse} with these coefficients, or for
     * {@code laplacian} times one if both are the same. Where fibres vary it keeps a margin. One cell has no limit.
     */
    public double diffusionLimit(double along, double across) {
        return GridLayout.diffusionLimit(this, along, across);
    }

    /** Returns whether a cell with z = 0 lies on the grid and inside its mask. */
    public boolean contains(int x, int y) {
        return contains(x, y, 0);
    }

    /** Returns whether a cell lies on the grid and inside its mask. */
    public boolean contains(int x, int y, int z) {
        return cells.rank(x, y, z) >= 0;
    }

    /**
     * Returns a cell's place in a field's array.
     *
     * @param cell one index for each dimension; further ones must be 0
     * @throws IllegalArgumentException if the cell is off the grid
     */
    public int indexOf(int... cell) {
        int needed = dimensions();
        boolean fits = cell.length >= needed;
        for (int axis = 0; axis < cell.length; axis++) {
            fits &= cell[axis] >= 0 && cell[axis] < cells.side(axis);
        }
        if (!fits) {
            throw new IllegalArgumentException("cell " + Arrays.toString(cell) + " is not on the " + this
                    + " grid, which needs " + needed + (needed == 1 ? " index" : " indices") + " from 0");
        }
        return cells.index(cell[0], needed > 1 ? cell[1] : 0, needed > 2 ? cell[2] : 0);
    }

    boolean isMasked() {
        return !cells.isWhole();
    }

    int[] cellAt(int index) {
        return Arrays.copyOf(new int[] {cells.x(index), cells.y(index), cells.z(index)}, dimensions());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid grid
                && spacingOrOne() == grid.spacingOrOne()
                && frame.origin.equals(grid.frame.origin)
                && relevantCoupling().equals(grid.relevantCoupling())
                && cells.equals(grid.cells)
                && Objects.equals(fibres, grid.fibres);
    }

    @Override
    public int hashCode() {
        return Objects.hash(spacingOrOne(), frame.origin, relevantCoupling(), cells, fibres);
    }

    private List<Object> relevantCoupling() {
        return List.of(coupling.boundaries.subList(0, Math.max(2, dimensions())), stencil());
    }

    /** Returns the size as the command takes it, such as {@code 512x512}. */
    @Override
    public String toString() {
        return cells.toString();
    }
}
