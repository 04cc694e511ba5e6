package org.abubu;

/** A set of cells in a volume. */
@FunctionalInterface
public interface VoxelPredicate {
    /** Takes the cell's indices, from 0. Those of axes that the grid lacks are 0. */
    boolean test(int x, int y, int z);
}
