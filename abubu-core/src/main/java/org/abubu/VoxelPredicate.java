package org.abubu;

/** A set of cells in a volume. */
@FunctionalInterface
public interface VoxelPredicate {
    /** Takes the cell's indices, from 0. The index is 0 on an axis that the grid lacks. */
    boolean test(int x, int y, int z);
}
