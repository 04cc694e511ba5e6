package org.abubu;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.abubu.internal.geometry.Geometry;
import org.abubu.internal.geometry.Masks;
import org.abubu.internal.geometry.TagFiles;
import org.abubu.internal.geometry.fibres.RuleFibres;
import org.abubu.internal.geometry.voxels.Voxels;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.grid.GridData.Edges;
import org.abubu.internal.grid.GridData.Position;
import org.abubu.internal.grid.GridLayout;
import org.abubu.internal.grid.GridSummary;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.grid.Tags;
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

    /** The Laplacian's stencil on a sheet. A cable always has three points, and a volume seven. */
    public enum Stencil {
        /** The four sides. */
        FIVE_POINT,
        /** Sides and corners, weighted 4 to 1, whose leading error is the same in all directions. */
        NINE_POINT
    }

    final GridData data;

    Grid(GridData data) {
        this.data = data;
    }

    private Grid with(Cells cells, @Nullable Fibres fibres) {
        Tags tags = data.tags == null || cells.equals(data.cells) ? data.tags : data.tags.moved(data.cells, cells);
        return new Grid(new GridData(cells, fibres, tags, data.position, data.edges));
    }

    private Grid with(@Nullable Tags tags) {
        return new Grid(new GridData(data.cells, data.fibres, tags, data.position, data.edges));
    }

    private Grid with(Position position, Edges edges) {
        return new Grid(new GridData(data.cells, data.fibres, data.tags, position, edges));
    }

    /** Returns a cable (one size), a sheet (two) or a volume (three), with spacing 1, no-flux edges and no fibres. */
    public static Grid of(int... size) {
        return new Grid(GridData.of(Cells.whole(size), null, 0));
    }

    /**
     * Reads the tissue of a voxel file: BeatBox's {@code .bbg} with its fibres, an Abubu.js structure in {@code .json},
     * or a mask in {@code .npy} or {@code .png}. None of these stores the size of a voxel, so follow this with
     * {@link #withSpacing}: until then, whatever needs the spacing throws.
     *
     * @throws IOException if the file is damaged, empty of tissue or over the limits
     * @throws IllegalArgumentException if it is a mesh or a surface, which needs {@link #read(Path, double)}
     */
    public static Grid read(Path file) throws IOException {
        return read(GeometryFile.of(file), Double.NaN);
    }

    /**
     * Reads a voxel file as {@link #read(Path)} does, or fills a mesh or a closed surface with voxels of a size in cm.
     * This is {@code GeometryFile.of(file).read(spacing)}. VTK, Gmsh, OBJ and PLY files need
     * {@link GeometryFile#withUnit} too.
     *
     * @throws IOException also if the surface is open, or holds no voxel or too many at this spacing
     */
    public static Grid read(Path file, double spacing) throws IOException {
        return GeometryFile.of(file).read(spacing);
    }

    static Grid read(GeometryFile file, double spacing) throws IOException {
        Voxels voxels = Geometry.read(file.request, spacing);
        double[] origin = voxels.origin();
        return new Grid(GridData.of(voxels.cells(), voxels.fibres(), spacing))
                .with(voxels.tags())
                .withOrigin(origin[0], origin[1], origin[2]);
    }

    /** Returns this grid with other numbers of cells. A grid with a mask, regions or fibres that vary cannot be resized. */
    public Grid withSize(int... size) {
        if (Arrays.equals(size, size())) {
            return with(data.cells, data.fibres);
        }
        if (data.isMasked() || data.fibresVary() || hasRegions()) {
            throw new IllegalArgumentException(
                    "a grid with " + (data.isMasked() ? "a mask" : hasRegions() ? "regions" : "fibres")
                            + " cannot be resized from " + this);
        }
        return with(Cells.whole(size), data.fibres);
    }

    /** Returns this grid with another distance between cells; tissue is measured in cm. */
    public Grid withSpacing(double spacing) {

        return with(new Position(checkedSpacing(spacing), false, data.position.origin()), data.edges);
    }

    static double checkedSpacing(double spacing) {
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
        List<Double> origin = List.of(x + 0.0, y + 0.0, z + 0.0); // Adding 0 turns -0 into 0.
        return with(new Position(data.position.spacing(), data.position.assumed(), origin), data.edges);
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
        List<Boundary> chosen = List.of(x, y, z);
        int periodic = 0;
        int fixed = 0;
        for (int axis = 0; axis < 3; axis++) {
            periodic |= chosen.get(axis) == Boundary.PERIODIC ? 1 << axis : 0;
            fixed |= chosen.get(axis) == Boundary.FIXED ? 1 << axis : 0;
        }
        return with(data.position, new Edges(periodic, fixed, data.edges.ninePoint(), data.edges.stencilNamed()));
    }

    /** Returns this grid with another stencil. */
    public Grid withStencil(Stencil stencil) {
        boolean ninePoint = Objects.requireNonNull(stencil) == Stencil.NINE_POINT;
        return with(data.position, new Edges(data.edges.periodic(), data.edges.fixed(), ninePoint, true));
    }

    /** As {@link #withMask(VoxelPredicate)}, with the same cells at every z. */
    public Grid withMask(CellPredicate inside) {
        return withMask((x, y, z) -> inside.test(x, y));
    }

    /** Returns this grid with only the given cells, in place of any earlier mask. Other cells read as NaN. */
    public Grid withMask(VoxelPredicate inside) {
        Cells cells = data.cells;
        Cells chosen = cells.where(index -> inside.test(cells.x(index), cells.y(index), cells.z(index)));
        return with(chosen, data.fibres == null ? null : data.fibres.moved(cells, chosen));
    }

    /** Returns this grid with all fibres in one direction, given by a vector of any length but 0. */
    public Grid withFibres(double x, double y, double z) {
        float[] vector = new float[3];
        Fibres.store(x, y, z, vector, 0);
        Fibres uniform = Fibres.of(vector);
        if (!uniform.isUsable(0)) {
            throw new IllegalArgumentException("(" + x + ", " + y + ", " + z + ") is no direction for fibres");
        }
        return with(data.cells, uniform);
    }

    /**
     * Returns this grid with a fibre for each cell inside the mask. A cell whose vector is zero or not finite conducts
     * equally in all directions.
     */
    public Grid withFibres(FibreFunction direction) {
        float[] vectors = new float[Math.multiplyExact(3, cells())];
        Cells cells = data.cells;
        cells.forEach((rank, index) -> {
            double[] f = direction.at(cells.x(index), cells.y(index), cells.z(index));
            if (f.length != 2 && f.length != 3) {
                throw new IllegalArgumentException("the fibre of cell " + Arrays.toString(data.cellAt(index)) + " has "
                        + f.length + " components, not 2 or 3");
            }
            Fibres.store(f[0], f[1], f.length > 2 ? f[2] : 0, vectors, rank);
        });
        return with(cells, Fibres.of(vectors));
    }

    /**
     * Returns this grid with the fibres of a NumPy file, of shape (nz, ny, nx, 3) or, for a sheet, (ny, nx, 2).
     *
     * @throws IOException if the file is damaged, has another shape or gives no cell a usable fibre
     */
    public Grid withFibres(Path file) throws IOException {
        return with(data.cells, Masks.fibres(file, data.cells));
    }

    /**
     * Returns this volume with fibres by a rule, whose tags are those of regions that line the wall's two surfaces.
     *
     * @throws IllegalArgumentException if a tag is missing, or the long axis is neither given nor clear from the shape
     */
    public Grid withFibres(FibreRule rule) {
        return with(data.cells, RuleFibres.ofLayers(data.cells, data.tags, rule.rule, note -> {}));
    }

    /**
     * Returns this grid with a tag for each cell inside the mask, in place of any earlier tags. The cells of one tag are
     * a region, which may have its own parameters and stimuli. A cell that a later mask adds has the tag 0.
     */
    public Grid withRegions(RegionFunction tag) {
        Cells cells = data.cells;
        int[] tags = new int[cells.count()];
        cells.forEach((rank, index) -> tags[rank] = tag.at(cells.x(index), cells.y(index), cells.z(index)));
        return with(Tags.of(tags));
    }

    /**
     * Returns this grid with the tags of a file, which has a whole number for each cell of the box: {@code .npy} or
     * {@code .csv}, laid out as a field is, or {@code .png}, where the grey level is the tag.
     *
     * @throws IOException if the file is damaged, has another shape or gives a cell of the tissue no whole number
     */
    public Grid withRegions(Path file) throws IOException {
        return with(TagFiles.read(file, data.cells));
    }

    /** Returns whether the cells have tags, from {@code withRegions} or from a mesh. */
    public boolean hasRegions() {
        return data.tags != null;
    }

    /** Returns a cell's tag, or 0 if the cell is outside or the grid has no regions. */
    public int region(int x, int y, int z) {
        int rank = data.cells.rank(x, y, z);
        return rank < 0 || data.tags == null ? 0 : data.tags.at(rank);
    }

    /** Returns each tag of the tissue once, in ascending order. A grid without regions has none. */
    public int[] regions() {
        return data.tags == null ? new int[0] : data.tags.distinct();
    }

    /**
     * Describes the tissue for a person, in a few lines: its cells, its size in cm, any pieces that no path through
     * faces joins to the largest, its regions, and any cells without a usable fibre.
     */
    public String describe() {
        return GridSummary.of(data);
    }

    /** Returns the number of cells along each axis, x first: one number for each dimension. */
    public int[] size() {
        return data.cells.size();
    }

    /** Returns 1 for a cable, 2 for a sheet and 3 for a volume. */
    public int dimensions() {
        return data.cells.dimensions();
    }

    /** Returns the number of cells along x. */
    public int width() {
        return data.cells.nx;
    }

    /** Returns the number of cells along y, which is 1 on a cable. */
    public int height() {
        return data.cells.ny;
    }

    /** Returns the number of cells along z, which is 1 on a cable or a sheet. */
    public int depth() {
        return data.cells.nz;
    }

    /** Returns the number of cells along x times their spacing. */
    public double length() {
        return width() * spacing();
    }

    /**
     * Returns the lowest index that a cell inside the mask has along an axis: 0 for x, 1 for y, 2 for z. A geometry file
     * may leave any margin round its tissue, so place stimuli by this index. Each call searches the grid.
     */
    public int firstIndex(int axis) {
        return indices(axis).findFirst().orElseThrow();
    }

    /** As {@link #firstIndex}, for the highest index. */
    public int lastIndex(int axis) {
        return indices(axis).max().orElseThrow();
    }

    /** Returns, in order, the index of each plane across an axis that has a cell inside the mask. */
    private IntStream indices(int axis) {
        if (axis < 0 || axis > 2) {
            throw new IllegalArgumentException("an axis is 0 for x, 1 for y or 2 for z, not " + axis);
        }
        int across = data.cells.side((axis + 1) % 3);
        int area = across * data.cells.side((axis + 2) % 3);
        return IntStream.range(0, data.cells.side(axis))
                .filter(plane -> IntStream.range(0, area).anyMatch(i -> switch (axis) {
                    case 0 -> contains(plane, i % across, i / across);
                    case 1 -> contains(i / across, plane, i % across);
                    default -> contains(i % across, i / across, plane);
                }));
    }

    /** Returns the number of cells inside the mask. */
    public int cells() {
        return data.cells.count();
    }

    /**
     * Returns the distance between cells.
     *
     * @throws IllegalStateException if the grid was read from a file, and has not been given one
     */
    public double spacing() {
        return data.spacing();
    }

    /** Returns false while neither {@link #withSpacing} nor a file has given a spacing. */
    public boolean hasSpacing() {
        return data.hasSpacing();
    }

    /** Returns where the grid starts on an axis: 0 for x, 1 for y, 2 for z. */
    public double origin(int axis) {
        return data.origin(axis);
    }

    /** Returns the boundary at both ends of an axis: 0 for x, 1 for y, 2 for z. */
    public Boundary boundary(int axis) {
        int bit = 1 << Objects.checkIndex(axis, 3);
        Boundary unjoined = (data.edges.fixed() & bit) != 0 ? Boundary.FIXED : Boundary.NO_FLUX;
        return (data.edges.periodic() & bit) != 0 ? Boundary.PERIODIC : unjoined;
    }

    /** Returns the stencil. */
    public Stencil stencil() {
        return data.edges.ninePoint() ? Stencil.NINE_POINT : Stencil.FIVE_POINT;
    }

    /** Returns whether the grid was given fibres. Without them, {@code diffuse} takes them to lie along x. */
    public boolean hasFibres() {
        return data.fibres != null;
    }

    /** Returns a cell's fibre as x, y and z of a unit vector, or zeros if the cell is outside or has no fibre. */
    public double[] fibre(int x, int y, int z) {
        int rank = data.cells.rank(x, y, z);
        Fibres fibres = data.fibres;
        if (rank < 0 || fibres == null) {
            return new double[] {rank < 0 ? 0 : 1, 0, 0};
        }
        return new double[] {fibres.component(rank, 0), fibres.component(rank, 1), fibres.component(rank, 2)};
    }

    /**
     * Returns the largest time step at which forward Euler is stable for {@code diffuse} with these coefficients, or
     * for {@code laplacian} times D if both are D. Where fibres vary, the limit has a margin. A single cell has no
     * limit.
     */
    public double diffusionLimit(double along, double across) {
        return GridLayout.diffusionLimit(data, along, across);
    }

    /** Returns whether a cell with z = 0 lies on the grid and inside its mask. */
    public boolean contains(int x, int y) {
        return contains(x, y, 0);
    }

    /** Returns whether a cell lies on the grid and inside its mask. */
    public boolean contains(int x, int y, int z) {
        return data.cells.rank(x, y, z) >= 0;
    }

    /**
     * Returns a cell's place in a field's array.
     *
     * @param cell one index for each dimension; any further indices must be 0
     * @throws IllegalArgumentException if the cell is off the grid
     */
    public int indexOf(int... cell) {
        int needed = dimensions();
        boolean fits = cell.length >= needed;
        for (int axis = 0; axis < cell.length; axis++) {
            fits &= cell[axis] >= 0 && cell[axis] < data.cells.side(axis);
        }
        if (!fits) {
            throw new IllegalArgumentException("cell " + Arrays.toString(cell) + " is not on the " + this
                    + " grid, which needs " + needed + (needed == 1 ? " index" : " indices") + " from 0");
        }
        return data.cells.index(cell[0], needed > 1 ? cell[1] : 0, needed > 2 ? cell[2] : 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid grid && (data == grid.data || data.key().equals(grid.data.key()));
    }

    @Override
    public int hashCode() {
        return data.key().hashCode();
    }

    /** Returns the size as the command takes it, such as {@code 512x512}. */
    @Override
    public String toString() {
        return data.cells.toString();
    }
}
