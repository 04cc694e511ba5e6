package org.abubu.internal.spi.grid;

/**
 * How cells lie in a texture. A cable or a sheet has a texel for each cell of its box. A volume has one for each cell
 * that exists, in the order of rank, in rows whose length is a power of two; the end of the last row is padding. This
 * does not depend on the device, so that a saved state fits any.
 */
public record Packing(Cells cells, int width, int height) {
    public static Packing of(Cells cells) {
        if (cells.dimensions() < 3) {
            return new Packing(cells, cells.nx, cells.ny);
        }
        int bits = 32 - Integer.numberOfLeadingZeros(cells.count() - 1);
        int width = 1 << ((bits + 1) / 2);
        return new Packing(cells, width, (cells.count() + width - 1) / width);
    }

    /** Returns whether texels go by rank rather than by index. */
    public boolean isCompact() {
        return cells.dimensions() == 3;
    }

    /** Returns log2 of a compact texture's width. */
    public int shift() {
        return Integer.numberOfTrailingZeros(width);
    }

    /** Returns the number of texels that are not padding. */
    public int slots() {
        return isCompact() ? cells.count() : cells.box();
    }

    /** Returns the place of a cell's texel, counted row by row, or a negative number if it has none. */
    public int slot(int index) {
        return isCompact() ? cells.rank(index) : index;
    }

    /** Returns the index of the cell in a slot. */
    public int index(int slot) {
        return isCompact() ? cells.indexOfRank(slot) : slot;
    }

    /** Gives the slot and the index of each cell that has a texel in some rows. */
    public void forEach(int firstRow, int rows, Cells.Visitor visitor) {
        int from = firstRow * width;
        int to = Math.min(slots(), from + rows * width);
        if (isCompact()) {
            cells.forEach(from, to, visitor);
            return;
        }
        for (int slot = from; slot < to; slot++) {
            visitor.see(slot, slot);
        }
    }
}
