package org.abubu.internal.grid;

import java.util.Arrays;
import java.util.List;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.Fibres;
import org.abubu.internal.spi.grid.Lattice;
import org.abubu.internal.spi.grid.Tags;
import org.jspecify.annotations.Nullable;

/**
 * The immutable state of a {@code Grid}. It has no {@code equals}, because passes compare grids by identity to see that
 * a simulation has exchanged one. Compare {@link #key} for equal contents.
 */
public final class GridData {
    /**
     * Where the cells lie.
     *
     * @param spacing until a spacing is given, 0, or NaN if the cells are from a file
     * @param assumed whether the library chose the spacing in place of the user
     */
    public record Position(double spacing, boolean assumed, List<Double> origin) {}

    /**
     * How the cells are coupled. Bit a of {@code periodic} and {@code fixed} is for axis a, used or not.
     *
     * @param stencilNamed whether the stencil was chosen, and is not merely the default
     */
    public record Edges(int periodic, int fixed, boolean ninePoint, boolean stencilNamed) {}

    public final Cells cells;
    public final @Nullable Fibres fibres;
    public final @Nullable Tags tags;
    public final Position position;
    public final Edges edges;

    /** The cells with the boundaries of only those axes that the grid has. */
    public final Lattice lattice;

    public GridData(Cells cells, @Nullable Fibres fibres, @Nullable Tags tags, Position position, Edges edges) {
        this.tags = tags;
        this.cells = cells;
        this.fibres = fibres;
        this.position = position;
        this.edges = edges;
        int axes = (1 << cells.dimensions()) - 1;
        lattice = new Lattice(cells, edges.periodic & axes, edges.fixed & axes);
    }

    /** Returns a grid at the origin whose edges pass no flux. */
    public static GridData of(Cells cells, @Nullable Fibres fibres, double spacing) {
        return new GridData(
                cells,
                fibres,
                null,
                new Position(spacing, false, List.of(0.0, 0.0, 0.0)),
                new Edges(0, 0, false, false));
    }

    public boolean hasSpacing() {
        return position.spacing > 0;
    }

    public double spacing() {
        if (Double.isNaN(position.spacing)) {
            throw new IllegalStateException("the " + this + " grid was read from a file that does not store the size of"
                    + " a voxel; give it in cm, as in Grid.read(file).withSpacing(0.025)");
        }
        return hasSpacing() ? position.spacing : 1;
    }

    public double origin(int axis) {
        return position.origin.get(axis);
    }

    public boolean fibresVary() {
        return fibres != null && !fibres.isUniform();
    }

    public boolean isMasked() {
        return !cells.isWhole();
    }

    public boolean isInside(int index) {
        return !isMasked() || cells.rank(index) >= 0;
    }

    /** Returns a cell's indices, one for each dimension. */
    public int[] cellAt(int index) {
        return Arrays.copyOf(new int[] {cells.x(index), cells.y(index), cells.z(index)}, cells.dimensions());
    }

    /** Returns a value that is equal for equal grids. The boundary along z counts only in a volume. */
    public Object key() {
        int axes = cells.dimensions() == 3 ? 0b111 : 0b11;
        Edges used = new Edges(edges.periodic & axes, edges.fixed & axes, edges.ninePoint, false);
        return Arrays.<@Nullable Object>asList(
                hasSpacing() ? position.spacing : 1, position.origin, used, cells, fibres, tags);
    }

    @Override
    public String toString() {
        return cells.toString();
    }
}
