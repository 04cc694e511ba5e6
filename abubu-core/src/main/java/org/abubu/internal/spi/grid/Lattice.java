package org.abubu.internal.spi.grid;

/** Cells, and what lies beyond the edges of their box. Bit a of {@code periodic} and {@code fixed} is for axis a. */
public record Lattice(Cells cells, int periodic, int fixed) {
    /** The rows around a cell differ in rank by at most this, which must fit 16 bits with a sign. */
    private static final int WIDEST_LINKED = Short.MAX_VALUE;

    public boolean isPeriodic(int axis) {
        return (periodic >> axis & 1) != 0;
    }

    public boolean isFixed(int axis) {
        return (fixed >> axis & 1) != 0;
    }

    /**
     * Returns whether shaders find neighbours through {@link GridTables.Links}. In a whole box they compute them, and
     * in the rare masked volume that wraps round they search for each neighbour.
     */
    public boolean isLinked() {
        return cells.dimensions() == 3 && !cells.isWhole() && periodic == 0 && cells.nx <= WIDEST_LINKED;
    }

    /** As {@link Cells#rank(int)} for a cell up to one step off the box, which is -1 unless it wraps round. */
    int rank(int x, int y, int z) {
        return cells.rank(wrap(0, x), wrap(1, y), wrap(2, z));
    }

    private int wrap(int axis, int at) {
        return isPeriodic(axis) ? Math.floorMod(at, cells.side(axis)) : at;
    }
}
