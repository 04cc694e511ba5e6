package org.abubu;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.Collectors;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a cable or a sheet: how many, how far apart, which of them exist, and how they are coupled. Cell i's
 * centre is at (i + ½)·spacing. A grid is an immutable value, and needs no Gpu.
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

    /** The Laplacian's stencil on a sheet. On a cable both have three points. */
    public enum Stencil {
        /** The four sides. */
        FIVE_POINT,
        /** Sides and corners, weighted 4 to 1, whose leading error is the same in all directions. */
        NINE_POINT
    }

    private static final int MOST_CELLS = 1 << 30;

    private final int[] size;
    private final double spacing;
    private final Boundary boundaryX;
    private final Boundary boundaryY;
    private final Stencil stencil;
    private final @Nullable BitSet mask;

    private Grid(int[] size, double spacing, Boundary x, Boundary y, Stencil stencil, @Nullable BitSet mask) {
        this.size = size;
        this.spacing = spacing;
        this.boundaryX = Objects.requireNonNull(x);
        this.boundaryY = Objects.requireNonNull(y);
        this.stencil = Objects.requireNonNull(stencil);
        this.mask = mask;
    }

    /** Returns a cable (one size) or a sheet (two), with spacing 1, no-flux edges and five points. */
    public static Grid of(int... size) {
        return new Grid(checked(size), 1, Boundary.NO_FLUX, Boundary.NO_FLUX, Stencil.FIVE_POINT, null);
    }

    private static int[] checked(int[] size) {
        if (size.length < 1 || size.length > 2) {
            throw new IllegalArgumentException("a grid has 1 or 2 dimensions, not " + size.length);
        }
        long cells = 1;
        for (int side : size) {
            cells *= side;
            if (side < 1 || cells > MOST_CELLS) {
                throw new IllegalArgumentException("a grid cannot be " + describe(size)
                        + ": each side needs at least 1 cell, and the whole may have at most " + MOST_CELLS);
            }
        }
        return size.clone();
    }

    /** Returns this grid with other numbers of cells. A grid with a mask cannot be resized. */
    public Grid withSize(int... size) {
        if (mask != null && !Arrays.equals(size, this.size)) {
            throw new IllegalArgumentException("a grid with a mask cannot be resized from " + describe(this.size));
        }
        return new Grid(checked(size), spacing, boundaryX, boundaryY, stencil, mask);
    }

    /** Returns this grid with another distance between cells; tissue is measured in cm. */
    public Grid withSpacing(double spacing) {
        if (!(spacing >= 1e-15 && spacing <= 1e15)) {
            throw new IllegalArgumentException(
                    "the spacing must be a positive number from 1e-15 to 1e15, not " + Numbers.text(spacing));
        }
        return new Grid(size, spacing, boundaryX, boundaryY, stencil, mask);
    }

    /** Returns this grid with one boundary on all edges. */
    public Grid withBoundary(Boundary boundary) {
        return withBoundary(boundary, boundary);
    }

    /** Returns this grid with one boundary on the left and right, and another at the bottom and top. */
    public Grid withBoundary(Boundary x, Boundary y) {
        return new Grid(size, spacing, x, y, stencil, mask);
    }

    /** Returns this grid with another stencil. */
    public Grid withStencil(Stencil stencil) {
        return new Grid(size, spacing, boundaryX, boundaryY, stencil, mask);
    }

    /** Returns this grid with only the given cells, in place of any earlier mask. The others read as NaN. */
    public Grid withMask(CellPredicate inside) {
        BitSet cells = new BitSet(width() * height());
        for (int y = 0; y < height(); y++) {
            for (int x = 0; x < width(); x++) {
                cells.set(y * width() + x, inside.test(x, y));
            }
        }
        if (cells.isEmpty()) {
            throw new IllegalArgumentException("the mask leaves no cell of the " + describe(size) + " grid");
        }
        boolean whole = cells.cardinality() == width() * height();
        return new Grid(size, spacing, boundaryX, boundaryY, stencil, whole ? null : cells);
    }

    /** Returns the number of cells along each axis, x first: one number for a cable, two for a sheet. */
    public int[] size() {
        return size.clone();
    }

    /** Returns 1 for a cable and 2 for a sheet. */
    public int dimensions() {
        return size.length;
    }

    /** Returns the number of cells along x. */
    public int width() {
        return size[0];
    }

    /** Returns the number of cells along y, which is 1 on a cable. */
    public int height() {
        return size.length > 1 ? size[1] : 1;
    }

    /** Returns the number of cells inside the mask. */
    public int cells() {
        return mask == null ? width() * height() : mask.cardinality();
    }

    /** Returns the distance between cells. */
    public double spacing() {
        return spacing;
    }

    /** Returns the boundary at both ends of an axis: 0 for x, 1 for y. */
    public Boundary boundary(int axis) {
        return Objects.checkIndex(axis, 2) == 0 ? boundaryX : boundaryY;
    }

    /** Returns the stencil. */
    public Stencil stencil() {
        return stencil;
    }

    /** Returns whether a cell lies on the grid and inside its mask. */
    public boolean contains(int x, int y) {
        return x >= 0 && y >= 0 && x < width() && y < height() && (mask == null || mask.get(y * width() + x));
    }

    /**
     * Returns a cell's place in a field's array.
     *
     * @param cell one index for each dimension; further ones must be 0
     * @throws IllegalArgumentException if the cell is off the grid
     */
    public int indexOf(int... cell) {
        boolean fits = cell.length >= size.length;
        for (int axis = 0; axis < cell.length; axis++) {
            fits &= cell[axis] >= 0 && cell[axis] < (axis < size.length ? size[axis] : 1);
        }
        if (!fits) {
            throw new IllegalArgumentException("cell " + Arrays.toString(cell) + " is not on the " + describe(size)
                    + " grid, which needs " + size.length + (size.length == 1 ? " index" : " indices") + " from 0");
        }
        return cell[0] + (size.length > 1 ? cell[1] * width() : 0);
    }

    boolean isMasked() {
        return mask != null;
    }

    int[] cellAt(int index) {
        return size.length == 1 ? new int[] {index} : new int[] {index % width(), index / width()};
    }

    private static String describe(int[] size) {
        return Arrays.stream(size).mapToObj(Integer::toString).collect(Collectors.joining("x"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid grid
                && Arrays.equals(size, grid.size)
                && spacing == grid.spacing
                && boundaryX == grid.boundaryX
                && boundaryY == grid.boundaryY
                && stencil == grid.stencil
                && Objects.equals(mask, grid.mask);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(size), spacing, boundaryX, boundaryY, stencil, mask);
    }

    /** Returns the size as the command takes it, such as {@code 512x512}. */
    @Override
    public String toString() {
        return describe(size);
    }
}
